"""Findings on a plan. An `error` says that the test cannot succeed as it is described."""

import math
from collections.abc import Iterator

from description.elements import Element
from envelope.messages import Finding, Message
from reduction.plan.results import Outcome, OutsideRange, Weather, ZonePlan
from reduction.plan.trial import COLDEST, Trial

_RARE_FROST = -20.0  # °C
_SMALL_DIFFERENCE = 10.0  # K


def check_reach(
    trial: Trial, zone: ZonePlan, limit: float, frost: float | None
) -> Iterator[Finding]:
    """`frost` is the coldest weather that the place can be counted on to have."""
    frost = COLDEST if frost is None else max(frost, COLDEST)
    if zone.warmest and zone.warmest.outside >= frost:
        return
    best = trial.at(frost)
    message = Message(
        "{place}: R₀ = {r0:.2f} m²·K/W cannot be measured within {limit:g} % with these "
        "instruments. Even at {outside:g} °C outside the flux is {flux:.1f} W/m² and the error is "
        "{percent:.1f} %.",
        place=trial.place,
        r0=trial.r0,
        limit=limit,
        outside=frost,
        flux=best.flux,
        percent=best.r0.percent,
    )
    remedy = _remedy(trial, best, limit)
    yield Finding("error-out-of-reach", "error", "5.3", message, remedy)


def _remedy(trial: Trial, outcome: Outcome, limit: float) -> Message:
    if not all(zone.flux for zone in trial.zones):
        return Message("Formula (4) carries the error of α. Use a flux plate in its place.")
    rest = trial.with_exact_flux().at(outcome.outside).r0.percent
    if rest >= limit:
        return Message(
            "The temperature sensors alone give {percent:.1f} %. Use more accurate ones.",
            percent=rest,
        )
    allowed = math.sqrt(limit**2 - rest**2)
    return Message(
        "Use a meter or a range that reads this flux within ±{error:.2f} W/m² ({percent:.1f} %).",
        error=outcome.flux * allowed / 100,
        percent=allowed,
    )


def check_expected(
    trial: Trial, zone: ZonePlan, limit: float, weather: Weather
) -> Iterator[Finding]:
    """A mean of the climate leaves room to wait for a colder spell; a set temperature does not."""
    expected = zone.expected
    if expected is None or zone.warmest is None:
        return
    is_set = weather.basis in ("given", "chamber")
    if expected.outside > zone.warmest.outside:
        message = Message(
            "{place}: at {outside:.1f} °C outside the error would be {percent:.1f} %, above "
            "{limit:g} %. It needs {needed:.1f} °C or colder.",
            place=trial.place,
            outside=expected.outside,
            percent=expected.r0.percent,
            limit=limit,
            needed=zone.warmest.outside,
        )
        remedy = _remedy(trial, expected, limit)
        yield Finding("too-mild", "error" if is_set else "warning", "5.3", message, remedy)
    if zone.coldest and expected.outside < zone.coldest.outside:
        message = Message(
            "{place}: at {outside:.1f} °C outside the flux would be {flux:.1f} W/m², beyond the "
            "meter's range.",
            place=trial.place,
            outside=expected.outside,
            flux=expected.flux,
        )
        remedy = Message("Set a higher range.")
        yield Finding("beyond-range", "error" if is_set else "warning", "5.4", message, remedy)


def check_overlap(warmest: float, coldest: float | None, limit: float) -> Iterator[Finding]:
    if coldest is not None and coldest > warmest:
        message = Message(
            "No weather suits: an error within {limit:g} % needs {warmest:.1f} °C or colder, but "
            "below {coldest:.1f} °C the flux is beyond a meter's range.",
            limit=limit,
            warmest=warmest,
            coldest=coldest,
        )
        remedy = Message("Change the meter or its range, or permit a greater error.")
        yield Finding("no-common-range", "error", "5.3", message, remedy)


def check_climate(suitable: OutsideRange | None, weather: Weather) -> Iterator[Finding]:
    if weather.outside is not None and weather.basis != "design":
        return
    if suitable and suitable.warmest < _RARE_FROST:
        message = Message(
            "Few places stay below {warmest:.1f} °C for days on end.", warmest=suitable.warmest
        )
        remedy = Message("Check the forecast, or use more accurate instruments.")
        yield Finding("hard-frost-needed", "warning", "5.3", message, remedy)
    if weather.outside is None:
        message = Message("The weather to expect is not known.")
        remedy = Message("Give --outside, or a city in [design].")
        yield Finding("no-expected-weather", "info", "5.3", message, remedy)


def check_difference(suitable: OutsideRange | None, weather: Weather) -> Iterator[Finding]:
    if suitable is None or weather.basis == "chamber":
        return
    if (difference := weather.inside - suitable.warmest) < _SMALL_DIFFERENCE:
        message = Message(
            "The instruments would allow a difference of only {difference:.1f} K, but then sun "
            "and stored heat outweigh their error.",
            difference=difference,
        )
        remedy = Message(
            "The standard is for winter: wait for a difference of {advised:g} K or more.",
            advised=_SMALL_DIFFERENCE,
        )
        yield Finding("small-difference", "warning", "1.4", message, remedy)


def note_inside(inside: float) -> Finding:
    message = Message("The inside air is assumed to be at {inside:g} °C.", inside=inside)
    remedy = Message("Give --inside, or inside in [design].")
    return Finding("inside-assumed", "info", "5.3", message, remedy)


def note_element(element: Element) -> Iterator[Finding]:
    if len(element.zones) > 1:
        message = Message(
            "{place}: every zone is planned with the design R₀ of the clear field. A thermal "
            "bridge passes more heat, so leave its meter room in the range.",
            place=element.name,
        )
        yield Finding("zones-as-field", "info", "5.3", message)
    if element.adjacent is not None:
        message = Message(
            "{place}: its outside air is that of the unheated space, which is milder than the "
            "weather.",
            place=element.name,
        )
        remedy = Message("Give its temperature with --outside.")
        yield Finding("adjacent-space", "warning", "5.3", message, remedy)
