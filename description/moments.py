"""Dates and times as users write them."""

import re
from datetime import date, datetime, time, tzinfo
from typing import Annotated, Any

from pydantic import PlainValidator

from description import InputError

_YEARS = range(1971, 2200)


def to_datetime(moment: datetime | date | str, zone: tzinfo, of_day: time = time.min) -> datetime:
    """With no offset, a time is local. A date alone takes the time `of_day`."""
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
        raise _not_a_moment(text) from None


def _not_a_moment(text: object) -> InputError:
    return InputError(
        "'{text}' is not a date or a time. Write 2026-01-31, \"2026-01-31 09:00\" or 31.01.2026.",
        text=text,
    )


def _moment(given: Any) -> date:
    moment = _parse(given) if isinstance(given, str) else given
    if not isinstance(moment, date) or moment.year not in _YEARS:
        raise _not_a_moment(given)
    return moment


def _day(given: Any) -> date:
    moment = _moment(given)
    return moment.date() if isinstance(moment, datetime) else moment


Moment = Annotated[date, PlainValidator(_moment)]
"""A date, or a datetime with or without an offset."""

Day = Annotated[date, PlainValidator(_day)]
