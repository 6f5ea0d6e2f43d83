"""Which lines of which station lists describe one site, and where that site is."""
