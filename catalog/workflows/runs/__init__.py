"""Runs: a method reads through a context and yields outputs; the rest is the same for every method."""
