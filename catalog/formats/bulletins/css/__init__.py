"""The event tables of a CSS 3.0 database in flat files (Anderson et al. 1990)."""
