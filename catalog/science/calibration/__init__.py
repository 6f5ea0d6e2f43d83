"""Travel-time calibration: from reference events and regional models to station corrections."""
