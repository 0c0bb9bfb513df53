"""`[[elements]]`: what is tested, and the sensors of each of its zones."""

from collections.abc import Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from description import InputError
from description.channels import Quantity
from description.design import Design, Temperature
from description.layers import Conductivity, Layer, Thickness, design_profile
from description.section import Name, Names, NonNegative, Number, Positive, Section
from description.verification import Label
from envelope import gaps

ROLES: dict[str, Quantity] = {
    "flux": "flux",
    "air_inside": "temperature",
    "air_outside": "temperature",
    "surface_inside": "temperature",
    "surface_outside": "temperature",
    "plate_surface": "temperature",
    "gap_temperature": "temperature",
    "flux_outside": "flux",
    "solar": "solar",
}

OpaqueKind = Literal["wall", "roof", "attic-floor", "passage-floor", "basement-floor", "door"]
"""The standard does not cover glazing."""

Panel = Literal[
    "lightweight-concrete",
    "concrete-flexible-ties",
    "concrete-keys",
    "concrete-ribs",
    "sheet-frameless",
    "metal-foam",
    "metal-foam-framed",
    "metal-wool",
    "asbestos-cement-wool",
]
"""The rows of Appendix 6."""

_Sensors = Annotated[Names, Field(min_length=1)]
_Resistance = Annotated[Number, Field(ge=0.001, le=100)]
_Size = Annotated[Positive, Field(le=100)]
_Mass = Annotated[NonNegative, Field(le=1e6)]


class ZoneGap(Section):
    """An air gap behind the thin skin that carries the plate. Formulas (6) and (7)."""

    skin_resistance: Annotated[NonNegative, Field(le=10)]
    thickness: Thickness | None = None
    foil: bool = False
    velocity: Annotated[NonNegative, Field(le=30)] | None = None
    alpha_radiant: Annotated[NonNegative, Field(le=10)] | None = None
    resistance: _Resistance | None = None

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        given = self.model_fields_set - {"skin_resistance"}
        ways = ({"thickness"}, {"thickness", "foil"}, {"velocity", "alpha_radiant"}, {"resistance"})
        if given not in ways:
            raise InputError(
                "give a closed gap its thickness, a ventilated one its velocity and "
                "alpha_radiant, or either its resistance alone."
            )
        if self.thickness:
            gaps.check_thickness(self.thickness, gaps.CLOSED_THICKNESSES)
        return self


class SensedLayer(Section):
    """A layer with sensors on its two faces. `conductivity` is the design value."""

    name: Name
    thickness: Thickness
    inner: _Sensors
    outer: _Sensors
    conductivity: Conductivity | None = None

    @model_validator(mode="after")
    def _faces_differ(self) -> Self:
        _refuse_repeats([*self.inner, *self.outer])
        return self


class Zone(Section):
    """A part of an element with an even surface temperature. A role's channels are averaged."""

    name: Name
    area: Annotated[Positive, Field(le=1e6)]
    flux: Names = ()
    air_inside: _Sensors
    air_outside: _Sensors
    surface_inside: Names = ()
    surface_outside: Names = ()
    plate_surface: Names = ()
    gap_temperature: Names = ()
    flux_outside: Names = ()
    solar: Names = ()
    alpha_error_percent: Annotated[NonNegative, Field(le=100)] | None = None
    gap: ZoneGap | None = None
    layers: tuple[SensedLayer, ...] = ()

    @property
    def roles(self) -> dict[str, tuple[str, ...]]:
        """The channels of each role that has any."""
        return {role: names for role in ROLES if (names := getattr(self, role))}

    def faces(self) -> Iterator[tuple[str, tuple[str, ...]]]:
        """The key and the channels of each face of its layers."""
        for number, layer in enumerate(self.layers, 1):
            yield f"layers[{number}].inner", layer.inner
            yield f"layers[{number}].outer", layer.outer

    @model_validator(mode="after")
    def _can_give_a_resistance(self) -> Self:
        if not self.flux and not self.surface_inside:
            raise InputError("a zone needs flux or, for formula (4), surface_inside. Add one.")
        _refuse_repeats([name for names in self.roles.values() for name in names])
        if self.plate_surface and not (self.flux and self.surface_inside and self.surface_outside):
            raise InputError(
                "plate_surface is for the second form of formula (5), which also needs flux, "
                "surface_inside and surface_outside. Add them or remove it."
            )
        if self.gap and (self.plate_surface or not self.flux):
            raise InputError("gap is for formula (6), which needs flux and takes no plate_surface.")
        if self.flux and self.alpha_error_percent is not None:
            raise InputError("alpha_error_percent is for a zone without flux. Remove it.")
        return self


class Sample(Section):
    """A material sample weighed in its container, `tare`, before and after drying; in g."""

    name: Label
    wet: _Mass
    dry: _Mass
    tare: _Mass = 0.0

    @model_validator(mode="after")
    def _masses_are_in_order(self) -> Self:
        if not self.tare < self.dry <= self.wet:
            raise InputError("dry must be more than tare and no more than wet. Check the masses.")
        return self


class Element(Section):
    """Its first zone is the clear field. Like elements share a `group`."""

    name: Name
    kind: OpaqueKind = "wall"
    group: Label | None = None
    orientation: Name | None = None
    adjacent: Temperature | None = None
    width: _Size | None = None
    height: _Size | None = None
    thickness: Thickness | None = None
    inertia: Positive | None = None
    layers: tuple[Layer, ...] = ()
    r0_design: _Resistance | None = None
    r0_reduced_design: _Resistance | None = None
    r0_required: _Resistance | None = None
    panel: Panel | None = None
    homogeneity_required: Annotated[Positive, Field(le=1)] | None = None
    reference_resistance: _Resistance | None = None
    air_permeability: NonNegative | None = None
    samples: tuple[Sample, ...] = ()
    zones: Annotated[tuple[Zone, ...], Field(min_length=1)]

    def thermal_inertia(self, design: Design | None) -> float | None:
        """D as given, or else from the layers."""
        if self.inertia is None and self.layers:
            return design_profile(self.layers, design, self.kind).inertia
        return self.inertia

    @model_validator(mode="after")
    def _keys_have_what_they_need(self) -> Self:
        if (self.width is None) != (self.height is None):
            raise InputError("{keys} go together. Give both or neither.", keys=("width", "height"))
        field = self.zones[0]
        if self.reference_resistance and not (field.surface_inside and field.surface_outside):
            raise InputError(
                "reference_resistance is from surface to surface. Give the first zone "
                "surface_inside and surface_outside."
            )
        return self


def _refuse_repeats(used: list[str]) -> None:
    if twice := [name for name in used if used.count(name) > 1]:
        raise InputError("the channel '{name}' is named twice in this zone.", name=twice[0])
