"""Thermal resistance of closed air gaps: by table, and with a reflective face."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Literal

from envelope.catalogue import Entry, hint, shipped_rows
from envelope.interpolation import interpolate
from envelope.messages import InputError

Flow = Literal["horizontal", "up", "down"]
"""The direction of the heat: horizontal through a wall, up through a roof, down through a floor."""

BLACK_BODY = 5.76
"""C0, W/(m²·K⁴), as GOST R 56734 takes it."""

CLOSED_THICKNESSES = (0.01, 0.02, 0.03, 0.05, 0.1, 0.15, 0.2, 0.3)
REFLECTIVE_THICKNESSES = (0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.12, 0.15, 0.2, 0.25)
REFLECTIVE_DROPS = tuple(range(1, 31))

# Keyed by (heat goes down, the air in the gap is below 0 °C).
_CLOSED = {
    (False, False): (0.13, 0.14, 0.14, 0.14, 0.15, 0.15, 0.15, 0.15),
    (False, True): (0.15, 0.15, 0.16, 0.17, 0.18, 0.18, 0.19, 0.19),
    (True, False): (0.14, 0.15, 0.16, 0.17, 0.18, 0.19, 0.19, 0.19),
    (True, True): (0.15, 0.19, 0.21, 0.22, 0.23, 0.24, 0.24, 0.24),
}
_STEFAN_BOLTZMANN = 5.67e-8


@dataclass(frozen=True)
class Surface(Entry):
    """A row of GOST R 56734, Table 2."""

    radiation: float  # W/(m²·K⁴); of a printed range the upper end, which gives the lower R


@cache
def surfaces() -> tuple[Surface, ...]:
    return tuple(
        Surface(row.text("surface"), row.text("english"), "GOST R 56734", "", row.number("high"))
        for row in shipped_rows("surfaces.csv", "surface")
    )


def find_surface(name: str) -> Surface:
    for surface in surfaces():
        if surface.is_called(name):
            return surface
    raise InputError(
        "unknown surface '{name}'. {hint} See `teplomer materials --surfaces`, or give a number.",
        name=name,
        hint=hint(surfaces(), name),
    )


def check_thickness(thickness: float, tabled: Sequence[float]) -> None:
    """Refuse a gap that its table does not cover."""
    if not tabled[0] <= thickness <= tabled[-1]:
        raise InputError(
            "a gap of {thickness:g} m is outside the standard's table, which covers {low:g} to "
            "{high:g} m. Check the thickness, or give the gap's resistance.",
            thickness=thickness,
            low=tabled[0],
            high=tabled[-1],
        )


def closed_gap_resistance(
    thickness: float, *, freezing: bool = False, flow: Flow = "horizontal", foil: bool = False
) -> float:
    """Resistance of a closed gap, m²·K/W, from its thickness in m.

    GOST 26254, Appendix 5, and GOST R 56734, Table 1; linear between rows, doubled by foil.
    """
    check_thickness(thickness, CLOSED_THICKNESSES)
    plain = interpolate(thickness, CLOSED_THICKNESSES, _CLOSED[flow == "down", freezing])
    return 2 * plain if foil else plain


def radiant_flux(warm: float, cold: float, radiation: tuple[float, float]) -> float:
    """Radiation across a gap, W/m², between faces in °C. GOST R 56734, formulas (6) and (7)."""
    reduced = 1 / (1 / radiation[0] + 1 / radiation[1] - 1 / BLACK_BODY)
    return reduced * (((warm + 273) / 100) ** 4 - ((cold + 273) / 100) ** 4)


def reflection_factor(radiation: tuple[float, float]) -> float:
    """The share of radiation left after repeated reflection. GOST R 56734, formula (10)."""
    warm, cold = radiation
    return 1 - (1 - cold / BLACK_BODY) ** 2 * (1 - warm / BLACK_BODY)


def convective_flux(thickness: float, drop: float) -> float:
    """Conduction and convection across a vertical gap, W/m², from m and K.

    GOST R 56734, formula (8) and Table 3, whose edge rows serve for drops beyond it.
    """
    column = [interpolate(thickness, REFLECTIVE_THICKNESSES, row) for row in _air_conductivities()]
    return interpolate(drop, REFLECTIVE_DROPS, column) * drop / thickness


def iso_6946_resistance(
    thickness: float, warm: float, cold: float, radiation: tuple[float, float]
) -> float:
    """Resistance of a vertical unventilated air layer by ISO 6946, m²·K/W, from m and °C."""
    drop = warm - cold
    convection = max(0.025 / thickness, 1.25 if drop <= 5 else 0.73 * drop ** (1 / 3))
    emittance = 1 / (BLACK_BODY / radiation[0] + BLACK_BODY / radiation[1] - 1)
    black = 4 * _STEFAN_BOLTZMANN * ((warm + cold) / 2 + 273.15) ** 3
    return float(1 / (convection + emittance * black))


@cache
def _air_conductivities() -> list[list[float]]:
    return [
        [row.number(f"d{round(100 * thickness)}cm") for thickness in REFLECTIVE_THICKNESSES]
        for row in shipped_rows("gap_conductivity.csv", "dt_k")
    ]
