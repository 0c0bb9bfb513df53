"""Protection from excess moisture by SP 50.13330, section 8."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate, pairwise
from statistics import fmean

from envelope.climate import MONTH_DAYS, Months
from envelope.humidity import SATURATION_SLOPE, saturation_pressure, vapour_pressure
from envelope.interpolation import interpolate
from envelope.layers import Profile, WallLayer
from envelope.messages import Finding, Message, Severity
from envelope.result import NOT_IN_JSON, Result

_CLAUSE = "SP 50.13330, 8"
_TO_PERCENT_KG = 0.0024  # mg/h over days to kg, in per cent
_POINTS_IN_LAYER = 20


@dataclass(frozen=True)
class VapourCurve:
    """Pressures through the wall in the coldest month, Pa, were no vapour to condense."""

    month: int  # January is 1
    x: tuple[float, ...]  # m from the inner surface
    pressure: tuple[float, ...]
    saturation: tuple[float, ...]


@dataclass(frozen=True)
class VapourCheck(Result):
    """Vapour resistances are in m²·h·Pa/mg and pressures in Pa."""

    plane: float  # of greatest wetting, m from the inner surface
    resistance_inside: float  # from the room to the plane
    resistance_outside: float
    required_yearly: float  # formula (8.1); infinite where the wall can never dry
    required_winter: float  # formula (8.2)
    passed: bool
    room_pressure: float
    yearly_saturation: float  # E at the plane
    winter_saturation: float  # E0 at the plane
    winter_days: int  # z0
    curve: VapourCurve = field(metadata=NOT_IN_JSON)


def layer_vapour_resistance(layer: WallLayer) -> float | None:
    """Thickness over permeability, m²·h·Pa/mg; None where it is unknown or infinite."""
    if layer.vapour_resistance is not None:
        return layer.vapour_resistance
    return layer.thickness / layer.vapour_permeability if layer.vapour_permeability else None


def check_vapour(
    profile: Profile, humidity: float, months: Months | None
) -> tuple[VapourCheck | None, list[Finding]]:
    """Formulas (8.1) and (8.2) for a room's humidity in %, or the reason why they cannot be had."""
    found = [layer_vapour_resistance(layer) for layer in profile.layers]
    resistances = [resistance for resistance in found if resistance is not None]
    severity: Severity = "info"
    if months is None:
        reason = Message(
            "The vapour check needs the monthly climate: give a city that has it, or "
            "monthly_temperatures and monthly_vapour_pressures in [design]."
        )
    elif len(resistances) < len(found) or not any(resistances):
        # Metal or glass on the cold side makes the wettest wall of all.
        if any(layer.vapour_permeability == 0 for layer in profile.layers):
            severity = "warning"
        reason = Message(
            "The vapour check needs a vapour_permeability above zero or a vapour_resistance "
            "for these layers: {numbers}.",
            numbers=[n for n, r in enumerate(found, 1) if r is None or not any(found)],
        )
    elif min(months.temperatures) >= profile.inside:
        reason = Message("No month is colder than the room, so there is no vapour check.")
    else:
        return _Diffusion(profile, resistances, humidity, months).check()
    return None, [Finding("no-vapour-check", severity, _CLAUSE, reason)]


