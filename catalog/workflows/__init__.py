"""One module per verb: read from the database, compute, store."""
