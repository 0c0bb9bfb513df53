"""The `--from` and `--to` of a record."""

import math
import re
from datetime import date, datetime, time, tzinfo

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


def to_datetime(moment: datetime | date | str, zone: tzinfo, of_day: time = time.min) -> datetime:
    """A date alone takes the time `of_day`."""
    if isinstance(moment, str):
        moment = _parse(moment)
    if not isinstance(moment, datetime):
        moment = datetime.combine(moment, of_day)
    return moment if moment.tzinfo else moment.replace(tzinfo=zone)


def _parse(text: str) -> date:
    iso = text.strip()
    if dotted := re.match(r"(\d\d?)\.(\d\d?)\.(\d{4})", iso):
        day, month, year = dotted.groups()
        iso = f"{year}-{month:0>2}-{day:0>2}{iso[dotted.end() :]}"
    iso = re.sub(r" +(\d):", r" 0\1:", iso)
    try:
        return date.fromisoformat(iso) if len(iso) <= 10 else datetime.fromisoformat(iso)
    except ValueError:
        raise InputError(
            "'{text}' is not a date or a time. Write 2026-01-31, \"2026-01-31 09:00\" or "
            "31.01.2026.",
            text=text,
        ) from None
