"""Pages and FDSN web services, read-only."""
