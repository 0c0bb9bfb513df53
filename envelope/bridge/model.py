"""What a bridge is made of. Lengths are in m; a two-dimensional model is 1 m deep."""

from collections.abc import Mapping
from dataclasses import dataclass, field

Point = tuple[float, ...]

DIGITS = 6
"""Coordinates count to a micrometre, so that faces meant to meet do meet."""

MOST_CELLS = 2_000_000


@dataclass(frozen=True)
class Air:
    name: str
    temperature: float  # °C
    surface_resistance: float  # m²·K/W; zero fixes the surface's temperature


@dataclass(frozen=True)
class Box:
    """A solid with a conductivity in W/(m·K), or air."""

    low: Point
    high: Point
    conductivity: float | None = None
    air: Air | None = None
    name: str | None = None


@dataclass(frozen=True)
class Flank:
    """A part of the element whose loss is not the bridge's: `coefficient` times `size`, W/K.

    The coefficient is U, W/(m²·K), or else that of the section `through` a point. In three
    dimensions a `linear` flank is a linear bridge, with Ψ and a length.
    """

    size: float
    coefficient: float | None = None
    through: Point | None = None
    linear: bool = False


@dataclass(frozen=True)
class Bridge:
    """Boxes, the later winning. Faces that meet neither a solid nor air pass no heat."""

    boxes: tuple[Box, ...]
    points: Mapping[str, Point] = field(default_factory=dict)
    flanks: tuple[Flank, ...] = ()
    humidity: float = 55.0  # % in the rooms
    name: str | None = None
    tolerance: float = 0.01
    max_cells: int = MOST_CELLS

    @property
    def dimensions(self) -> int:
        return len(self.boxes[0].low)

    @property
    def airs(self) -> dict[str, float]:
        """The temperature of each air, °C."""
        return {box.air.name: box.air.temperature for box in self.boxes if box.air}
