"""The time that goes into a result, however it was chosen."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from envelope.messages import Finding, Message
from reduction.record import DAY, Floats, Mask
from reduction.results import Period, Selection
from reduction.zone_record import ZoneRecord

CLOCK_SLACK = 300.0
"""Seconds by which jitter may shorten a record or a period."""

KEEP_MEASURING = Message("Keep measuring.")


@dataclass(frozen=True)
class ChosenTime:
    """The periods of a result. With none, the record from `since` on stands in for them."""

    periods: tuple[Period, ...]
    findings: tuple[Finding, ...]
    selection: Selection
    since: float = -math.inf

    def covers(self, moments: Floats) -> Mask:
        if not self.periods:
            return moments >= self.since
        chosen: Mask = np.any([between(p.start, p.end, moments) for p in self.periods], axis=0)
        return chosen

    def mask(self, zone: ZoneRecord) -> Mask:
        return self.covers(zone.moments)

    @property
    def sentence(self) -> Message:
        return {
            "steady": Message("The figures are means over all the steady periods together."),
            "by-hand": Message("The figures are means over periods that were chosen by hand."),
            "after-wait": Message("The figures are means over all the readings after the wait."),
            "last-day": Message("The wait is not over. The figures are means over the last day."),
            "whole-record": Message("With no period, the figures are means over the whole record."),
        }[self.selection]


def between(start: datetime, end: datetime, moments: Floats) -> Mask:
    return (start.timestamp() <= moments) & (moments < end.timestamp())


def period_of(start: datetime, end: datetime, zones: Sequence[ZoneRecord]) -> Period | None:
    """None where no zone has a reading. Its days are those that the readings reach over."""
    stretches = [zone.during(between(start, end, zone.moments)) for zone in zones]
    if not (filled := [stretch for stretch in stretches if len(stretch.moments)]):
        return None
    outside = np.mean([stretch.mean(stretch.values("air_outside")) for stretch in filled])
    seconds = min(end.timestamp() - start.timestamp(), max(s.duration for s in filled))
    return Period(start, end, round(seconds / DAY, 3), float(outside))


def floored(days: float) -> float:
    """For a message on a shortfall, in which 14.96 must not read as 15.0."""
    return math.floor(round(days * 10, 6)) / 10
