"""Lists of stations."""
