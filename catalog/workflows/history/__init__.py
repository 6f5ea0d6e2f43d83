"""The catalogue's past: its log, tags, differences, and undoing."""
