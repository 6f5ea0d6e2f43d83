"""Records out of the catalogue, and files or ObsPy objects made of them."""
