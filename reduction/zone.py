"""One zone's resistance over a stretch of time. GOST 26254, 6.1, 6.3 and 6.6."""

from dataclasses import dataclass

from envelope.messages import Finding, Message
from reduction.formulas import actual_flux, resistance
from reduction.results import Means
from reduction.surface import surface_coefficient
from reduction.uncertainty import ErrorModel, Measured, Uncertain
from reduction.zone_record import Stretch

_LEAST_DIFFERENCE = 0.5  # K
LEAST_SURFACE_COVERAGE = 0.5


class NoResistanceError(Exception):
    """The readings give no resistance; the finding names the cause and the remedy."""

    def __init__(self, code: str, clause: str, message: Message) -> None:
        super().__init__(str(message))
        self.code, self.clause, self.message = code, clause, message

    def finding(self, place: str) -> Finding:
        message = Message("{place}: {cause}", place=place, cause=self.message)
        return Finding(self.code, "error", self.clause, message)


@dataclass(frozen=True)
class ZoneBalance:
    r0: Uncertain
    means: Means


def zone_balance(stretch: Stretch, errors: ErrorModel) -> ZoneBalance:
    """A ratio of means, never a mean of ratios. Raises `NoResistanceError`."""
    _require_readings(stretch)
    inside, outside = errors.mean(stretch, "air_inside"), errors.mean(stretch, "air_outside")
    difference = inside - outside
    _require_difference(stretch, Measured.of(difference))
    surface_inside = _surface(stretch, "surface_inside", "air_inside")
    if "flux" in stretch.zone.roles:
        measured = errors.mean(stretch, "flux")
        flux = _flux_from_plates(stretch, errors, measured, difference)
    else:
        measured = None
        flux = _flux_from_surface(stretch, errors, inside, difference)
    means = Means(
        inside.n,
        outside.n,
        surface_inside,
        _surface(stretch, "surface_outside", "air_outside"),
        None if measured is None else measured.n,
        flux.n,
    )
    return ZoneBalance(resistance(difference, flux), means)


def _surface(stretch: Stretch, role: str, air: str) -> float | None:
    """Taken through its difference from the air, which a dropout tilts far less than its level."""
    if role not in stretch.zone.roles:
        return None
    drop = stretch.values(air) - stretch.values(role)
    if stretch.coverage(drop) < LEAST_SURFACE_COVERAGE:
        return None
    return stretch.mean(stretch.values(air)) - stretch.mean(drop)


def _flux_from_plates(
    stretch: Stretch, errors: ErrorModel, measured: Uncertain, difference: Uncertain
) -> Uncertain:
    names = stretch.zone.roles["flux"]
    if measured.n * difference.n <= 0:
        message = Message(
            "the mean flux of {names} is {flux:.2f} W/m² while inside minus outside is "
            "{difference:.1f} K, so its sign is wrong. If the plate is reversed, set gain = -1; "
            "otherwise check that inside and outside are not swapped and that no lead is broken.",
            names=names,
            flux=measured.n,
            difference=difference.n,
        )
        raise NoResistanceError("flux-sign", "6.6", message)
    shares = stretch.shares("flux")
    plate = sum(share * errors.channels[name].resistance for name, share in shares.items())
    if difference.n / measured.n <= plate:
        message = Message(
            "the resistance of the plate {names}, {plate:g} m²·K/W, is more than that of plate "
            "and wall together. Check its resistance and its coefficient.",
            names=names,
            plate=plate,
        )
        raise NoResistanceError("plate-resistance", "6.6", message)
    return actual_flux(measured, difference, plate)


def _flux_from_surface(
    stretch: Stretch, errors: ErrorModel, inside: Uncertain, difference: Uncertain
) -> Uncertain:
    """The flux that formula (4) implies."""
    surface = errors.mean(stretch, "surface_inside")
    if not 0 < (inside.n - surface.n) / difference.n < 1:
        message = Message(
            "the inner surface, at {surface:.1f} °C, is not between the two air temperatures, so "
            "formula (4) gives nothing. Check the sensors' roles and offsets.",
            surface=surface.n,
        )
        raise NoResistanceError("surface-outside-range", "6.3", message)
    return (inside - surface) * errors.alpha(surface_coefficient(inside.n, surface.n))


def _require_readings(stretch: Stretch) -> None:
    if len(stretch.moments):
        return
    zone = stretch.zone
    message = Message(
        "{names} have no good readings at the same moments of the time used. Check that each is "
        "logged or imported, and for the same days.",
        names=[name for role in zone.essential for name in zone.roles[role]],
    )
    raise NoResistanceError("no-readings", "6.1", message)


def _require_difference(stretch: Stretch, difference: Measured) -> None:
    if abs(difference.value) <= max(_LEAST_DIFFERENCE, difference.error):
        message = Message(
            "there is no temperature difference: {inside} and {outside} differ by "
            "{difference:.2f} K on average. Check that they are the inside and the outside "
            "sensors, or test in colder weather.",
            inside=stretch.zone.roles["air_inside"],
            outside=stretch.zone.roles["air_outside"],
            difference=difference.value,
        )
        raise NoResistanceError("no-temperature-difference", "5.3", message)