class _Diffusion:
    """A wall in a climate. A place in it is counted in layers: 1.5 is the middle of the second."""

    def __init__(
        self, profile: Profile, resistances: Sequence[float], humidity: float, months: Months
    ) -> None:
        self.profile, self.months = profile, months
        self.passed_resistances = list(accumulate(resistances, initial=0.0))
        self.depths = list(accumulate((layer.thickness for layer in profile.layers), initial=0.0))
        self.total = self.passed_resistances[-1]
        self.room = vapour_pressure(profile.inside, humidity)
        self.coldest = months.temperatures.index(min(months.temperatures))
        frosty = [n for n, temperature in enumerate(months.temperatures) if temperature < 0]
        self.winter_days = sum(MONTH_DAYS[n] for n in frosty)
        # Without frost (8.2) asks nothing, and the coldest month places the plane.
        winter = frosty or [self.coldest]
        self.winter_temperature = fmean(months.temperatures[n] for n in winter)
        self.winter_pressure = fmean(months.vapour_pressures[n] for n in winter)

    def check(self) -> tuple[VapourCheck, list[Finding]]:
        plane = self.wettest_plane()
        inside = _at(plane, self.passed_resistances)
        outside = self.total - inside
        yearly_saturation = self.yearly_saturation(plane)
        winter_saturation = self.saturation(plane, self.winter_temperature)
        capacity, unknown = self.capacity(plane)
        yearly = winter = 0.0
        if outside > 1e-9:
            drying = yearly_saturation - fmean(self.months.vapour_pressures)
            yearly = _quotient((self.room - yearly_saturation) * outside, drying)
            days = _TO_PERCENT_KG * self.winter_days
            eta = days * (winter_saturation - self.winter_pressure) / outside
            winter = _quotient(days * (self.room - winter_saturation), capacity + eta)
        check = VapourCheck(
            plane=_at(plane, self.depths),
            resistance_inside=inside,
            resistance_outside=outside,
            required_yearly=yearly,
            required_winter=winter,
            passed=inside >= max(yearly, winter),
            room_pressure=self.room,
            yearly_saturation=yearly_saturation,
            winter_saturation=winter_saturation,
            winter_days=self.winter_days,
            curve=self.curve(),
        )
        return check, list(_findings(check, self.profile.layers, unknown))

    def saturation(self, place: float, outside: float) -> float:
        return saturation_pressure(_at(place, self.profile.temperatures_at(outside)))

    def pressure(self, place: float, outside: float) -> float:
        share = _at(place, self.passed_resistances) / self.total
        return self.room - share * (self.room - outside)

    def wettest_plane(self) -> float:
        """Clause 8.5: where e − E peaks inside the wall, or else the outer surface.

        Of several peaks, in layers or at joints, the highest is taken.
        """
        count = len(self.profile.layers)
        peaks = [self.peak(index) for index in range(count)]
        places = [index + share for index, share in enumerate(peaks) if 0 < share < 1]
        places += [n for n, pair in enumerate(pairwise(peaks), 1) if pair == (1, 0)]

        def excess(place: float) -> float:
            saturation = self.saturation(place, self.winter_temperature)
            return self.pressure(place, self.winter_pressure) - saturation

        return max(places, key=excess, default=count)

    def peak(self, index: int) -> float:
        """The share of a layer's thickness at which (273 + t)²/E(t) reaches f, formula (8.7)."""
        warm, cold = self.profile.temperatures_at(self.winter_temperature)[index : index + 2]
        fall = self.pressure(index, self.winter_pressure)
        fall -= self.pressure(index + 1, self.winter_pressure)

        def rises(share: float) -> bool:
            t = warm + share * (cold - warm)
            return saturation_pressure(t) * SATURATION_SLOPE / (273 + t) ** 2 * (warm - cold) > fall

        if rises(1) or not rises(0):
            return int(rises(1))
        low, high = 0.0, 1.0
        while high - low > 1e-9:
            middle = (low + high) / 2
            low, high = (middle, high) if rises(middle) else (low, middle)
        return (low + high) / 2

    def yearly_saturation(self, place: float) -> float:
        """E of formula (8.4): winter is below −5 °C and summer above 5 °C."""
        seasons: dict[int, list[float]] = {}
        for temperature in self.months.temperatures:
            seasons.setdefault((temperature > 5) - (temperature < -5), []).append(temperature)
        return sum(len(s) * self.saturation(place, fmean(s)) for s in seasons.values()) / 12

    def capacity(self, place: float) -> tuple[float, list[int]]:
        """ρ·δ·Δw of formula (8.2), kg/m² times %, and the numbers of the layers that lack it."""
        layers = self.profile.layers
        if place % 1:
            shares = {int(place): 2 / 3 if len(layers) == 1 else 1.0}
        else:
            shares = {n: 0.5 for n in (int(place) - 1, int(place)) if n < len(layers)}
        total, unknown = 0.0, []
        for index, share in shares.items():
            layer = layers[index]
            if layer.density and layer.moisture_gain:
                total += layer.density * share * layer.thickness * layer.moisture_gain
            elif not layer.gap:
                unknown.append(index + 1)
        return total, unknown

    def curve(self) -> VapourCurve:
        places = [n / _POINTS_IN_LAYER for n in range(len(self.depths[1:]) * _POINTS_IN_LAYER + 1)]
        temperature = self.months.temperatures[self.coldest]
        pressure = self.months.vapour_pressures[self.coldest]
        return VapourCurve(
            month=self.coldest + 1,
            x=tuple(_at(place, self.depths) for place in places),
            pressure=tuple(self.pressure(place, pressure) for place in places),
            saturation=tuple(self.saturation(place, temperature) for place in places),
        )


def _at(place: float, at_joints: Sequence[float]) -> float:
    return interpolate(place, range(len(at_joints)), at_joints)


def _quotient(inflow: float, relief: float) -> float:
    """A required resistance: none where no vapour comes in, unbounded where none can leave."""
    if inflow <= 0:
        return 0.0
    return inflow / relief if relief > 0 else math.inf


def _findings(
    check: VapourCheck, layers: Sequence[WallLayer], unknown: list[int]
) -> Iterator[Finding]:
    if check.resistance_inside < check.required_yearly:
        message = Message(
            "Moisture builds up from year to year: the vapour resistance from the room to the "
            "plane of greatest wetting is {actual:.2f} m²·h·Pa/mg, and {needed:.2f} is needed.",
            actual=check.resistance_inside,
            needed=check.required_yearly,
        )
        yield Finding("vapour-yearly", "error", "SP 50.13330, (8.1)", message)
    if check.resistance_inside < check.required_winter:
        message = Message(
            "The wall gains too much moisture in winter: the vapour resistance from the room to "
            "the plane of greatest wetting is {actual:.2f} m²·h·Pa/mg, and {needed:.2f} is needed.",
            actual=check.resistance_inside,
            needed=check.required_winter,
        )
        yield Finding("vapour-winter", "error", "SP 50.13330, (8.2)", message)
        if unknown:
            message = Message(
                "Layers without density and moisture_gain were taken to hold no water: {numbers}.",
                numbers=unknown,
            )
            yield Finding("no-moisture-gain", "warning", "SP 50.13330, (8.2)", message)
    if any(layer.gap in ("foil", "reflective") and not layer.vapour_resistance for layer in layers):
        message = Message(
            "Foil stops vapour. The check counts that only where the foil is a layer of its own, "
            "with a vapour_resistance."
        )
        yield Finding("foil-vapour", "info", _CLAUSE, message)
