"""A rectangular mesh that follows the boxes and is finest at their faces."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
from numpy.typing import NDArray

from envelope.bridge.model import Box, Point
from envelope.messages import InputError

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]

EMPTY = -1

_GROWTH = 1.5  # of a cell's size with its distance from a face, on the coarsest mesh
_FIRST_CELL = 0.5  # of the smallest nearby size, on the coarsest mesh
_ALL_PER_SOLID = 10  # cells of air are cheap, but not free
_MOST_BLOCKS = 10_000_000


@dataclass(frozen=True)
class Grid:
    """Mesh lines along each axis, m, and for each cell the index of its box or EMPTY."""

    boxes: tuple[Box, ...]
    lines: tuple[Floats, ...]
    owners: NDArray[np.int16]

    @cached_property
    def solid(self) -> NDArray[np.bool_]:
        return np.array([box.air is None for box in self.boxes] + [False])[self.owners]

    def widths(self, cells: tuple[Indices, ...]) -> list[Floats]:
        """The cells' sizes along each axis, m."""
        return [np.diff(line)[at] for line, at in zip(self.lines, cells, strict=True)]

    def exposed(self) -> Iterator[tuple[int, int, tuple[Indices, ...], NDArray[np.int16]]]:
        """Faces between solid and air: their axis, side (0 or 1), solid cells and air boxes."""
        is_air = ~self.solid & (self.owners != EMPTY)
        for axis, side in product(range(len(self.lines)), (0, 1)):
            lower, upper = ((*[slice(None)] * axis, s) for s in (slice(-1), slice(1, None)))
            here, there = (lower, upper) if side else (upper, lower)
            touching = self.solid[here] & is_air[there]
            cells = list(np.nonzero(touching))
            cells[axis] = cells[axis] + 1 - side
            yield axis, side, tuple(cells), self.owners[there][touching]

    def solid_cell_at(self, point: Point) -> tuple[int, ...] | None:
        """A solid cell that holds the point, if only on its edge."""
        near = [
            np.flatnonzero((line[:-1] <= x) & (x <= line[1:])).tolist()
            for line, x in zip(self.lines, point, strict=True)
        ]
        return next((cell for cell in product(*near) if self.solid[cell]), None)


def block_grid(boxes: tuple[Box, ...]) -> Grid:
    """The coarsest grid in which every cell is of one box."""
    lines = tuple(
        np.unique([corner[axis] for box in boxes for corner in (box.low, box.high)])
        for axis in range(len(boxes[0].low))
    )
    shape = [len(line) - 1 for line in lines]
    if math.prod(shape) > _MOST_BLOCKS:
        raise too_many_cells(math.prod(shape), _MOST_BLOCKS)
    owners = np.full(shape, EMPTY, dtype=np.int16)
    for index, box in enumerate(boxes):
        ends = zip(lines, box.low, box.high, strict=True)
        owners[tuple(slice(*np.searchsorted(line, span)) for line, *span in ends)] = index
    return Grid(boxes, lines, owners)


def too_many_cells(cells: int, limit: int) -> InputError:
    return InputError(
        "the mesh needs {cells} cells, and the limit is {limit}. Cut the model at a plane of "
        "symmetry, align faces that nearly meet, or raise max_cells in [bridge].",
        cells=cells,
        limit=limit,
    )


class Grading:
    """The meshes of a model: each level halves every cell of the one before."""

    def __init__(self, blocks: Grid) -> None:
        self.blocks = blocks
        self.spans = [self._spans(axis) for axis in range(len(blocks.lines))]

    def cells(self, level: int) -> int:
        """What counts against the limit: the solid cells, unless air far outnumbers them."""
        counts = [np.array([span.count for span in spans]) for spans in self.spans]
        in_blocks = math.prod(np.ix_(*counts))
        solid, every = np.sum(in_blocks * self.blocks.solid), np.sum(in_blocks)
        return int(max(solid, every // _ALL_PER_SOLID)) << (level * len(counts))

    def grid(self, level: int) -> Grid:
        owners, lines = self.blocks.owners, []
        for axis, spans in enumerate(self.spans):
            owners = np.repeat(owners, [span.count << level for span in spans], axis)
            lines.append(np.concatenate([*(span.lines(level) for span in spans), [spans[-1].high]]))
        return Grid(self.blocks.boxes, tuple(lines), owners)

    def _spans(self, axis: int) -> list["_Span"]:
        line = self.blocks.lines[axis]
        others = tuple(n for n in range(self.blocks.owners.ndim) if n != axis)
        has_solid = np.asarray(self.blocks.solid.any(axis=others))
        lengths = np.where(has_solid, np.diff(line), np.inf)
        sizes = np.minimum(np.append(lengths, np.inf), np.insert(lengths, 0, np.inf))
        # The end of a thin plate needs cells as small as the plate is thin.
        for box in self.blocks.boxes:
            if box.air is None:
                faces = np.searchsorted(line, [box.low[axis], box.high[axis]])
                sizes[faces] = np.minimum(sizes[faces], np.subtract(box.high, box.low).min())
        # Nothing happens at a plane where the model is merely cut off.
        sizes[[0, -1]] = lengths[[0, -1]] / _FIRST_CELL
        first = np.where(np.isfinite(sizes), _FIRST_CELL * sizes, 1.0)
        return [
            _Span(line[n], line[n + 1], first[n], first[n + 1], bool(has_solid[n]))
            for n in range(len(lengths))
        ]


@dataclass(frozen=True)
class _Span:
    """The stretch between two faces. Cells grow linearly from a first size at each end."""

    low: float
    high: float
    first_low: float
    first_high: float
    has_solid: bool

    @cached_property
    def _steps(self) -> tuple[float, float]:
        """∫dx/size from each end to where the two sizes meet."""
        length = self.high - self.low
        meeting = (length + (self.first_high - self.first_low) / _GROWTH) / 2
        meeting = min(max(meeting, 0), length)
        return (
            math.log1p(_GROWTH * meeting / self.first_low) / _GROWTH,
            math.log1p(_GROWTH * (length - meeting) / self.first_high) / _GROWTH,
        )

    @property
    def count(self) -> int:
        return max(1, round(sum(self._steps))) if self.has_solid else 1

    def lines(self, level: int) -> Floats:
        """The mesh lines from the low end up to, but without, the high one."""
        total = sum(self._steps)
        steps = np.linspace(0, total, self.count << level, endpoint=False)
        rising = self.low + self.first_low * np.expm1(_GROWTH * steps) / _GROWTH
        falling = self.high - self.first_high * np.expm1(_GROWTH * (total - steps)) / _GROWTH
        return np.where(steps <= self._steps[0], rising, falling)
