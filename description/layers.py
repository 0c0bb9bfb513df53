"""The `[[layers]]` tables, inside first, and their way to design values."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, field_validator, model_validator

from description import InputError
from description.design import Design
from description.place import within
from description.refusals import excluded, in_millimetres
from description.section import Name, NonNegative, Number, Positive, Section
from envelope import gaps
from envelope.conditions import Kind
from envelope.layers import (
    THICKEST_LAYER,
    WATER_HEAT_CAPACITY,
    Profile,
    WallLayer,
    heat_absorption,
    solve_profile,
    surface_exchange,
)
from envelope.materials import CONDUCTIVITY_RANGE, Material, find_material


def _in_metres(thickness: float) -> float:
    if thickness >= THICKEST_LAYER:
        raise in_millimetres(thickness)
    return thickness


def _in_joules(capacity: float) -> float:
    if capacity < 50:
        raise InputError(
            "{given:g} looks like kJ/(kg·K). Give J/(kg·K): {joules:g}.",
            given=capacity,
            joules=capacity * 1000,
        )
    return capacity


def _radiation(face: Any) -> Any:
    is_name = isinstance(face, str) and any(letter.isalpha() for letter in face)
    return gaps.find_surface(face).radiation if is_name else face


Thickness = Annotated[Positive, AfterValidator(_in_metres)]
Conductivity = Annotated[Number, Field(ge=CONDUCTIVITY_RANGE[0], le=CONDUCTIVITY_RANGE[1])]
_Radiation = Annotated[Number, Field(ge=0.01, le=gaps.BLACK_BODY), BeforeValidator(_radiation)]


class Gap(Section):
    """An air gap. `gap = "foil"` is short for `gap = { kind = "foil" }`."""

    kind: Literal["closed", "foil", "ventilated"] = "closed"
    radiation: Annotated[tuple[_Radiation, ...], Field(min_length=2, max_length=2)] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.radiation and self.kind != "closed":
            raise InputError("radiation describes a closed gap by itself. Remove kind.")
        return self


class Layer(Section):
    """One layer. A value given here overrides its material's."""

    name: Name | None = None
    thickness: Thickness
    material: Name | None = None
    conductivity: Conductivity | None = None
    resistance: Annotated[Positive, Field(le=100)] | None = None
    gap: Gap | None = None
    density: Annotated[Number, Field(ge=1, le=25_000)] | None = None
    heat_capacity: Annotated[Positive, Field(le=10_000), AfterValidator(_in_joules)] | None = None
    heat_absorption: Annotated[Positive, Field(le=500)] | None = None
    vapour_permeability: Annotated[NonNegative, Field(le=2)] | None = None
    vapour_resistance: Annotated[NonNegative, Field(le=1e6)] | None = None
    moisture_gain: Annotated[Positive, Field(le=100)] | None = None

    @field_validator("gap", mode="before")
    @classmethod
    def _spell_out_gap(cls, gap: Any) -> Any:
        return {"kind": gap} if isinstance(gap, str) else gap

    @model_validator(mode="after")
    def _check_conduction(self) -> Self:
        if not (self.material or self.conductivity or self.resistance or self.gap):
            raise InputError("give the layer a conductivity, a material, a resistance or a gap.")
        clashes = [
            ("conductivity", "resistance", self.conductivity and self.resistance),
            ("gap", "conductivity", self.gap and self.conductivity),
            ("gap", "material", self.gap and self.material),
            ("radiation", "resistance", self.gap and self.gap.radiation and self.resistance),
        ]
        for first, second, clash in clashes:
            if clash:
                raise excluded(first, second)
        if self.gap and self.gap.kind != "ventilated" and not self.resistance:
            tabled = gaps.REFLECTIVE_THICKNESSES if self.gap.radiation else gaps.CLOSED_THICKNESSES
            gaps.check_thickness(self.thickness, tabled)
        return self

    def resolve(self, design: Design) -> WallLayer:
        """The layer with its material's values for the design's service condition."""
        if self.gap:
            faces = self.gap.radiation
            return WallLayer(
                thickness=self.thickness,
                resistance=self.resistance,
                gap="reflective" if faces else self.gap.kind,
                radiation=(faces[0], faces[1]) if faces else None,
                name=self.name,
                vapour_resistance=self.vapour_resistance or 0.0,
            )
        material = None
        if self.material:
            material = find_material(self.material, self.density, design.own_materials)
        conductivity = self.conductivity
        if material and not (conductivity or self.resistance):
            conductivity = material.conductivity[design.conditions.condition]
        return WallLayer(
            thickness=self.thickness,
            conductivity=conductivity,
            resistance=self.resistance,
            name=self.name,
            material=material,
            density=self._value("density", material),
            heat_capacity=self._value("heat_capacity", material),
            heat_absorption=self._absorption(conductivity, material, design),
            vapour_permeability=self._value("vapour_permeability", material),
            vapour_resistance=self.vapour_resistance,
            moisture_gain=self._value("moisture_gain", material),
        )

    def _value(self, key: str, material: Material | None) -> float | None:
        given: float | None = getattr(self, key)
        return getattr(material, key, None) if given is None else given

    def _absorption(
        self, conductivity: float | None, material: Material | None, design: Design
    ) -> float | None:
        """s as given, or as listed while the material is unchanged, or else from λ, ρ and c."""
        condition = design.conditions.condition
        listed = material.heat_absorption[condition] if material else None
        low, high = (material and material.densities) or (0, 0)
        other_density = self.density is not None and not low <= self.density <= high
        changed = self.conductivity or self.resistance or self.heat_capacity or other_density
        if self.heat_absorption or (listed and not changed):
            return self.heat_absorption or listed
        density, capacity = self._value("density", material), self._value("heat_capacity", material)
        if density is None or capacity is None:
            return None
        moisture = (material.moisture[condition] if material else None) or 0
        if self.resistance:
            conductivity = self.thickness / self.resistance
        moist_capacity = capacity + WATER_HEAT_CAPACITY * moisture / 100
        return conductivity and heat_absorption(conductivity, density, moist_capacity)


def resolve_layers(layers: Sequence[Layer], design: Design | None = None) -> tuple[WallLayer, ...]:
    """Layers with their design values; an error names the layer."""
    design = design or Design()
    resolved = []
    for number, layer in enumerate(layers, 1):
        with within(f"layers[{number}]"):
            resolved.append(layer.resolve(design))
    return tuple(resolved)


def design_profile(
    layers: Sequence[Layer], design: Design | None = None, kind: Kind = "wall"
) -> Profile:
    """The layers under design conditions: `.r0`, `.inertia`, `.resistances`, `.temperatures`."""
    design = design or Design()
    resolved = resolve_layers(layers, design)
    conditions = design.conditions
    exchange = surface_exchange(resolved, kind)
    return solve_profile(resolved, exchange, conditions.inside, conditions.outside)
