"""The file of `teplomer wall`."""

from typing import Annotated, Self

from pydantic import BeforeValidator, Field, model_validator

from description import InputError
from description.design import Design, Temperature
from description.layers import Layer, resolve_layers
from description.section import Name, Number, Positive, Section, suggestion
from envelope.catalogue import fold
from envelope.conditions import Kind
from envelope.layers import WallLayer, counted_layers, surface_exchange
from envelope.wall import Inclusion, Wall

_Alpha = Annotated[Number, Field(ge=1, le=1000)]
_Amount = Annotated[Positive, Field(le=1e7)]


class WallOptions(Section):
    """The `[wall]` table."""

    name: Name | None = None
    kind: Kind = "wall"
    area: Annotated[Number, Field(ge=0.001)] = 1.0  # m² that the bridges are counted on
    homogeneity: Annotated[Number, Field(ge=0.01, le=1)] | None = None
    alpha_inside: _Alpha | None = None
    alpha_outside: _Alpha | None = None
    adjacent: Temperature | None = None
    size: Annotated[Name, BeforeValidator(str)] | None = None


class WallBridge(Section):
    """A `[[bridges]]` table: psi with length, or chi with count."""

    name: Name | None = None
    psi: Annotated[Number, Field(ge=-100, le=100)] | None = None
    length: _Amount | None = None
    chi: Annotated[Number, Field(ge=-100, le=100)] | None = None
    count: _Amount | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        given = {key for key, value in self if value is not None} - {"name"}
        if given not in ({"psi", "length"}, {"chi", "count"}):
            raise InputError("give psi with length, or chi with count.")
        return self

    def resolve(self, area: float) -> Inclusion:
        amount = self.length or self.count or 0
        return Inclusion(self.name, self.psi is not None, self.psi or self.chi or 0, amount / area)


class WallFile(Section):
    """Layers, inside first, with their conditions and bridges."""

    wall: WallOptions = WallOptions()
    design: Design = Field(default_factory=Design)
    layers: Annotated[tuple[Layer, ...], Field(min_length=1, max_length=50)]
    bridges: tuple[WallBridge, ...] = ()

    def resolve(self, size: str | None = None) -> Wall:
        """The wall to calculate; `size` replaces the file's own choice of the layer to size."""
        options, conditions = self.wall, self.design.conditions
        if self.bridges and options.homogeneity:
            raise InputError("[[bridges]] and homogeneity count the same losses. Keep one.")
        if options.adjacent is not None and options.adjacent >= conditions.inside:
            raise InputError("adjacent must be colder than inside. Check the temperatures.")
        layers = resolve_layers(self.layers, self.design)
        size = size or options.size
        return Wall(
            layers=layers,
            conditions=conditions,
            exchange=surface_exchange(
                layers, options.kind, options.alpha_inside, options.alpha_outside
            ),
            name=options.name,
            kind=options.kind,
            inclusions=tuple(bridge.resolve(options.area) for bridge in self.bridges),
            homogeneity=options.homogeneity or 1.0,
            adjacent=options.adjacent,
            sized=self._sized(size, layers) if size else None,
        )

    def _sized(self, size: str, layers: tuple[WallLayer, ...]) -> int:
        """The index of the layer with this name, or else material, or else number."""
        names = [layer.name or "" for layer in self.layers]
        materials = [layer.material or "" for layer in self.layers]
        numbers = [str(number) for number in range(1, len(layers) + 1)]
        for labels in (names, materials, numbers):
            if found := [
                n for n, label in enumerate(labels) if label and fold(label) == fold(size)
            ]:
                break
        else:
            known = [label for label in (*names, *materials, *numbers) if label]
            hint = suggestion(size, known)
            raise InputError("there is no layer '{name}' to size. {hint}", name=size, hint=hint)
        if len(found) > 1:
            raise InputError("several layers are called '{name}'. Give its number.", name=size)
        if found[0] >= len(counted_layers(layers)) or not layers[found[0]].conductivity:
            raise InputError(
                "layer '{name}' cannot be sized. Choose one that has a conductivity or a material "
                "and lies inside any ventilated gap.",
                name=size,
            )
        return found[0]
