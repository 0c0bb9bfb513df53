"""Finite volumes: fine at every surface and joint, where moisture is steepest."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil, log1p

import numpy as np

from envelope.moisture.kernel.arrays import Grid
from envelope.moisture.materials import Array, Barrier, Layer, Porous
from envelope.moisture.tables import BARRIER_WIDTH, tabulate

_FIRST_CELL = 5e-4  # m
_GROWTH = 0.15  # each cell is this much wider than the one before it
_LEAST_CELLS = 3  # in half a layer


@dataclass(frozen=True)
class Mesh:
    """Each layer has its own points; two layers' points at a joint stand on one node."""

    grid: Grid
    x: Array
    """Of each point, m from the inner surface."""
    spans: tuple[slice, ...]
    """The points of each layer."""


def graded(thickness: float, refinement: float) -> Array:
    """Points across a layer, m. Twice the refinement halves every cell."""
    half = thickness / 2
    stretch = log1p(_GROWTH * half / _FIRST_CELL)
    count = ceil(max(ceil(stretch / log1p(_GROWTH)), _LEAST_CELLS) * refinement)
    side = half * np.expm1(np.linspace(0, stretch, count + 1)) / np.expm1(stretch)
    return np.concatenate([side, thickness - side[-2::-1]])


def build_mesh(layers: Sequence[Layer], refinement: float) -> Mesh:
    places = [
        graded(layer.thickness, refinement)
        if isinstance(layer, Porous)
        else np.array([0, layer.thickness])
        for layer in layers
    ]
    widths = [
        np.array([BARRIER_WIDTH]) if isinstance(layer, Barrier) else np.diff(x)
        for layer, x in zip(layers, places, strict=True)
    ]
    counts = [len(x) for x in places]
    ends = np.cumsum(counts)
    points = np.arange(ends[-1], dtype=np.int64)
    tables = tabulate(layers)
    table_ends = np.cumsum([len(table) for table in tables], dtype=np.int64)
    grid = Grid(
        node=points - np.repeat(np.arange(len(layers)), counts),
        volume=np.concatenate([np.convolve(cells, [0.5, 0.5]) for cells in widths]),
        dry_capacity=np.repeat([float(_dry_capacity(layer)) for layer in layers], counts),
        first_row=np.repeat(np.append(0, table_ends[:-1]), counts),
        last_row=np.repeat(table_ends - 2, counts),
        cell_point=np.delete(points, ends - 1),
        cell_width=np.concatenate(widths),
        table=np.concatenate(tables),
    )
    starts = np.cumsum([0, *(layer.thickness for layer in layers[:-1])])
    return Mesh(
        grid,
        np.concatenate([start + x for start, x in zip(starts, places, strict=True)]),
        tuple(slice(int(end) - count, int(end)) for end, count in zip(ends, counts, strict=True)),
    )


def _dry_capacity(layer: Layer) -> float:
    return layer.medium.density * layer.medium.heat_capacity if isinstance(layer, Porous) else 0.0
