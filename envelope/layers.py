"""Steady conduction through plane layers, inside first, with the air gaps found by iteration."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import Literal

from envelope import gaps
from envelope.conditions import EXCHANGES, VENTILATED_ALPHA, Exchange, Kind
from envelope.materials import Material
from envelope.messages import InputError

GapKind = Literal["closed", "foil", "reflective", "ventilated"]
GapMethod = Literal["formula-11", "formula-9", "iso-6946"]

THICKEST_LAYER = 3.0
"""m. More than this is taken for millimetres."""

WATER_HEAT_CAPACITY = 4190.0
"""J/(kg·K)."""

_DAY = 86_400
_FILM = 0.002  # m²·K/W: even of concrete, such a layer adds under 0.04 to D
_SETTLED = 5e-5  # m²·K/W
_MOST_STEPS = 60


@dataclass(frozen=True)
class WallLayer:
    """A layer with its design values. It has a conductivity, a given resistance or a gap."""

    thickness: float  # m
    conductivity: float | None = None  # W/(m·K)
    resistance: float | None = None  # m²·K/W, where it is given and not computed
    gap: GapKind | None = None
    radiation: tuple[float, float] | None = None  # of a reflective gap's faces, W/(m²·K⁴)
    name: str | None = None
    material: Material | None = None
    density: float | None = None  # dry, kg/m³
    heat_capacity: float | None = None  # dry, J/(kg·K)
    heat_absorption: float | None = None  # s over 24 h, W/(m²·K)
    vapour_permeability: float | None = None  # mg/(m·h·Pa)
    vapour_resistance: float | None = None  # m²·h·Pa/mg, where it is given and not computed
    moisture_gain: float | None = None  # permitted, % by mass


@dataclass(frozen=True)
class Profile:
    """The layers that count, between two airs in °C, with their resistances in m²·K/W."""

    layers: tuple[WallLayer, ...]
    resistances: tuple[float, ...]
    exchange: Exchange
    inside: float
    outside: float | None

    @property
    def r0(self) -> float:
        """Air to air, m²·K/W. GOST R 56734, formulas (1) and (2)."""
        return 1 / self.exchange.inside + sum(self.resistances) + 1 / self.exchange.outside

    @property
    def inertia(self) -> float | None:
        """D = Σ R·s, to which gaps and films add nothing; None where another's s is unknown."""
        total = 0.0
        for layer, resistance in zip(self.layers, self.resistances, strict=True):
            if layer.heat_absorption is None and not layer.gap and resistance > _FILM:
                return None
            total += resistance * (layer.heat_absorption or 0)
        return total

    @property
    def temperatures(self) -> tuple[float, ...] | None:
        return None if self.outside is None else self.temperatures_at(self.outside)

    def temperatures_at(self, outside: float) -> tuple[float, ...]:
        """The inner surface, each joint and the outer surface, °C. GOST R 56734, formula (5)."""
        flux = (self.inside - outside) / self.r0
        passed = accumulate(self.resistances, initial=1 / self.exchange.inside)
        return tuple(self.inside - flux * resistance for resistance in passed)


@dataclass(frozen=True)
class GapStep:
    """One pass of GOST R 56734, section 5, over one gap; °C, W/m² and m²·K/W."""

    assumed: float
    warm: float
    cold: float
    radiation: float
    convection: float
    resistance: float


def heat_absorption(conductivity: float, density: float, heat_capacity: float) -> float:
    """s = √(2π·λ·ρ·c / 24 h), W/(m²·K), from SI values."""
    return math.sqrt(2 * math.pi * conductivity * density * heat_capacity / _DAY)


def counted_layers(layers: Sequence[WallLayer]) -> tuple[WallLayer, ...]:
    """The layers inside the first ventilated gap: the rest stands in outdoor air."""
    end = next((n for n, layer in enumerate(layers) if layer.gap == "ventilated"), len(layers))
    if end == 0:
        raise InputError("no layer lies inside the ventilated gap. List the layers inside first.")
    return tuple(layers[:end])


