"""Arrays in, arrays out. No database, no files."""
