"""The minimum 1-D model (Kissling et al. 1994), and the comparison of models."""
