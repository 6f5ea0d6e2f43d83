"""`catalog picks`."""
