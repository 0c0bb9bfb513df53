"""Resistance in Ω against °C, by GOST 6651-2009."""

import numpy as np

from reduction.record import Floats
from reduction.sensors.curve import Curve


def _platinum(nominal: float, a: float, b: float, c: float) -> Curve:
    def resistance(t: Floats) -> Floats:
        return nominal * (1 + a * t + b * t**2 + np.where(t < 0, c * (t - 100) * t**3, 0))

    return Curve(resistance, -200, 850)


def _copper_428(nominal: float) -> Curve:
    def resistance(t: Floats) -> Floats:
        frost = -6.2032e-7 * t * (t + 6.7) + 8.5154e-10 * t**3
        return nominal * (1 + 4.28e-3 * t + np.where(t < 0, frost, 0))

    return Curve(resistance, -180, 200)


def _copper_426(nominal: float) -> Curve:
    return Curve(lambda t: nominal * (1 + 4.26e-3 * t), -50, 200)


RTDS = {
    **{f"rtd-{r}M": _copper_428(r) for r in (50, 100)},
    **{f"rtd-Cu{r}": _copper_426(r) for r in (50, 100)},
    **{f"rtd-{r}P": _platinum(r, 3.9690e-3, -5.841e-7, -4.330e-12) for r in (50, 100)},
    **{f"rtd-Pt{r}": _platinum(r, 3.9083e-3, -5.775e-7, -4.183e-12) for r in (50, 100, 500, 1000)},
}
