"""Tables, revisions, bulk loading, queries and the embedded server."""
