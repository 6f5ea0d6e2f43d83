"""QuakeML 1.2."""
