"""The FDSN event and station web services, version 1."""
