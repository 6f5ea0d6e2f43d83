"""Travel-time calibration: reference events, correction sets, and their validation."""
