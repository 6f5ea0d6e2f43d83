"""The cards and printed output of HYPO71 (Lee and Lahr 1975)."""
