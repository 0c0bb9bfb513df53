"""Findings on a result, whatever the kind of test."""

from collections.abc import Iterator, Mapping

from description.channels import Channel
from description.elements import Element, Zone
from description.test import Description
from envelope.messages import Finding, InputError, Message, Severity
from reduction.results import ElementResult, Means
from reduction.uncertainty import (
    ASSUMED_ALPHA_ERROR,
    ASSUMED_FLUX_ERROR,
    ASSUMED_TEMPERATURE_ERROR,
    Measured,
    is_error_assumed,
)
from reduction.zone_record import Stretch

GREATEST_ERROR = 15.0  # %
_FULL_COVERAGE = 0.85  # just under the 7 slots of 8 that make a day count


def require_elements(description: Description) -> None:
    if not description.elements:
        raise InputError(
            "there is nothing to compute. Add [[elements]] with [[elements.zones]]; "
            "`teplomer init` writes an example."
        )


def by_severity(*findings: Finding) -> tuple[Finding, ...]:
    order = ("error", "warning", "info")
    return tuple(sorted(dict.fromkeys(findings), key=lambda finding: order.index(finding.severity)))


def check_error(place: str, r: Measured) -> Iterator[Finding]:
    if round(r.percent, 6) > GREATEST_ERROR:
        message = Message(
            "{place}: the error is {percent:.1f} %, above the permitted {limit:g} %.",
            place=place,
            percent=r.percent,
            limit=GREATEST_ERROR,
        )
        remedy = Message("Test in colder weather or use more accurate instruments.")
        yield Finding("error-too-large", "error", "6.9", message, remedy)


def is_held_to_limit(element: Element, zone: Zone) -> bool:
    """The error of α reaches the limit by itself, yet 6.3 allows formula (4) for a zone.

    So where the element has other zones, only its reduced R0 must keep within the limit.
    """
    return bool(zone.flux) or len(element.zones) == 1


def check_zone_error(place: str, r: Measured, element: Element, zone: Zone) -> Iterator[Finding]:
    if zone.flux:
        yield from check_error(place, r)
    elif any(check_error(place, r)):
        message = Message(
            "{place}: by formula (4) the error is {percent:.1f} %, above {limit:g} %.",
            place=place,
            percent=r.percent,
            limit=GREATEST_ERROR,
        )
        remedy = Message("A flux plate on this zone would lessen it.")
        severity: Severity = "error" if is_held_to_limit(element, zone) else "warning"
        yield Finding("error-too-large", severity, "6.9", message, remedy)


def check_clear_field(place: str, homogeneity: Measured) -> Iterator[Finding]:
    if round(homogeneity.value - homogeneity.error, 6) > 1:
        message = Message(
            "{place}: the homogeneity factor is {value:.2f}, above 1.",
            place=place,
            value=homogeneity.value,
        )
        remedy = Message("Check that the first zone is the clear field.")
        yield Finding("homogeneity-above-one", "warning", "6.10", message, remedy)


def check_direction(place: str, means: Means) -> Iterator[Finding]:
    if means.air_inside < means.air_outside:
        message = Message(
            "{place}: it was warmer outside than inside, while the standard is for winter.",
            place=place,
        )
        remedy = Message("Check that inside and outside are not swapped.")
        yield Finding("heat-flows-inward", "warning", "1.4", message, remedy)


def check_surfaces(place: str, means: Means) -> Iterator[Finding]:
    chain = (means.air_inside, means.surface_inside, means.surface_outside, means.air_outside)
    known = [t for t in chain if t is not None]
    if known != sorted(known, reverse=means.air_inside > means.air_outside):
        message = Message(
            "{place}: the mean temperatures, {temperatures:.1f} °C, do not run in order from the "
            "inside air to the outside air.",
            place=place,
            temperatures=known,
        )
        remedy = Message("Check the surface sensors' roles and offsets.")
        yield Finding("surfaces-out-of-order", "warning", "6.1", message, remedy)


def check_coverage(place: str, stretch: Stretch) -> Iterator[Finding]:
    for name in stretch.zone.channels:
        if (share := stretch.coverage(stretch.channel(name))) < _FULL_COVERAGE:
            message = Message(
                "{place}: '{name}' has good readings for only {percent:.0f} % of the time used.",
                place=place,
                name=name,
                percent=100 * share,
            )
            yield Finding("channel-incomplete", "warning", "5.6", message)


def note_missing_surfaces(element: ElementResult) -> Iterator[Finding]:
    names = [zone.name for zone in element.zones if zone.means and not zone.points]
    if element.designed.outside is not None and names:
        message = Message(
            "{place}: the surface temperature at design conditions is not found where the inner "
            "surface has no readings: {names}.",
            place=element.name,
            names=names,
        )
        remedy = Message("Give these zones surface_inside.")
        yield Finding("no-surface-temperature", "info", "6.11", message, remedy)


def note_formula_4(place: str, zone: Zone) -> Iterator[Finding]:
    if not zone.flux:
        given = zone.alpha_error_percent
        message = Message(
            "{place}: with no flux plate, the resistance is by formula (4). The error of α is "
            "assumed to be {percent:g} %.",
            place=place,
            percent=ASSUMED_ALPHA_ERROR if given is None else given,
        )
        yield Finding("no-plate", "info", "6.3", message)


def note_assumed_errors(channels: Mapping[str, Channel]) -> Iterator[Finding]:
    assumed = {name: c.quantity for name, c in channels.items() if is_error_assumed(c)}
    if names := [name for name, quantity in assumed.items() if quantity == "temperature"]:
        message = Message(
            "No error is given for {names}; ±{error:g} K is assumed.",
            names=names,
            error=ASSUMED_TEMPERATURE_ERROR,
        )
        yield Finding("error-assumed", "info", "6.8", message)
    if names := [name for name, quantity in assumed.items() if quantity == "flux"]:
        message = Message(
            "No error is given for {names}; ±{error:g} % is assumed.",
            names=names,
            error=ASSUMED_FLUX_ERROR,
        )
        yield Finding("error-assumed", "info", "6.8", message)
