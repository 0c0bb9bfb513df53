"""The night rule of ISO 9869-1, 7.1: a light element is judged while the sun is down."""

from collections.abc import Iterator
from datetime import datetime, time, timedelta

import numpy as np

from envelope.messages import Message
from reduction.early.results import Criterion, Night, NightRule
from reduction.early.storage import agreement
from reduction.early.subject import Subject, spread_percent
from reduction.record import HOUR
from reduction.uncertainty import Measured

_NIGHTS = 3
_DARK = 5.0  # W/m²
_AFTER_SUNSET = HOUR
_LEAST_COVERAGE = 0.7


def night_rule(subject: Subject) -> tuple[NightRule, Criterion]:
    zone = subject.zone
    spans = list(_nights(subject))
    masks = [subject.between(*span) for span in spans]
    nights = [
        Night(
            subject.local(start),
            subject.local(end),
            subject.resistance(zone.during(mask))
            if zone.weights[mask & zone.good].sum() >= _LEAST_COVERAGE * (end - start)
            else None,
        )
        for (start, end), mask in zip(spans, masks, strict=True)
    ]
    latest = [night.r for night in nights[::-1][:_NIGHTS]]
    criterion = agreement(
        "three-nights",
        Message("The values of R on the last three nights"),
        spread_percent(latest) if len(latest) == _NIGHTS else None,
        subject.limits.agreement_percent,
    )
    balance = subject.balance(zone.during(np.any(masks[-_NIGHTS:], axis=0))) if masks else None
    r = Measured.of(balance.r0) if balance else None
    return NightRule(r, bool(criterion.met), tuple(nights)), criterion


def _nights(subject: Subject) -> Iterator[tuple[float, float]]:
    """The nights that the record holds whole: by the clock, or by the sun where it is measured."""
    zone, limits = subject.zone, subject.limits
    first = zone.times[zone.good][0]
    length = timedelta(hours=(limits.night_to - limits.night_from) % 24)
    for day in range(-1, zone.calendar.days):
        midnight = datetime.combine(
            zone.calendar.first + timedelta(day), time(), zone.calendar.zone
        )
        dusk = midnight + timedelta(hours=limits.night_from)
        start, end = _in_the_dark(subject, dusk.timestamp(), (dusk + length).timestamp())
        if first <= start < end <= subject.end:
            yield start, end


def _in_the_dark(subject: Subject, start: float, end: float) -> tuple[float, float]:
    """From an hour after the last sun to the last dark reading; the clock's night if none shows."""
    if "solar" not in subject.zone.roles:
        return start, end
    times, middle = subject.zone.times, (start + end) / 2
    lit = np.flatnonzero(
        (subject.zone.quantities["solar"] > _DARK) & (abs(times - middle) < 12 * HOUR)
    )
    evening, morning = lit[times[lit] < middle], lit[times[lit] >= middle]
    return (
        float(times[evening[-1]]) + _AFTER_SUNSET if len(evening) else start,
        float(times[morning[0] - 1]) if len(morning) else end,
    )
