"""`catalog events`."""
