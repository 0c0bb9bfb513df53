"""A result from three columns alone, with no description."""

import math
from dataclasses import dataclass
from datetime import datetime

from description.channels import Channel
from envelope.messages import Finding, InputError, Message
from envelope.result import Result
from reduction import rules
from reduction.average import Average, average_method
from reduction.days import Calendar
from reduction.field import choose_field_time
from reduction.record import DAY, Record
from reduction.results import Period
from reduction.uncertainty import ErrorModel, Measured
from reduction.zone import NoResistanceError, zone_balance
from reduction.zone_record import ZoneRecord


@dataclass(frozen=True)
class GostAnswer:
    r: Measured
    valid: bool
    periods: tuple[Period, ...]


@dataclass(frozen=True)
class Analysis(Result):
    """With `surfaces`, each `r` is from surface to surface; otherwise it is R0, air to air."""

    start: datetime
    end: datetime
    days: float
    surfaces: bool
    findings: tuple[Finding, ...]
    gost: GostAnswer
    average: Average


def analyse_record(
    record: Record, source: str, flux: str, inside: str, outside: str, *, surfaces: bool
) -> Analysis:
    """`source` names the readings in messages; the other names are channels of the record."""
    temperature = Channel(sensor="temperature")
    channels = {flux: Channel(sensor="flux"), inside: temperature, outside: temperature}
    roles = {"flux": [flux], "air_inside": [inside], "air_outside": [outside]}
    zone, errors = ZoneRecord.of(roles, record, Calendar.of(record)), ErrorModel(channels)
    time = choose_field_time([zone], inertia=math.inf)
    try:
        balance = zone_balance(zone.during(time.mask(zone)), errors)
    except NoResistanceError as problem:
        raise InputError("{place}: {cause}", place=source, cause=problem.message) from None
    r = Measured.of(balance.r0)
    by_gost = [*time.findings, *rules.check_error(source, r)]
    average, on_average = average_method(zone, errors)
    findings = [
        *by_gost,
        *on_average,
        *rules.check_direction(source, balance.means),
        *rules.note_assumed_errors(channels),
    ]
    if surfaces:
        message = Message(
            "The temperatures are of the surfaces, so R is that of the construction alone, "
            "without the two surface resistances that R₀ includes."
        )
        findings.append(Finding("surface-to-surface", "info", "6.1", message))
    moments = zone.times[zone.good]
    return Analysis(
        record.local(moments[0]),
        record.local(moments[-1]),
        zone.duration / DAY,
        surfaces,
        rules.by_severity(*findings),
        GostAnswer(r, not any(finding.severity == "error" for finding in by_gost), time.periods),
        average,
    )
