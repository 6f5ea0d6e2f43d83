"""The files that hypoDD takes and gives, beyond its phase, station and model files."""
