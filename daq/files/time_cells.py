"""The ways in which a row's cells of time become a stamp. None means that they do not."""

import re
from collections.abc import Callable, Sequence

from daq.files import stamps
from daq.files.cells import number_in
from daq.files.stamps import DAY, Day, Stamp, parse_stamp

Parse = Callable[[Sequence[str]], Stamp | None]

_UNIX = (1e9, 4e9)


def from_unix(scale: float, number: float) -> Stamp | None:
    return stamps.unix_stamp(number / scale) if 0 < number / scale < _UNIX[1] else None


def from_number(stamp_of: Callable[[float], Stamp | None], cells: Sequence[str]) -> Stamp | None:
    number = number_in(cells[0])
    return (None if cells[0] else Stamp()) if number is None else stamp_of(number)


def from_text(cells: Sequence[str]) -> Stamp | None:
    text = cells[0]
    if not text:
        return Stamp()
    if stamp := parse_stamp(text):
        return stamp
    if re.fullmatch(r"\d{8}", text):
        return Stamp(stamps.parse_day(text, with_time=True))
    number = number_in(text)
    return stamps.serial_stamp(number) if number and stamps.is_serial(number) else None


def from_minutes(cells: Sequence[str]) -> Stamp | None:
    """Under a header that says mm:ss."""
    if found := re.fullmatch(r"(\d+):([0-5]\d(?:[.,]\d+)?)", cells[0]):
        return Stamp(None, int(found[1]) * 60 + float(found[2].replace(",", ".")))
    return from_text(cells)


def day_in(text: str) -> Day | None:
    stamp = from_text([text])
    return stamp.day if stamp else stamps.parse_day(text.lower().replace(",", "."), with_time=True)


def from_date_and_time(
    read_hour: Callable[[str], Stamp | None], cells: Sequence[str]
) -> Stamp | None:
    """A date cell that is empty or holds a ditto mark repeats the date above."""
    day = day_in(cells[0])
    clock = read_hour(cells[1]) if cells[1] else Stamp()
    if clock is None or (day is None and any(map(str.isalnum, cells[0]))):
        return None
    return Stamp(day, clock.seconds, clock.offset) if (clock.seconds or 0) <= DAY else None


def with_fraction(parse: Parse, parts: float, cells: Sequence[str]) -> Stamp | None:
    stamp = parse(cells[:-1])
    if stamp is None or stamp.seconds is None or stamp.seconds % 1:
        return stamp
    return stamp._replace(seconds=stamp.seconds + (number_in(cells[-1]) or 0) / parts)


def unix_scale(numbers: list[float]) -> float | None:
    fitting = (s for s in (1, 1e3, 1e6, 1e9) if all(_UNIX[0] < n / s < _UNIX[1] for n in numbers))
    return next(fitting, None)
