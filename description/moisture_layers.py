"""A layer's moisture data, in the units of GOST 32494's tables, and its way into the model."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated, Any, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, model_validator

from description import InputError, Message
from description.layers import Conductivity, Layer
from description.refusals import excluded
from description.section import NonNegative, Number, Positive
from envelope.layers import WallLayer
from envelope.messages import Finding
from envelope.moisture import materials as model
from envelope.moisture.materials import MG_PER_HOUR, Barrier, Curve, Medium, Points, Porous
from envelope.wall import LayerResult

_THICKEST_FILM = 0.02  # m
_START_HUMIDITY = 0.8
_DATA_CLAUSE = "GOST 32494, 6.3"


def _pairs(table: Any) -> Any:
    rows = table if isinstance(table, list | tuple) else [table]
    if not rows or not all(isinstance(row, list | tuple) and len(row) == 2 for row in rows):
        raise InputError("a list of pairs is needed, such as [[40, 0.3], [80, 1.4], [97, 4.4]].")
    return table


def _in_order(points: Points) -> Points:
    ordered = tuple(sorted(points))
    for (first, _), (second, _) in pairwise(ordered):
        if first == second:
            raise InputError("two pairs start with {value:g}. Keep one.", value=first)
    return ordered


def _isotherm(points: Points) -> Points:
    if len(points) < 2 or points[-1][0] < 80:
        raise InputError(
            "an isotherm needs two pairs or more and must reach a humidity of 80 %. Each pair is "
            "the humidity in % and the moisture in % by mass."
        )
    for (_, drier), (humidity, wetter) in pairwise(points):
        if wetter < drier:
            raise InputError(
                "the moisture falls at a humidity of {humidity:g} %, but an isotherm can only "
                "rise. Check that pair.",
                humidity=humidity,
            )
    return points


_Percent = Annotated[Number, Field(ge=0, le=100)]
_Moisture = Annotated[Number, Field(ge=0, le=100_000)]  # light foams hold many times their mass
_Liquid = Annotated[Number, Field(ge=0, le=1)]
_Paired, _Ordered = BeforeValidator(_pairs), AfterValidator(_in_order)
_Isotherm = Annotated[
    tuple[tuple[_Percent, _Moisture], ...], _Paired, _Ordered, AfterValidator(_isotherm)
]
_LiquidConductivity = Annotated[
    Annotated[_Liquid, Tag("number")]
    | Annotated[tuple[tuple[_Moisture, _Liquid], ...], _Paired, _Ordered, Tag("pairs")],
    Discriminator(lambda given: "pairs" if isinstance(given, list | tuple) else "number"),
]


class MoistureLayer(Layer):
    """Moisture is in % by mass and humidity in %."""

    sorption: _Isotherm | None = None
    desorption: _Isotherm | None = None
    wet_conductivity: (
        Annotated[tuple[tuple[_Moisture, Conductivity], ...], _Paired, _Ordered] | None
    ) = None
    liquid_conductivity: _LiquidConductivity | None = None
    suction: Annotated[NonNegative, Field(le=10)] | None = None
    suction_exponent: Annotated[Number, Field(ge=0.1, le=0.95)] = 0.5
    saturation: Annotated[Positive, Field(le=100_000)] | None = None
    start_moisture: _Moisture | None = None

    @model_validator(mode="after")
    def _check_gap(self) -> Self:
        own = [key for key in type(self).model_fields if key not in Layer.model_fields]
        if self.gap and (given := [key for key in own if key in self.model_fields_set]):
            raise excluded("gap", given[0])
        return self

    def modelled(self, layer: WallLayer, result: LayerResult) -> model.Layer:
        """Porous if it has an isotherm; a barrier if it is a gap, a film or a tight sheet."""
        if self.sorption:
            medium = self._medium(self.sorption, layer, result)
            return Porous(result.name, self.thickness, medium, self._start(medium))
        resistance = math.inf if layer.vapour_permeability == 0 else None
        if layer.vapour_resistance is not None and (self.gap or self.thickness <= _THICKEST_FILM):
            resistance = layer.vapour_resistance
        if resistance is None or self.start_moisture:
            raise InputError(
                "'{name}' has no sorption isotherm, and the catalogue holds none. Add sorption = "
                "[[humidity %, moisture %], …] or, for a film up to 20 mm, its vapour_resistance.",
                name=result.name,
            )
        return Barrier(result.name, resistance / MG_PER_HOUR, self.thickness, result.resistance)

    def remarks(self, layer: WallLayer, modelled: model.Layer) -> Iterator[Finding]:
        """What was assumed for want of data."""
        if layer.gap in ("foil", "reflective") and not layer.vapour_resistance:
            message = Message(
                "The foil of '{name}' is taken to pass vapour freely. Unless it is perforated, "
                "add it as a thin layer with a vapour_resistance.",
                name=modelled.name,
            )
            yield Finding("foil-not-counted", "warning", "GOST 32494, 6.4", message)
        if not isinstance(modelled, Porous):
            return
        if self.start_moisture is None:
            message = Message(
                "'{name}' has no start_moisture and starts at {moisture:.2f} % by mass, as in air "
                "of 80 % humidity.",
                name=modelled.name,
                moisture=100 * modelled.moisture,
            )
            yield Finding("start-moisture-assumed", "info", "GOST 32494, 6.4", message)
        if len(self._conductivities(layer)) == 1:
            message = Message(
                "The conductivity of '{name}' does not change with moisture. Give "
                "wet_conductivity to make it.",
                name=modelled.name,
            )
            yield Finding("conductivity-constant", "info", _DATA_CLAUSE, message)

    def _medium(self, measured: Points, layer: WallLayer, result: LayerResult) -> Medium:
        permeability = layer.vapour_permeability
        if layer.vapour_resistance:
            permeability = self.thickness / layer.vapour_resistance
        if layer.density is None or layer.heat_capacity is None or permeability is None:
            needed = {
                "density": layer.density,
                "heat_capacity": layer.heat_capacity,
                "vapour_permeability": permeability,
            }
            raise InputError(
                "'{name}' lacks {keys}, which a moisture run needs. Add to the layer what is "
                "missing, or name a material that has it.",
                name=result.name,
                keys=[key for key, value in needed.items() if value is None],
            )
        sorption, desorption = self._isotherms(measured)
        limit = float(sorption(np.ones(1))[0])
        if self.saturation is not None and self.saturation / 100 <= limit:
            raise InputError(
                "saturation must be above the greatest sorption moisture, {limit:.2f} %.",
                limit=100 * limit,
            )
        return Medium(
            density=layer.density,
            heat_capacity=layer.heat_capacity,
            conductivity=model.rising_beyond(
                [(w / 100, k) for w, k in self._conductivities(layer)]
            ),
            permeability=model.constant(permeability * MG_PER_HOUR),
            sorption=sorption,
            desorption=desorption,
            liquid_conductivity=self._liquid(limit),
            suction=self.suction,
            suction_exponent=self.suction_exponent,
            saturation=self.saturation and self.saturation / 100,
        )

    def _isotherms(self, sorption: Points) -> tuple[Curve, Curve | None]:
        wetting = dict(sorption)
        for humidity, moisture in self.desorption or ():
            if moisture < wetting.get(humidity, 0) or moisture > wetting.get(100, math.inf):
                raise InputError(
                    "at a humidity of {humidity:g} % desorption must lie between sorption and its "
                    "end at 100 %. Check whether the two are swapped.",
                    humidity=humidity,
                )
        return model.isotherms(
            _fractions(sorption), self.desorption and _fractions(self.desorption)
        )

    def _conductivities(self, layer: WallLayer) -> Points:
        """λ at moistures in %: as given, or the catalogue's dry, A and B values, or just one."""
        if self.wet_conductivity:
            return self.wet_conductivity
        material = layer.material
        if material and not (self.conductivity or self.resistance):
            listed = [(material.moisture[c], value) for c, value in material.conductivity.items()]
            known = {
                w: k for w, k in [(0.0, material.dry_conductivity), *listed] if w is not None and k
            }
            if len(known) > 1:
                return sorted(known.items())
        return [(0.0, layer.conductivity or self.thickness / (layer.resistance or math.inf))]

    def _liquid(self, limit: float) -> Curve | None:
        given = self.liquid_conductivity
        if not isinstance(given, tuple):
            return None if given is None else model.above(limit, given)
        points = [(moisture / 100, value) for moisture, value in given]
        curve, begins = model.level_beyond(points), model.above(min(points[0][0], limit), 1)
        return lambda moisture: curve(moisture) * begins(moisture)

    def _start(self, medium: Medium) -> float:
        if self.start_moisture is None:
            return float(medium.sorption(np.array([_START_HUMIDITY]))[0])
        if self.start_moisture / 100 > medium.water_limit:
            raise InputError(
                "start_moisture is more than the pores hold, {limit:.1f} % by mass. Check it.",
                limit=100 * medium.water_limit,
            )
        return self.start_moisture / 100


def _fractions(points: Points) -> Points:
    return [(humidity / 100, moisture / 100) for humidity, moisture in points]
