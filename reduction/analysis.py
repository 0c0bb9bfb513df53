"""A result from three columns alone, with no description."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import PurePath

from description.channels import Channel
from description.elements import ROLES
from envelope.layers import Profile
from envelope.messages import Finding, Message
from envelope.result import Result
from reduction import rules
from reduction.checks.readings import check_readings
from reduction.days import Calendar
from reduction.early.answer import answer_zone, note_unknown_capacity
from reduction.early.progress import gost_criteria
from reduction.early.results import Average, Dynamic, Progress
from reduction.early.subject import Layers, Subject
from reduction.field import choose_field_time
from reduction.record import DAY, Record
from reduction.results import Period
from reduction.uncertainty import ErrorModel, Measured
from reduction.zone import NoResistanceError, zone_balance
from reduction.zone_record import ZoneRecord


@dataclass(frozen=True)
class GostAnswer:
    r: Measured | None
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
    dynamic: Dynamic
    progress: Progress


def analyse_record(
    record: Record,
    source: str,
    names: Mapping[str, str],
    *,
    surfaces: bool = False,
    profile: Profile | None = None,
    daily: bool = False,
    earlier: Sequence[Finding] = (),
) -> Analysis:
    """`names` gives each role its channel of the record; `source` names the record in messages.

    Raises `InputError` where no method gives a result.
    """
    channels = {name: Channel(sensor=ROLES[role]) for role, name in names.items()}
    zone = ZoneRecord.of(
        {role: [name] for role, name in names.items()}, record, Calendar.of(record)
    )
    layers = Layers.of(profile, surfaces=surfaces) if profile else None
    place = PurePath(source).name
    subject = Subject(place, zone, ErrorModel(channels), layers=layers, surfaces=surfaces)
    gost, by_gost = _by_gost(subject, (profile.inertia if profile else None) or math.inf)
    answer = answer_zone(subject, gost_criteria(by_gost), daily=daily) if zone.good.any() else None
    if answer is None or not (gost.r or answer.dynamic.r):
        raise by_gost[0].as_error()
    essential = {names[role]: channels[names[role]] for role in zone.essential}
    findings = rules.by_severity(
        *by_gost,
        *answer.findings,
        *earlier,
        *check_readings(record, essential),
        *rules.note_assumed_errors(essential),
        *_notes(subject, profile),
    )
    moments = zone.times[zone.good]
    return Analysis(
        record.local(moments[0]),
        record.local(moments[-1]),
        zone.duration / DAY,
        surfaces,
        findings,
        gost,
        answer.average,
        answer.dynamic,
        answer.progress,
    )


def _by_gost(subject: Subject, inertia: float) -> tuple[GostAnswer, list[Finding]]:
    """Where there is no resistance, the first finding says why."""
    place, zone = subject.place, subject.zone
    time = choose_field_time([zone], inertia)
    try:
        balance = zone_balance(zone.during(time.mask(zone)), subject.errors)
    except NoResistanceError as problem:
        why = _without_gain(problem.finding(place))
        return GostAnswer(None, False, time.periods), [why, *time.findings]
    r = Measured.of(balance.r0)
    findings = [
        *time.findings,
        *rules.check_error(place, r),
        *rules.check_direction(place, balance.means),
    ]
    valid = not any(finding.severity == "error" for finding in findings)
    return GostAnswer(r, valid, time.periods), findings


def _without_gain(finding: Finding) -> Finding:
    """The usual remedy for a reversed plate is a key of the description, and here there is none."""
    remedy = Message(
        "If the plate is reversed, multiply its column by -1; otherwise check that inside and "
        "outside are not swapped and that no lead is broken."
    )
    return replace(finding, remedy=remedy) if finding.code == "flux-sign" else finding


def _notes(subject: Subject, profile: Profile | None) -> Iterator[Finding]:
    if profile and not subject.layers:
        yield note_unknown_capacity(subject)
    if subject.surfaces:
        message = Message(
            "The temperatures are of the surfaces, so R is that of the construction alone, "
            "without the two surface resistances that R₀ includes."
        )
        yield Finding("surface-to-surface", "info", "6.1", message)
