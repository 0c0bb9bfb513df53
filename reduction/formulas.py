"""The formulas of GOST 26254, section 6. Inputs are means over time, in °C, W/m² and m²·K/W."""

from collections.abc import Sequence

from reduction.uncertainty import Uncertain


def actual_flux(
    measured: Uncertain, bare: Uncertain, covered: Uncertain, plate: float
) -> Uncertain:
    """Flux through the bare wall from that through a plate of resistance `plate`. Formula (5).

    `bare` and `covered` are the temperature differences beside the plate and through it: both
    from air to air in the first form, and from surface to surface in the second.
    """
    return measured * bare / (covered - measured * plate)


def actual_flux_over_gap(
    measured: Uncertain, plate: float, r_inside: float, r_skin: float, r_gap: float
) -> Uncertain:
    """The same where the plate is on a thin skin over an air gap. Formula (6)."""
    return measured * (1 + plate / (r_inside + r_skin + 0.5 * r_gap))


def gap_convection(velocity: float) -> float:
    """αk in a ventilated gap, W/(m²·K), from the air's speed in m/s. Formula (7)."""
    return 5.5 + 5.7 * velocity


def ventilated_gap_resistance(alpha_convective: float, alpha_radiant: float) -> float:
    """Formula (7)."""
    return 0.86 / (alpha_convective + alpha_radiant)


def resistance(difference: Uncertain, flux: Uncertain) -> Uncertain:
    """Formula (8), and each term of (1) and (3) and their sum, from the temperatures across it."""
    return difference / flux


def conductivity(thickness: float, layer_resistance: Uncertain) -> Uncertain:
    """λ in W/(m·K), from a thickness in m. Formula (9)."""
    return thickness / layer_resistance


def reduced_resistance(areas: Sequence[float], resistances: Sequence[Uncertain]) -> Uncertain:
    """Resistance of zones side by side, from areas in m². Formula (2)."""
    return sum(areas) / sum(a / r for a, r in zip(areas, resistances, strict=True))


def moisture_content(wet: float, dry: float) -> float:
    """A material's moisture in % of its dry mass. 5.7."""
    return 100 * (wet - dry) / dry
