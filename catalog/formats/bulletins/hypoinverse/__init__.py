"""The archives and station files of HYPOINVERSE (Klein 2002)."""
