"""`catalog stations`."""
