"""The ray tracers behind `traveltimes`: flat layers solved exactly, and a sphere read from tables."""
