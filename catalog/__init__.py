"""Hypoledger: an earthquake catalogue that remembers where every number came from."""
