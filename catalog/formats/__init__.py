"""Bytes to records and back. No database."""
