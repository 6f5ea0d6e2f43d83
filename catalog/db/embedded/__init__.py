"""A private PostgreSQL server in a folder: started on demand, stopping by itself when idle."""
