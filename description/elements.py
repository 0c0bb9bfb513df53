"""`[[elements]]`: what is tested, and the sensors of each of its zones."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from description import InputError
from description.channels import Quantity
from description.design import Design
from description.layers import Layer, design_profile
from description.section import Name, Names, Positive, Section

ROLES: dict[str, Quantity] = {
    "flux": "flux",
    "air_inside": "temperature",
    "air_outside": "temperature",
    "surface_inside": "temperature",
    "surface_outside": "temperature",
    "flux_outside": "flux",
    "solar": "solar",
}


class Zone(Section):
    """A part of an element with an even surface temperature. A role's channels are averaged."""

    name: Name
    area: Positive
    flux: Names = ()
    air_inside: Annotated[Names, Field(min_length=1)]
    air_outside: Annotated[Names, Field(min_length=1)]
    surface_inside: Names = ()
    surface_outside: Names = ()
    flux_outside: Names = ()
    solar: Names = ()

    @property
    def roles(self) -> dict[str, tuple[str, ...]]:
        """The channels of each role that has any."""
        return {role: names for role in ROLES if (names := getattr(self, role))}

    @model_validator(mode="after")
    def _can_give_a_resistance(self) -> Self:
        if not self.flux and not self.surface_inside:
            raise InputError("a zone needs flux or, for formula (4), surface_inside. Add one.")
        used = [name for names in self.roles.values() for name in names]
        if twice := [name for name in used if used.count(name) > 1]:
            raise InputError("the channel '{name}' is named twice in this zone.", name=twice[0])
        return self


class Element(Section):
    """Its first zone is the clear field."""

    name: Name
    inertia: Positive | None = None
    layers: tuple[Layer, ...] = ()
    zones: Annotated[tuple[Zone, ...], Field(min_length=1)]

    def thermal_inertia(self, design: Design | None) -> float | None:
        """D as given, or else from the layers."""
        if self.inertia is None and self.layers:
            return design_profile(self.layers, design).inertia
        return self.inertia
