"""The `--from` and `--to` of a record."""

import math
from datetime import date, datetime, time

from description.moments import to_datetime
from envelope.messages import InputError
from reduction.record import Record

Moment = datetime | date | str | None


def cut(record: Record, start: Moment, end: Moment) -> Record:
    """Both ends are inclusive, a date as a whole day. With no offset, a time is local."""
    first = -math.inf if start is None else to_datetime(start, record.zone).timestamp()
    last = math.inf if end is None else to_datetime(end, record.zone, time.max).timestamp()
    part = record.between(first, last)
    if part.is_empty:
        raise InputError(
            "no readings lie between --from and --to. The record runs from {start} to {end}.",
            start=record.local(record.span[0]),
            end=record.local(record.span[1]),
        )
    return part
