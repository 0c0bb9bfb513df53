"""One zone's resistance over a stretch of time. GOST 26254, 6.1, 6.3 and 6.6."""

from dataclasses import dataclass, replace

from description.elements import Zone, ZoneGap
from envelope.gaps import Flow, closed_gap_resistance
from envelope.messages import Finding, Message
from reduction import formulas
from reduction.record import Floats
from reduction.results import FluxInputs, Means
from reduction.surface import convective_coefficient, radiant_coefficient
from reduction.uncertainty import ErrorModel, Measured, Uncertain, nominal
from reduction.zone_record import Stretch

_LEAST_DIFFERENCE = 0.5  # K
LEAST_SURFACE_COVERAGE = 0.5
_USUAL_R_INSIDE = 0.115  # m²·K/W; 6.6 allows it in formula (6)


class NoResistanceError(Exception):
    """The readings give no resistance; the finding names the cause and the remedy."""

    def __init__(self, code: str, clause: str, message: Message, remedy: Message) -> None:
        super().__init__(str(message))
        self._code, self._clause, self._cause, self._remedy = code, clause, message, remedy

    def finding(self, place: str) -> Finding:
        message = Message("{place}: {cause}", place=place, cause=self._cause)
        return Finding(self._code, "error", self._clause, message, self._remedy)


@dataclass(frozen=True)
class ZoneBalance:
    """`temperatures` has the mean, with its error, of each air and surface that has readings."""

    r0: Uncertain
    means: Means
    flux: Uncertain
    temperatures: dict[str, Uncertain]
    inputs: FluxInputs


def zone_balance(
    stretch: Stretch, errors: ErrorModel, zone: Zone | None = None, flow: Flow = "horizontal"
) -> ZoneBalance:
    """A ratio of means, never a mean of ratios. Raises `NoResistanceError`.

    `zone` adds what the readings do not show: a gap behind the plate, or the error of α.
    """
    _require_readings(stretch)
    t = _temperatures(stretch, errors)
    difference = t["air_inside"] - t["air_outside"]
    _require_difference(stretch, Measured.of(difference))
    measured = None
    if "flux" in stretch.zone.roles:
        measured = errors.mean(stretch, "flux")
        plate = _plate_resistance(stretch, errors, nominal(measured), nominal(difference))
        if zone and zone.gap:
            flux, inputs = _flux_over_gap(measured, plate, t, zone.gap, flow)
        else:
            flux, inputs = _flux_through_solid(measured, plate, t)
    else:
        alpha_error = zone.alpha_error_percent if zone else None
        flux, inputs = _flux_from_surface(t, errors, flow, alpha_error)
    plain = {role: nominal(value) for role, value in t.items()}
    means = Means(
        plain["air_inside"],
        plain["air_outside"],
        plain.get("surface_inside"),
        plain.get("surface_outside"),
        None if measured is None else nominal(measured),
        nominal(flux),
    )
    return ZoneBalance(formulas.resistance(difference, flux), means, flux, t, inputs)


def mean_beside(stretch: Stretch, values: Floats, air: str) -> float | None:
    """A surface's mean through its difference from the air, which a dropout tilts far less."""
    drop = stretch.values(air) - values
    if stretch.coverage(drop) < LEAST_SURFACE_COVERAGE:
        return None
    return stretch.mean(stretch.values(air)) - stretch.mean(drop)


def _temperatures(stretch: Stretch, errors: ErrorModel) -> dict[str, Uncertain]:
    found = {air: errors.mean(stretch, air) for air in ("air_inside", "air_outside")}
    for role in ("surface_inside", "surface_outside", "plate_surface", "gap_temperature"):
        if role in stretch.zone.roles:
            air = "air_outside" if role == "surface_outside" else "air_inside"
            if (mean := mean_beside(stretch, stretch.values(role), air)) is not None:
                found[role] = mean + errors.error(stretch, role)
    return found


def _plate_resistance(
    stretch: Stretch, errors: ErrorModel, measured: float, difference: float
) -> float:
    """That of the zone's plates, once their flux is known to make sense."""
    names = stretch.zone.roles["flux"]
    if measured * difference <= 0:
        message = Message(
            "the mean flux of {names} is {flux:.2f} W/m² while inside minus outside is "
            "{difference:.1f} K, so its sign is wrong.",
            names=names,
            flux=measured,
            difference=difference,
        )
        remedy = Message(
            "If the plate is reversed, set gain = -1; otherwise check that inside and outside are "
            "not swapped and that no lead is broken."
        )
        raise NoResistanceError("flux-sign", "6.6", message, remedy)
    shares = stretch.shares("flux")
    plate = sum(share * errors.channels[name].resistance for name, share in shares.items())
    if difference / measured <= plate:
        message = Message(
            "the resistance of the plate {names}, {plate:g} m²·K/W, is more than that of plate "
            "and wall together.",
            names=names,
            plate=plate,
        )
        remedy = Message("Check its resistance and its coefficient.")
        raise NoResistanceError("plate-resistance", "6.6", message, remedy)
    return plate


