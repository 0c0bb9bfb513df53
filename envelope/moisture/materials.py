"""The layers of a wall as the model sees them: porous ones and barriers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from envelope.messages import Message

Name = str | Message
Array = NDArray[np.float64]
Curve = Callable[[Array], Array]
Points = Sequence[tuple[float, float]]

MG_PER_HOUR = 1e-6 / 3600
"""The norms' unit of vapour flow in kg/s."""

WATER_DENSITY = 1000.0
_MINERAL_DENSITY = 2650.0


@dataclass(frozen=True)
class Medium:
    """A porous material (GOST 32494, Table 2). Any functions of arrays will do.

    Moisture w is by mass, kg/kg, and relative humidity φ is a fraction. What is `None` is
    unknown, and is asked for only if the run comes to need it.
    """

    density: float
    """Dry, kg/m³."""
    heat_capacity: float
    """Dry, J/(kg·K)."""
    conductivity: Curve
    """λ(w), W/(m·K)."""
    permeability: Curve
    """μ(w), kg/(m·s·Pa)."""
    sorption: Curve
    """w(φ) on wetting; w(1) is the greatest sorption moisture."""
    desorption: Curve | None = None
    """w(φ) on drying."""
    liquid_conductivity: Curve | None = None
    """β(w), kg/(m·s)."""
    suction: float | None = None
    """K of the capillary uptake K·zⁿ, kg/(m²·sⁿ)."""
    suction_exponent: float = 0.5
    saturation: float | None = None
    """The most water it can hold, kg/kg."""

    @property
    def sorption_limit(self) -> float:
        """The greatest sorption moisture, kg/kg."""
        return float(self.sorption(np.ones(1))[0])

    @property
    def water_limit(self) -> float:
        """Saturation, kg/kg: as given, or else the pores of a mineral of this density filled."""
        if self.saturation is not None:
            return self.saturation
        pores = WATER_DENSITY * (1 / self.density - 1 / _MINERAL_DENSITY)
        return max(pores, 1.5 * self.sorption_limit)


@dataclass(frozen=True)
class Porous:
    """A layer that stores water; `moisture` is what it starts with, kg/kg."""

    name: Name
    thickness: float
    medium: Medium
    moisture: float

    @property
    def dry_mass(self) -> float:
        """kg/m²."""
        return self.medium.density * self.thickness


@dataclass(frozen=True)
class Barrier:
    """A film, a sheet or a closed air gap: it passes no liquid (GOST 32494, formula (19))."""

    name: Name
    vapour_resistance: float
    """m²·s·Pa/kg; infinite for metal and glass."""
    thickness: float = 0.0
    resistance: float = 0.0
    """Thermal, m²·K/W."""


Layer = Porous | Barrier


def constant(value: float) -> Curve:
    return lambda at: np.full(np.shape(at), float(value))


def above(threshold: float, value: float) -> Curve:
    """Zero up to the threshold and the value beyond it."""
    return lambda at: np.where(at > threshold, value, 0.0)


def level_beyond(points: Points) -> Curve:
    """Straight between the points and level outside them."""
    xs, ys = np.array(points, dtype=float).T
    return lambda at: np.interp(at, xs, ys)


def rising_beyond(points: Points) -> Curve:
    """Straight between the points, level before the first, and on the last slope after them."""
    if len(points) == 1:
        return constant(points[0][1])
    (x0, y0), (x1, y1) = points[-2:]
    slope, within = max((y1 - y0) / (x1 - x0), 0.0), level_beyond(points)
    return lambda at: within(at) + slope * np.maximum(at - x1, 0.0)


def isotherms(sorption: Points, desorption: Points | None) -> tuple[Curve, Curve | None]:
    """Curves w(φ) through measured points, from dry at φ = 0 to one common end at φ = 1.

    Isotherms are measured up to φ = 0.97; the last slope carries them on from there.
    """
    branches = [
        [(0.0, 0.0), *(p for p in given if p[0] > 0)] for given in (sorption, desorption) if given
    ]
    end = max(float(rising_beyond(points)(np.ones(1))[0]) for points in branches)
    curves = [level_beyond([*(p for p in points if p[0] < 1), (1.0, end)]) for points in branches]
    return curves[0], curves[1] if desorption else None
