"""A surveyed surface: a tile of the wall for each reading.

Lengths are in m from the bottom left corner, as the surveyor sees it. Row 0 is the lowest.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np

from envelope.messages import InputError
from reduction.record import Floats, Mask

Source = Literal["probe", "camera"]

SLACK = 1e-6  # m


class Opening(NamedTuple):
    """A window or a door, which is no part of the wall. `x` and `y` are its bottom left corner."""

    x: float
    y: float
    width: float
    height: float

    def overlaps(self, other: "Opening") -> bool:
        across = min(self.x + self.width, other.x + other.width) - max(self.x, other.x)
        up = min(self.y + self.height, other.y + other.height) - max(self.y, other.y)
        return min(across, up) > SLACK


@dataclass(frozen=True, eq=False)
class Axis:
    """Where the readings lie along one side. Each stands for the wall halfway to the next."""

    points: Floats
    length: float

    @cached_property
    def edges(self) -> Floats:
        return np.concatenate([[0], (self.points[1:] + self.points[:-1]) / 2, [self.length]])

    def covered(self, start: float, size: float) -> Floats:
        """How much of each tile lies within a stretch."""
        return np.diff(self.edges.clip(start, start + size))


@dataclass(frozen=True, eq=False)
class Surface:
    """`readings` are in °C, NaN where there is none. A `scattered` one came as a list of points."""

    source: Source
    x: Axis
    y: Axis
    readings: Floats
    openings: Sequence[Opening] = ()
    scattered: bool = False

    def __post_init__(self) -> None:
        for number, opening in enumerate(self.openings, 1):
            self._check_opening(number, opening)
        for (i, one), (j, other) in combinations(enumerate(self.openings, 1), 2):
            if one.overlaps(other):
                raise InputError("openings {i} and {j} overlap. Check their places.", i=i, j=j)
        if self.read.sum() < 4 or self.areas.sum() < 1e-3:
            raise InputError(
                "fewer than four readings lie on the wall. Check the file, the wall's size and "
                "the openings."
            )

    @cached_property
    def areas(self) -> Floats:
        """Each tile's area outside the openings, m²."""
        areas = np.outer(np.diff(self.y.edges), np.diff(self.x.edges))
        for x, y, width, height in self.openings:
            areas -= np.outer(self.y.covered(y, height), self.x.covered(x, width))
        return np.where(areas > SLACK**2, areas, 0.0)

    @cached_property
    def on_wall(self) -> Mask:
        return ~self.in_openings(self.x.points, self.y.points)

    @cached_property
    def read(self) -> Mask:
        """The tiles with a reading of the wall itself."""
        return self.on_wall & ~np.isnan(self.readings)

    def in_openings(self, xs: Floats, ys: Floats) -> Mask:
        inside = np.zeros((len(ys), len(xs)), dtype=bool)
        for x, y, width, height in self.openings:
            rows = abs(ys - y - height / 2) < height / 2 - SLACK
            inside |= np.outer(rows, abs(xs - x - width / 2) < width / 2 - SLACK)
        return inside

    def _check_opening(self, number: int, opening: Opening) -> None:
        x, y, width, height = opening
        fits_across = 0 <= x < x + width <= self.x.length + SLACK
        if not (fits_across and 0 <= y < y + height <= self.y.length + SLACK):
            raise InputError(
                "opening {number} does not lie within the wall of {width:g} × {height:g} m. Give "
                "its left edge, bottom edge, width and height in metres.",
                number=number,
                width=self.x.length,
                height=self.y.length,
            )
