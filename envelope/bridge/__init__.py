"""Thermal bridges: steady conduction through boxes in two or three dimensions."""