def _flux_through_solid(
    measured: Uncertain, plate: float, t: dict[str, Uncertain]
) -> tuple[Uncertain, FluxInputs]:
    """Formula (5): its second form where the plate's face and both surfaces have readings."""
    if not {"plate_surface", "surface_inside", "surface_outside"} <= t.keys():
        difference = t["air_inside"] - t["air_outside"]
        return formulas.actual_flux(measured, difference, difference, plate), FluxInputs("5", plate)
    bare = t["surface_inside"] - t["surface_outside"]
    covered = t["plate_surface"] - t["surface_outside"]
    if nominal(bare) / nominal(measured) <= 0 or nominal(covered) / nominal(measured) <= plate:
        message = Message(
            "the surfaces, at {inner:.1f} and {outer:.1f} °C, and the plate's face, at {face:.1f} "
            "°C, do not fit the flux, so formula (5) gives nothing.",
            inner=nominal(t["surface_inside"]),
            outer=nominal(t["surface_outside"]),
            face=nominal(t["plate_surface"]),
        )
        remedy = Message("Check the sensors' roles and offsets.")
        raise NoResistanceError("plate-surface", "6.6", message, remedy)
    inputs = FluxInputs("5-surface", plate, nominal(t["plate_surface"]))
    return formulas.actual_flux(measured, bare, covered, plate), inputs


def _flux_over_gap(
    measured: Uncertain, plate: float, t: dict[str, Uncertain], gap: ZoneGap, flow: Flow
) -> tuple[Uncertain, FluxInputs]:
    """Formula (6), with the gap's resistance as given, by Appendix 5 or by formula (7)."""
    inside = nominal(t["air_inside"])
    r_inside = nominal((inside - t["surface_inside"]) / measured) if "surface_inside" in t else 0
    if r_inside <= 0:
        r_inside = _USUAL_R_INSIDE
    inputs = FluxInputs("6", plate, r_inside=r_inside, r_skin=gap.skin_resistance)
    if gap.thickness:
        r_gap = closed_gap_resistance(gap.thickness, flow=flow, foil=gap.foil)
        middle = inside - nominal(measured) * (r_inside + gap.skin_resistance + r_gap / 2)
        freezing = (nominal(t["gap_temperature"]) if "gap_temperature" in t else middle) < 0
        r_gap = closed_gap_resistance(gap.thickness, freezing=freezing, flow=flow, foil=gap.foil)
        inputs = replace(inputs, gap_source="appendix-5")
    elif gap.resistance:
        r_gap, inputs = gap.resistance, replace(inputs, gap_source="given")
    else:
        convective, radiant = formulas.gap_convection(gap.velocity or 0), gap.alpha_radiant or 0
        r_gap = formulas.ventilated_gap_resistance(convective, radiant)
        inputs = replace(
            inputs, gap_source="formula-7", alpha_convective=convective, alpha_radiant=radiant
        )
    flux = formulas.actual_flux_over_gap(measured, plate, r_inside, gap.skin_resistance, r_gap)
    return flux, replace(inputs, r_gap=r_gap)


def _flux_from_surface(
    t: dict[str, Uncertain], errors: ErrorModel, flow: Flow, alpha_error: float | None
) -> tuple[Uncertain, FluxInputs]:
    """The flux that formula (4) implies."""
    inside, surface = t["air_inside"], t["surface_inside"]
    if not 0 < nominal((inside - surface) / (inside - t["air_outside"])) < 1:
        message = Message(
            "the inner surface, at {surface:.1f} °C, is not between the two air temperatures, so "
            "formula (4) gives nothing.",
            surface=nominal(surface),
        )
        remedy = Message("Check the sensors' roles and offsets.")
        raise NoResistanceError("surface-outside-range", "6.3", message, remedy)
    convective = convective_coefficient(inside - surface, flow)
    radiant = radiant_coefficient((inside + surface) / 2)
    flux = (inside - surface) * errors.alpha(convective + radiant, alpha_error)
    return flux, FluxInputs(
        "4", alpha_convective=nominal(convective), alpha_radiant=nominal(radiant)
    )


def _require_readings(stretch: Stretch) -> None:
    if len(stretch.moments):
        return
    zone = stretch.zone
    message = Message(
        "{names} have no good readings at the same moments of the time used.",
        names=[name for role in zone.essential for name in zone.roles[role]],
    )
    remedy = Message("Check that each is logged or imported, and for the same days.")
    raise NoResistanceError("no-readings", "6.1", message, remedy)


def _require_difference(stretch: Stretch, difference: Measured) -> None:
    if abs(difference.value) <= max(_LEAST_DIFFERENCE, difference.error):
        message = Message(
            "there is no temperature difference: {inside} and {outside} differ by "
            "{difference:.2f} K on average.",
            inside=stretch.zone.roles["air_inside"],
            outside=stretch.zone.roles["air_outside"],
            difference=difference.value,
        )
        remedy = Message(
            "Check that they are the inside and the outside sensors, or test in colder weather."
        )
        raise NoResistanceError("no-temperature-difference", "5.3", message, remedy)
