"""Data only: example descriptions and instrument profiles."""
