"""A described test's record to its result."""

import math
from collections.abc import Iterator, Sequence

from description.test import Description
from envelope.messages import Finding, InputError, Message
from reduction.days import Calendar
from reduction.element import ElementReducer
from reduction.field import LIGHT_INERTIA, choose_field_time
from reduction.record import DAY, Record
from reduction.results import Reduction
from reduction.rules import by_severity, note_assumed_errors
from reduction.uncertainty import ErrorModel
from reduction.zone_record import ZoneRecord


def reduce_record(
    description: Description, record: Record, earlier: Sequence[Finding] = ()
) -> Reduction:
    """Raises `InputError` where no zone gives a result. `earlier` are findings on the readings."""
    by_element = zone_records(description, record)
    zones = [zone for records in by_element for zone in records]
    inertias = [element.thermal_inertia(description.design) for element in description.elements]
    time = choose_field_time(zones, max(math.inf if d is None else d for d in inertias))
    design = _design_temperatures(description)
    reducer = ElementReducer(time, ErrorModel(description.channels), design)
    elements = tuple(map(reducer.element, description.elements, by_element))
    if not any(zone.r0 for element in elements for zone in element.zones):
        cause = next(finding for finding in reducer.findings if finding.severity == "error")
        raise InputError(cause.message.template, **cause.message.values)
    used = {name: description.channels[name] for zone in zones for name in zone.channels}
    findings = by_severity(
        *time.findings,
        *reducer.findings,
        *earlier,
        *note_assumed_errors(used),
        *_note_missing_inputs(description, inertias, design),
    )
    moments = [good for zone in zones if len(good := zone.times[zone.good])]
    return Reduction(
        name=description.test.name,
        valid=not any(finding.severity == "error" for finding in findings),
        start=record.local(min(good[0] for good in moments)),
        end=record.local(max(good[-1] for good in moments)),
        days=max(zone.duration for zone in zones) / DAY,
        findings=findings,
        periods=time.periods,
        elements=elements,
    )


def zone_records(description: Description, record: Record) -> list[list[ZoneRecord]]:
    """Each element's zones, on one calendar."""
    if not description.elements:
        raise InputError(
            "there is nothing to compute. Add [[elements]] with [[elements.zones]]; "
            "`teplomer init` writes an example."
        )
    calendar = Calendar.of(record)
    return [
        [ZoneRecord.of(zone.roles, record, calendar) for zone in element.zones]
        for element in description.elements
    ]


def _design_temperatures(description: Description) -> tuple[float, float] | None:
    if description.design is None or description.design.conditions.outside is None:
        return None
    return description.design.conditions.inside, description.design.conditions.outside


def _note_missing_inputs(
    description: Description, inertias: list[float | None], design: tuple[float, float] | None
) -> Iterator[Finding]:
    if names := [e.name for e, d in zip(description.elements, inertias, strict=True) if d is None]:
        message = Message(
            "The thermal inertia of {names} is not given; the stricter rules for D above "
            "{limit:g} are applied.",
            names=names,
            limit=LIGHT_INERTIA,
        )
        yield Finding("inertia-assumed", "info", "6.4", message)
    if design is None:
        message = Message(
            "Surface temperatures are not recalculated: [design] gives neither the outside "
            "temperature nor a city."
        )
        yield Finding("no-design-conditions", "info", "6.11", message)
