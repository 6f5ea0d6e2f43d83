"""The small types that formats, science and the database share. Unknown is None; times are UTC."""
