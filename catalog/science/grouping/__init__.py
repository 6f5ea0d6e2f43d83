"""Which reports describe one earthquake."""