def surface_exchange(
    layers: Sequence[WallLayer],
    kind: Kind = "wall",
    alpha_inside: float | None = None,
    alpha_outside: float | None = None,
) -> Exchange:
    """The surface coefficients, W/(m²·K): those given, or else the norm's."""
    usual = EXCHANGES[kind]
    ventilated = any(layer.gap == "ventilated" for layer in layers)
    outside = alpha_outside or (VENTILATED_ALPHA if ventilated else usual.outside)
    return Exchange(alpha_inside or usual.inside, outside, usual.flow)


def solve_profile(
    layers: Sequence[WallLayer], exchange: Exchange, inside: float, outside: float | None
) -> Profile:
    """The wall once the resistances of its gaps stand still."""
    return iterate_profile(layers, exchange, inside, outside)[-1]


def iterate_profile(
    layers: Sequence[WallLayer],
    exchange: Exchange,
    inside: float,
    outside: float | None,
    method: GapMethod = "formula-11",
) -> list[Profile]:
    """Every state of the wall from Table 1 on, the settled one last. GOST R 56734, section 5."""
    counted = counted_layers(layers)
    _check_reflective(counted, exchange, outside)
    start = tuple(_first_resistance(layer, exchange) for layer in counted)
    states = [Profile(counted, start, exchange, inside, outside)]
    thawed: set[int] = set()
    while outside is not None and len(states) < _MOST_STEPS:
        last = states[-1]
        faces = last.temperatures_at(outside)
        found = list(last.resistances)
        for n, layer in enumerate(counted):
            if layer.radiation:
                found[n] = gap_step(last, n, method).resistance
            elif layer.gap and layer.resistance is None:
                freezing = faces[n] + faces[n + 1] < 0 and n not in thawed
                # A gap at 0 °C would swing between the table's columns; it keeps the lower value.
                if not freezing and found[n] > start[n]:
                    thawed.add(n)
                found[n] = _tabled_resistance(layer, exchange, freezing)
        states.append(replace(last, resistances=tuple(found)))
        if math.dist(found, last.resistances) < _SETTLED:
            break
    return states


def gap_step(profile: Profile, index: int, method: GapMethod = "formula-11") -> GapStep:
    """A reflective gap's resistance at the profile's temperatures. Formulas (9) and (11)."""
    layer, faces = profile.layers[index], profile.temperatures
    assert layer.radiation is not None
    assert faces is not None
    warm, cold = faces[index : index + 2]
    radiation = gaps.radiant_flux(warm, cold, layer.radiation)
    if method == "formula-11":
        radiation *= gaps.reflection_factor(layer.radiation)
    convection = gaps.convective_flux(layer.thickness, warm - cold)
    resistance = (warm - cold) / (radiation + convection)
    if method == "iso-6946":
        resistance = gaps.iso_6946_resistance(layer.thickness, warm, cold, layer.radiation)
    return GapStep(profile.resistances[index], warm, cold, radiation, convection, resistance)


def _first_resistance(layer: WallLayer, exchange: Exchange) -> float:
    if layer.resistance is not None:
        return layer.resistance
    if layer.conductivity is not None:
        return layer.thickness / layer.conductivity
    return _tabled_resistance(layer, exchange, freezing=False)


def _tabled_resistance(layer: WallLayer, exchange: Exchange, freezing: bool) -> float:
    return gaps.closed_gap_resistance(
        layer.thickness, freezing=freezing, flow=exchange.flow, foil=layer.gap == "foil"
    )


def _check_reflective(
    layers: Sequence[WallLayer], exchange: Exchange, outside: float | None
) -> None:
    if not any(layer.radiation for layer in layers):
        return
    if outside is None:
        raise InputError(
            "a reflective gap needs the design temperatures. Give outside or a city in [design]."
        )
    if exchange.flow != "horizontal":
        raise InputError(
            "GOST R 56734, Table 3, covers vertical gaps only. "
            'In a roof or floor write gap = "foil", or give the resistance.'
        )
