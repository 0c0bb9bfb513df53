"""The formulas of GOST 26254, section 6. Inputs are means over time, in °C, W/m² and m²·K/W."""

from collections.abc import Sequence

from reduction.uncertainty import Uncertain


def actual_flux(measured: Uncertain, difference: Uncertain, plate: float) -> Uncertain:
    """Flux through the bare wall from that through a plate of resistance `plate`. Formula (5)."""
    return measured * difference / (difference - measured * plate)


def resistance(difference: Uncertain, flux: Uncertain) -> Uncertain:
    """Each term of formulas (1) and (3), and their sum, from the temperatures across it."""
    return difference / flux


def reduced_resistance(areas: Sequence[float], resistances: Sequence[Uncertain]) -> Uncertain:
    """Resistance of zones side by side, from areas in m². Formula (2)."""
    return sum(areas) / sum(a / r for a, r in zip(areas, resistances, strict=True))
