"""From files to rows, each of which knows its file and line."""
