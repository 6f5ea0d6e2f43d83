"""Stored results as figures. A module here declares a tuple `FIGURES`, which the registry finds."""
