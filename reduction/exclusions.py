"""Readings that the engineer leaves out, each time with a reason."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from description.test import Description
from description.times import Exclusion
from envelope.messages import Finding, Message
from reduction.record import Record, Series
from reduction.results import Excluded


def without_excluded(description: Description, record: Record) -> Record:
    """The record with excluded readings made NaN, like faulty ones."""
    channels = dict(record.channels)
    for exclusion in description.exclusions:
        for name, part in _parts(description, exclusion, record):
            values = channels[name].values.copy()
            values[part] = np.nan
            channels[name] = Series(channels[name].times, values)
    return Record(channels, record.zone)


def list_exclusions(description: Description, record: Record) -> tuple[Excluded, ...]:
    """Each exclusion with the number of good readings that it takes from the whole record."""
    return tuple(
        Excluded(
            *exclusion.span(record.zone),
            exclusion.channels,
            exclusion.reason,
            sum(
                int(np.count_nonzero(~np.isnan(record.channels[name].values[part])))
                for name, part in _parts(description, exclusion, record)
            ),
        )
        for exclusion in description.exclusions
    )


def note_exclusions(exclusions: Sequence[Excluded]) -> Iterator[Finding]:
    for number, excluded in enumerate(exclusions, 1):
        if excluded.readings:
            message = Message(
                "Exclusion {number}, '{reason}'. Readings left out: {count}.",
                number=number,
                reason=excluded.reason,
                count=excluded.readings,
            )
            yield Finding("excluded", "info", "6.4", message)
        else:
            message = Message(
                "Exclusion {number}, '{reason}', covers no reading.",
                number=number,
                reason=excluded.reason,
            )
            remedy = Message("Check its dates.")
            yield Finding("exclusion-empty", "warning", "6.4", message, remedy)


def _parts(
    description: Description, exclusion: Exclusion, record: Record
) -> Iterator[tuple[str, slice]]:
    """A sensor converted with an excluded cold junction or plate temperature goes with it."""
    start, end = exclusion.span(record.zone)
    first, last = start.timestamp() if start else -math.inf, end.timestamp() if end else math.inf
    named = exclusion.channels or description.channels
    for name, channel in description.channels.items():
        if name in named or channel.reference in named:
            times = record.channels[name].times
            yield name, slice(np.searchsorted(times, first), np.searchsorted(times, last, "right"))
