"""A described test's record to its result."""

from collections.abc import Iterator, Sequence
from functools import partial

from description.test import Description
from envelope.messages import Finding, Message
from reduction.by_hand import choose_by_hand
from reduction.chamber import choose_chamber_time
from reduction.checks.equipment import check_equipment
from reduction.checks.layout import check_layout
from reduction.checks.readings import check_readings
from reduction.chosen import ChosenTime
from reduction.days import Calendar
from reduction.element import ElementReducer
from reduction.exclusions import list_exclusions, note_exclusions, without_excluded
from reduction.field import check_field_periods, choose_field_time
from reduction.groups import check_counts, check_likeness, group_results, like_elements
from reduction.inertia import governing_inertia, note_assumed_inertia
from reduction.record import DAY, Record
from reduction.results import ChamberRun, ElementResult, Reduction
from reduction.rules import by_severity, note_assumed_errors, require_elements
from reduction.surroundings import note_unrecorded, observed_conditions
from reduction.uncertainty import ErrorModel
from reduction.zone_record import ZoneRecord


def reduce_record(
    description: Description,
    record: Record,
    earlier: Sequence[Finding] = (),
    raw: Record | None = None,
) -> Reduction:
    """Raises `InputError` where no zone gives a result.

    `earlier` are findings on the readings, and `raw` is the same readings before conversion.
    """
    kept = without_excluded(description, record)
    by_element = _zone_records(description, kept)
    zones = [zone for records in by_element for zone in records]
    time, chamber = _choose_time(description, kept, zones)
    errors = ErrorModel(description.channels)
    reducers = [ElementReducer(e, description.design, time, errors) for e in description.elements]
    elements = tuple(map(ElementReducer.reduce, reducers, by_element))
    on_elements = [finding for reducer in reducers for finding in reducer.findings]
    _require_a_result(elements, on_elements)
    moments = [good for zone in zones if len(good := zone.times[zone.good])]
    start, end = kept.local(min(m[0] for m in moments)), kept.local(max(m[-1] for m in moments))
    groups = like_elements(description, elements)
    conditions = observed_conditions(description, kept, time, zones[0].calendar)
    exclusions = list_exclusions(description, record)
    used = {name: description.channels[name] for name in description.zone_channels}
    junctions = [c.cold_junction for c in used.values() if isinstance(c.cold_junction, str)]
    used |= {name: description.channels[name] for name in junctions}
    since = chamber.settled if chamber and chamber.settled else start
    findings = by_severity(
        *time.findings,
        *on_elements,
        *_check_counted_days(description, zones, time),
        *earlier,
        *check_readings(kept.between(since.timestamp(), kept.span[1]), used, exclusions, raw),
        *note_exclusions(exclusions),
        *check_equipment(description, start.date(), end.date()),
        *check_counts(description, groups),
        *check_likeness(groups),
        *check_layout(description, elements),
        *note_unrecorded(description, conditions),
        *note_assumed_errors(used),
        *note_assumed_inertia(description),
        *_note_design(description, elements),
    )
    uses = {name: use for reducer in reducers for name, use in reducer.channels.items()}
    return Reduction(
        name=description.test.name,
        valid=not any(finding.severity == "error" for finding in findings),
        start=start,
        end=end,
        days=max(zone.duration for zone in zones) / DAY,
        findings=findings,
        periods=time.periods,
        elements=elements,
        kind=description.test.kind,
        selection=time.selection,
        time_used=time.sentence,
        groups=tuple(group_results(groups)),
        conditions=conditions,
        chamber=chamber,
        exclusions=exclusions,
        channels=tuple(uses[name] for name in description.channels if name in uses),
        design=description.design.conditions if description.design else None,
    )


def zone_records(description: Description, record: Record) -> list[list[ZoneRecord]]:
    """Each element's zones, on one calendar and without the excluded readings."""
    return _zone_records(description, without_excluded(description, record))


def _zone_records(description: Description, record: Record) -> list[list[ZoneRecord]]:
    require_elements(description)
    calendar = Calendar.of(record)
    return [
        [
            ZoneRecord.of(zone.roles | dict(zone.faces()), record, calendar, n)
            for zone in element.zones
        ]
        for n, element in enumerate(description.elements)
    ]


def _choose_time(
    description: Description, record: Record, zones: Sequence[ZoneRecord]
) -> tuple[ChosenTime, ChamberRun | None]:
    inertia = governing_inertia(description)
    if description.chamber:
        return choose_chamber_time(description, record, zones, inertia)
    if description.periods:
        check = partial(check_field_periods, zones=zones, inertia=inertia)
        return choose_by_hand(description, zones, check), None
    return choose_field_time(zones, inertia), None


def _require_a_result(elements: Sequence[ElementResult], findings: Sequence[Finding]) -> None:
    if not any(zone.r0 for element in elements for zone in element.zones):
        raise next(finding for finding in findings if finding.severity == "error").as_error()


def _check_counted_days(
    description: Description, zones: Sequence[ZoneRecord], time: ChosenTime
) -> Iterator[Finding]:
    if description.chamber or not time.periods:
        return
    for (element, zone), record in zip(description.zones(), zones, strict=True):
        if record.good.any() and not record.counted_days.any():
            message = Message(
                "{place}: no day has good readings in at least 7 of its 8 slots, so its figures "
                "rest on scattered readings.",
                place=f"{element.name} / {zone.name}",
            )
            remedy = Message("Check its sensors.")
            yield Finding("no-counted-day", "error", "5.6", message, remedy)


def _note_design(description: Description, elements: Sequence[ElementResult]) -> Iterator[Finding]:
    if any(element.designed.outside is None for element in elements):
        message = Message(
            "Surface temperatures are not recalculated: the design outside temperature is not "
            "given."
        )
        remedy = Message("Give outside or a city in [design].")
        yield Finding("no-design-conditions", "info", "6.11", message, remedy)
    elif description.design and {"inside", "humidity"} & {*description.design.conditions.assumed}:
        message = Message(
            "The design room is taken to be at {inside:g} °C and {humidity:g} %.",
            inside=description.design.conditions.inside,
            humidity=description.design.conditions.humidity,
        )
        remedy = Message("Give inside and humidity in [design] if it differs.")
        yield Finding("design-assumed", "info", "6.11", message, remedy)
