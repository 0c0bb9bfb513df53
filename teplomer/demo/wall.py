"""A layered wall that stores heat, solved by finite volumes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from reduction.record import Floats

INNER_SURFACE, OUTER_SURFACE = 1 / 8.7, 1 / 23  # m²·K/W
_CELLS_A_LAYER = 8


class Slab(NamedTuple):
    thickness: float  # m
    conductivity: float  # W/(m·K)
    capacity: float  # J/(m³·K)


class Response(NamedTuple):
    flux: Floats
    surface_inside: Floats
    surface_outside: Floats
    joints: list[Floats]  # between the slabs


@dataclass(frozen=True)
class SimulatedWall:
    """Slabs from the inside out."""

    slabs: Sequence[Slab]
    inner_surface: float = INNER_SURFACE

    @property
    def r0(self) -> float:
        layers = sum(slab.thickness / slab.conductivity for slab in self.slabs)
        return self.inner_surface + layers + OUTER_SURFACE

    def respond(self, step: float, inside: Floats, outside: Floats, plate: float = 0) -> Response:
        """From a steady start, with air temperatures `step` seconds apart.

        `plate` is the resistance of a flux plate on the inner face.
        """
        thickness, conductivity, capacity = np.repeat(self.slabs, _CELLS_A_LAYER, axis=0).T
        width = thickness / _CELLS_A_LAYER
        half = width / conductivity / 2
        covered = self.inner_surface + plate
        links = 1 / (np.append(covered, half) + np.append(half, OUTER_SURFACE))
        inner = links[1:-1]
        conduction = np.diag(links[:-1] + links[1:]) - np.diag(inner, 1) - np.diag(inner, -1)
        drive = np.zeros((len(inside), len(width)))
        drive[:, 0], drive[:, -1] = links[0] * inside, links[-1] * outside
        storage = capacity * width / step
        advance = np.linalg.inv(conduction + np.diag(storage))
        cells = [np.linalg.solve(conduction, drive[0])]
        for gain in drive[1:]:
            cells.append(advance @ (storage * cells[-1] + gain))
        t = np.array(cells).T
        flux = links[0] * (inside - t[0])
        return Response(
            flux,
            inside - flux * covered,
            outside + links[-1] * (t[-1] - outside) * OUTER_SURFACE,
            [
                t[n] + links[n] * (t[n - 1] - t[n]) * half[n]
                for n in range(_CELLS_A_LAYER, len(t), _CELLS_A_LAYER)
            ],
        )
