"""The file of `teplomer bridge`."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from description import InputError
from description.design import Design, Temperature
from description.layers import Conductivity
from description.place import within
from description.refusals import in_millimetres
from description.section import Name, NonNegative, Number, Positive, Section
from envelope.bridge.model import DIGITS, MOST_CELLS, Air, Box, Bridge, Flank
from envelope.materials import find_material

_LARGEST_SOLID = 100.0  # m; a model of the ground under a building stays below it

_Coordinate = Annotated[
    Number, Field(ge=-1e5, le=1e5), AfterValidator(lambda x: round(x, DIGITS) + 0.0)
]
_Point = Annotated[tuple[_Coordinate, ...], Field(min_length=2, max_length=3)]


class BridgeOptions(Section):
    """The `[bridge]` table."""

    name: Name | None = None
    tolerance_percent: Annotated[Positive, Field(le=10)] = 1.0
    max_cells: Annotated[int, Field(ge=100, le=20_000_000)] = MOST_CELLS


class BridgeBox(Section):
    """A `[[boxes]]` table: a solid or air between two opposite corners."""

    name: Name | None = None
    start: _Point = Field(alias="from")
    to: _Point
    conductivity: Conductivity | None = None
    material: Name | None = None
    air: Name | None = None
    temperature: Temperature | None = None
    surface_resistance: Annotated[NonNegative, Field(le=2)] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        solid = self.conductivity is not None or self.material is not None
        of_air = [key is not None for key in (self.air, self.temperature, self.surface_resistance)]
        if any(of_air) if solid else not all(of_air):
            raise InputError(
                "give a box either a conductivity or material, or else all of air, temperature "
                "and surface_resistance."
            )
        if any(a == b for a, b in zip(self.start, self.to, strict=False)):
            raise InputError("the box has no thickness: from and to must differ on every axis.")
        return self

    def resolve(self, design: Design) -> Box:
        low, high = tuple(map(min, self.start, self.to)), tuple(map(max, self.start, self.to))
        if self.air and self.temperature is not None:
            # A token 1e-9 means zero, and would cost the flow its digits.
            air = Air(self.air, self.temperature, round(self.surface_resistance or 0.0, DIGITS))
            return Box(low, high, air=air, name=self.name)
        conductivity = self.conductivity
        if self.material:
            material = find_material(self.material, own=design.own_materials)
            conductivity = conductivity or material.conductivity[design.conditions.condition]
        return Box(low, high, conductivity, name=self.name or self.material)


class BridgeFlank(Section):
    """A `[[flanks]]` table: what would be lost without the bridge."""

    through: _Point | None = None
    u: Annotated[Positive, Field(le=1000)] | None = None
    psi: Annotated[Number, Field(ge=-100, le=100)] | None = None
    length: Annotated[Positive, Field(le=_LARGEST_SOLID)] | None = None
    area: Annotated[Positive, Field(le=_LARGEST_SOLID**2)] | None = None

    def resolve(self, dimensions: int) -> Flank:
        given = {key for key, value in self if value is not None}
        size = "length" if dimensions == 2 else "area"
        linear = dimensions == 3 and given == {"psi", "length"}
        if not linear and given not in ({"through", size}, {"u", size}):
            raise InputError(
                "give a flank through or u, with length in two dimensions and area in three. "
                "In three, psi with length is a linear bridge."
            )
        coefficient = self.psi if linear else self.u
        return Flank(self.length or self.area or 0, coefficient, self.through, linear)


class BridgeFile(Section):
    """Boxes, the later winning, with the places to read."""

    bridge: BridgeOptions = BridgeOptions()
    design: Design = Field(default_factory=Design)
    boxes: Annotated[tuple[BridgeBox, ...], Field(min_length=1, max_length=1000)]
    points: dict[Name, _Point] = Field(default_factory=dict)
    flanks: tuple[BridgeFlank, ...] = ()

    def resolve(self) -> Bridge:
        """The model to calculate."""
        self._check_dimensions()
        boxes, flanks = [], []
        for number, box in enumerate(self.boxes, 1):
            with within(f"boxes[{number}]"):
                boxes.append(box.resolve(self.design))
                _check_box(boxes[-1], boxes)
        for number, flank in enumerate(self.flanks, 1):
            with within(f"flanks[{number}]"):
                flanks.append(flank.resolve(len(boxes[0].low)))
        return Bridge(
            boxes=tuple(boxes),
            points=self.points,
            flanks=tuple(flanks),
            humidity=self.design.conditions.humidity,
            name=self.bridge.name,
            tolerance=self.bridge.tolerance_percent / 100,
            max_cells=self.bridge.max_cells,
        )

    def _check_dimensions(self) -> None:
        places: dict[str, tuple[float, ...] | None] = {}
        for number, box in enumerate(self.boxes, 1):
            places |= {f"boxes[{number}].from": box.start, f"boxes[{number}].to": box.to}
        places |= {f"points.{name}": point for name, point in self.points.items()}
        places |= {f"flanks[{n}].through": flank.through for n, flank in enumerate(self.flanks, 1)}
        dimensions = len(self.boxes[0].start)
        for place, point in places.items():
            if point and len(point) != dimensions:
                raise InputError(
                    "{place}: give {count} coordinates, as in the first box.",
                    place=place,
                    count=dimensions,
                )


def _check_box(box: Box, earlier: list[Box]) -> None:
    longest = max(high - low for low, high in zip(box.low, box.high, strict=True))
    if box.air is None and longest >= _LARGEST_SOLID:
        raise in_millimetres(longest)
    for other in earlier:
        mine, theirs = box.air, other.air
        if mine and theirs and mine.name == theirs.name and mine.temperature != theirs.temperature:
            raise InputError(
                "the air '{name}' already has another temperature. Make them equal, or rename it.",
                name=mine.name,
            )
