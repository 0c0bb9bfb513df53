"""The loss without the bridge, from straight sections that lead from one air to the other."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from envelope.bridge.grid import EMPTY, Grid
from envelope.bridge.model import Bridge, Flank, Point
from envelope.messages import InputError

_CLEAR_SHARE = 0.8


@dataclass(frozen=True)
class _Section:
    """A column of blocks from air to air."""

    axis: int
    low: Point
    high: Point
    u: float  # W/(m²·K)

    @property
    def area(self) -> float:
        spans = enumerate(zip(self.low, self.high, strict=True))
        return math.prod(high - low for axis, (low, high) in spans if axis != self.axis)

    def holds(self, point: Point) -> bool:
        return all(a <= x <= b for a, x, b in zip(self.low, point, self.high, strict=True))


def find_flanks(bridge: Bridge, blocks: Grid) -> tuple[Flank, ...]:
    """The flanks with their coefficients: those given, or else those that are plain to see."""
    sections = list(_sections(blocks))
    if not bridge.flanks:
        return _evident(sections, bridge.dimensions)
    return tuple(_completed(flank, n, sections) for n, flank in enumerate(bridge.flanks, 1))


def _completed(flank: Flank, number: int, sections: list[_Section]) -> Flank:
    if flank.through is None:
        return flank
    found = {section.u for section in sections if section.holds(flank.through)}
    if len(found) != 1:
        raise InputError(
            "flanks[{number}]: no single straight section from air to air passes through this "
            "point. Choose one inside the clear wall, or give u.",
            number=number,
        )
    return replace(flank, coefficient=found.pop())


def _evident(sections: list[_Section], dimensions: int) -> tuple[Flank, ...]:
    """For each axis the U that covers most of the inner surface, over all of that surface."""
    flanks = []
    for axis in range(dimensions):
        areas: dict[float, float] = defaultdict(float)
        for section in sections:
            if section.axis == axis:
                areas[section.u] += section.area
        if areas:
            u, area = max(areas.items(), key=lambda pair: pair[1])
            if area < _CLEAR_SHARE * sum(areas.values()):
                return ()
            flanks.append(Flank(size=sum(areas.values()), coefficient=u))
    # Where walls meet in three dimensions, their edges' Ψ would be mistaken for χ.
    return () if dimensions == 3 and len(flanks) > 1 else tuple(flanks)


def _sections(blocks: Grid) -> Iterator[_Section]:
    for axis, line in enumerate(blocks.lines):
        columns = np.moveaxis(blocks.owners, axis, -1)
        across = [other for n, other in enumerate(blocks.lines) if n != axis]
        for place in np.ndindex(columns.shape[:-1]):
            column = columns[place].tolist()
            low = [float(other[n]) for other, n in zip(across, place, strict=True)]
            high = [float(other[n + 1]) for other, n in zip(across, place, strict=True)]
            for start, end, u in _crossings(blocks, column, np.diff(line).tolist()):
                yield _Section(
                    axis,
                    (*low[:axis], line[start], *low[axis:]),
                    (*high[:axis], line[end], *high[axis:]),
                    u,
                )


def _crossings(
    blocks: Grid, column: list[int], widths: list[float]
) -> Iterator[tuple[int, int, float]]:
    """Each run of solids between airs of different temperatures: its two lines and its U."""
    airs = [None if owner == EMPTY else blocks.boxes[owner].air for owner in column]
    breaks = [n for n, owner in enumerate(column) if owner == EMPTY or airs[n]]
    for before, after in pairwise(breaks):
        first, second = airs[before], airs[after]
        if after > before + 1 and first and second and first.temperature != second.temperature:
            resistance = first.surface_resistance + second.surface_resistance
            for n in range(before + 1, after):
                resistance += widths[n] / (blocks.boxes[column[n]].conductivity or math.inf)
            yield before + 1, after, float(f"{1 / resistance:.10g}")
