"""Where on a zone its sensors go. GOST 26254, 4.6, 4.7 and 4.12."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from reduction.record import Floats, Mask
from reduction.survey.results import Spot
from reduction.survey.surface import Surface

_CELLS = 400  # along the wall's longer side
_SECTIONS_APART = 1.0  # m, beyond which a second section gains nothing


@dataclass(frozen=True, eq=False)
class Placer:
    """Redraws the surface in even cells, on which distances can be measured."""

    surface: Surface
    temperatures: Floats
    step: float

    def spots(self, zone: Mask, mean: float, count: int) -> tuple[tuple[Spot, ...], float]:
        """Places far from the zone's borders and near its mean temperature.

        With them comes the width in m of the widest circle that the zone holds.
        """
        surface = self.surface
        cell = max(surface.x.length, surface.y.length) / _CELLS
        xs, ys = (_centres(axis.length, cell) for axis in (surface.x, surface.y))
        tiles = np.ix_(surface.y.edges.searchsorted(ys) - 1, surface.x.edges.searchsorted(xs) - 1)
        inside = zone[tiles] & ~surface.in_openings(xs, ys)
        if not inside.any():
            return (self.coldest(zone),), 0.0
        depth = ndimage.distance_transform_edt(np.pad(inside, 1))[1:-1, 1:-1] * cell
        temperatures = self.temperatures[tiles]
        # Smoothing picks the middle of a strip, all along which the depth is the same.
        around = depth
        for _ in range(3):
            around = ndimage.uniform_filter(around, _CELLS // 3 | 1, mode="constant")
        merit = depth / depth.max() + 0.1 * around / around.max()
        merit -= abs(temperatures - mean) / self.step
        merit[~inside] = -np.inf
        spots = []
        for _ in range(count):
            row, column = divmod(int(merit.argmax()), len(xs))
            spots.append(_spot(xs[column], ys[row], temperatures[row, column]))
            away = np.hypot(xs - xs[column], ys[:, None] - ys[row])
            merit += 2 * (away / min(_SECTIONS_APART, away[inside].max() / 2 + cell)).clip(max=1)
        return tuple(spots), float(2 * depth.max() - cell)

    def coldest(self, among: Mask) -> Spot:
        temperatures = np.where(among, self.temperatures, np.inf)
        row, column = np.unravel_index(temperatures.argmin(), temperatures.shape)
        x, y = self.surface.x.points[column], self.surface.y.points[row]
        return _spot(x, y, temperatures[row, column])


def _centres(length: float, cell: float) -> Floats:
    count = max(1, round(length / cell))
    return (np.arange(count) + 0.5) * length / count


def _spot(x: float, y: float, temperature: float) -> Spot:
    return Spot(round(float(x), 2), round(float(y), 2), float(temperature))
