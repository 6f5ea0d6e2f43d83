"""Files of velocity models."""
