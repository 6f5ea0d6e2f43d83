"""The Python API. Its verbs are made from the commands, so the two cannot drift apart."""
