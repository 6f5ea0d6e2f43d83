"""Correction grids, travel-time tables and maps of regions."""
