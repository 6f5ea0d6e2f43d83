"""Velocity models: storing, finding, showing and comparing them."""
