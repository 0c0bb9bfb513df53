"""Thermal resistance of walls by GOST 26254-84, from the sensor to the protocol."""

__version__ = "0.1.0"
