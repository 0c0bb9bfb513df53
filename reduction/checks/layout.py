"""The specimen's size and where the sensors stand. GOST 26254, 2.2 and section 4."""

from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from description.elements import Element
from description.test import Description
from envelope.messages import Finding, Message
from reduction.results import ElementResult

_LEAST_SPECIMEN = (1.0, 1.5)  # m, the shorter side and the longer
_LEAST_THICKNESSES = 4
_AREA_TOLERANCE = 0.05

_FROM_FLOOR = (0.1, 0.25, 0.75, 1.5)  # m
_FROM_CEILING = (0.25, 0.1)
_HIGH_ROOM = 5.0
_HEIGHT_TOLERANCE = 0.05


def check_layout(description: Description, results: Sequence[ElementResult]) -> Iterator[Finding]:
    for element, result in zip(description.elements, results, strict=True):
        if description.chamber:
            yield from _check_specimen(element, result.designed.thickness)
        yield from _check_area(element, result.area)
        yield from _check_sections(element)
        yield from _note_one_zone(element)
        yield from _check_ventilated_gap(element)
        yield from _check_air_sensors(element)
    yield from _check_own_plates(description)
    yield from _check_vertical(description)


def _check_specimen(element: Element, thickness: float | None) -> Iterator[Finding]:
    if not (element.width and element.height and thickness):
        message = Message("{place}: the specimen's size is not fully checked.", place=element.name)
        remedy = Message("Give width, height, and thickness or layers.")
        yield Finding("specimen-size-unknown", "info", "2.2", message, remedy)
    if element.width and element.height:
        sides = sorted((element.width, element.height))
        least = [max(side, _LEAST_THICKNESSES * (thickness or 0)) for side in _LEAST_SPECIMEN]
        if any(side < round(limit, 6) for side, limit in zip(sides, least, strict=True)):
            message = Message(
                "{place}: the specimen is {long:g} × {short:g} m, and must be at least "
                "{least_long:.3g} × {least_short:.3g} m. Heat lost at its edges tilts the result.",
                place=element.name,
                long=sides[1],
                short=sides[0],
                least_long=least[1],
                least_short=least[0],
            )
            yield Finding("specimen-too-small", "error", "2.2", message)


def _check_area(element: Element, area: float) -> Iterator[Finding]:
    """Less is no mistake: a wall may have a window."""
    whole = (element.width or 0) * (element.height or 0)
    if whole and area > whole * (1 + _AREA_TOLERANCE):
        message = Message(
            "{place}: the zones total {area:.4g} m², more than the element's {whole:.4g} m².",
            place=element.name,
            area=area,
            whole=whole,
        )
        remedy = Message("Check the areas.")
        yield Finding("zones-exceed-element", "warning", "6.2", message, remedy)


def _check_sections(element: Element) -> Iterator[Finding]:
    field = element.zones[0]
    if len(field.flux or field.surface_inside) < 2:
        message = Message(
            "{place}: the clear field is measured in one section, while the standard asks for at "
            "least two.",
            place=element.name,
        )
        yield Finding("single-section", "info", "4.6", message)


def _note_one_zone(element: Element) -> Iterator[Finding]:
    if len(element.zones) == 1 and not element.reference_resistance:
        message = Message(
            "{place}: only the clear field is measured. The reduced R₀ equals it and counts no "
            "joints or inclusions, and the homogeneity is not judged.",
            place=element.name,
        )
        yield Finding("single-zone", "info", "4.7", message)


def _check_ventilated_gap(element: Element) -> Iterator[Finding]:
    zones = element.zones
    in_layers = any(layer.gap and layer.gap.kind == "ventilated" for layer in element.layers)
    if not (in_layers or any(zone.gap and zone.gap.velocity is not None for zone in zones)):
        return
    inner, outer, inside_gap = (
        len({name for zone in zones for name in zone.roles.get(role, ())})
        for role in ("flux", "flux_outside", "gap_temperature")
    )
    if inner < 2 or outer < 2 or not inside_gap:
        message = Message(
            "{place}: a ventilated gap calls for two plates on each face and for sensors in the "
            "gap. Plates inside: {inner}; outside: {outer}; sensors in the gap: {gap}.",
            place=element.name,
            inner=inner,
            outer=outer,
            gap=inside_gap,
        )
        yield Finding("ventilated-gap-sensors", "warning", "4.9", message)


def _check_air_sensors(element: Element) -> Iterator[Finding]:
    zones = len(element.zones)
    inside = len({name for zone in element.zones for name in zone.air_inside})
    outside = len({name for zone in element.zones for name in zone.air_outside})
    if inside < zones or outside < min(2, zones):
        message = Message(
            "{place}: the standard asks for an inside air sensor at each zone, and outside ones "
            "at two zones. Zones: {zones}; sensors inside: {inside}; outside: {outside}.",
            place=element.name,
            zones=zones,
            inside=inside,
            outside=outside,
        )
        yield Finding("few-air-sensors", "info", "4.10", message)


def _check_own_plates(description: Description) -> Iterator[Finding]:
    uses = Counter(name for _, zone in description.zones() for name in zone.flux)
    if names := [name for name, count in uses.items() if count > 1]:
        message = Message(
            "Each zone needs its own plate, but these serve several: {names}.", names=names
        )
        remedy = Message("Check the zones' flux.")
        yield Finding("plate-shared", "warning", "4.12", message, remedy)


def _check_vertical(description: Description) -> Iterator[Finding]:
    room = description.conditions.room_height
    heights = [description.channels[name].height or 0 for name in description.conditions.vertical]
    if not heights or room is None:
        message = Message("The air along the room's vertical is not checked.")
        remedy = Message("Give vertical and room_height in [conditions].")
        yield Finding("no-vertical", "info", "4.10", message, remedy)
        return
    asked = [*_FROM_FLOOR, *(room - below for below in _FROM_CEILING)]
    if room > _HIGH_ROOM:
        asked += np.arange(_FROM_FLOOR[-1] + 1, room - 0.5, 1.0).tolist()
    if missing := [
        height
        for height in sorted(asked)
        if min(round(abs(height - given), 6) for given in heights) > _HEIGHT_TOLERANCE
    ]:
        message = Message(
            "The room's vertical lacks sensors at these heights, in m: {heights:.2f}.",
            heights=missing,
        )
        yield Finding("vertical-incomplete", "info", "4.10", message)
