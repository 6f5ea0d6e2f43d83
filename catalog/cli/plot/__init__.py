"""`catalog plot`."""
