"""Picks: listing and editing them, and making them ready for the methods."""
