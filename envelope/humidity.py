"""Water vapour in air by SP 50.13330, formula (8.8), which follows water, not ice, below 0 °C."""

import math

SATURATION_SLOPE = 5330.0
"""K: the constant in the exponent of formula (8.8)."""

_PRESSURE_SCALE = 1.84e11


def saturation_pressure(temperature: float) -> float:
    """Pressure of saturated vapour, Pa, at a temperature in °C."""
    return _PRESSURE_SCALE * math.exp(-SATURATION_SLOPE / (273 + temperature))


def vapour_pressure(temperature: float, humidity: float) -> float:
    """Partial pressure of vapour, Pa, from °C and relative humidity in %."""
    return humidity / 100 * saturation_pressure(temperature)


def dew_point(temperature: float, humidity: float) -> float:
    """Dew point, °C, of air at a temperature in °C and a relative humidity in %, above zero."""
    pressure = vapour_pressure(temperature, humidity)
    return SATURATION_SLOPE / math.log(_PRESSURE_SCALE / pressure) - 273
