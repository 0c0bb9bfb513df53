"""Which columns tell the time, and in which way."""

import re
from dataclasses import dataclass
from functools import partial

from daq.files import stamps
from daq.files.cells import Kind, number_in
from daq.files.header import Header
from daq.files.hints import Hints
from daq.files.hours import from_parts, hour_reader, part_columns
from daq.files.layout import Layout
from daq.files.names import (
    names_counter,
    names_date,
    names_duration,
    names_moment,
    names_time,
)
from daq.files.notes import Note
from daq.files.sheet import cell_at
from daq.files.stamps import DAY, Stamp, parse_stamp
from daq.files.time_cells import (
    Parse,
    day_in,
    from_date_and_time,
    from_minutes,
    from_number,
    from_text,
    from_unix,
    unix_scale,
    with_fraction,
)
from daq.files.titles import find_title, title_named
from daq.files.units import SECONDS, time_unit
from description import InputError, Message

_PARTS_OF_A_SECOND = {"ms": 1e3, "msec": 1e3, "milliseconds": 1e3, "мс": 1e3, "us": 1e6, "мкс": 1e6}


@dataclass(frozen=True)
class TimeColumns:
    """`parse` takes the cells of `columns`. With `elapsed`, the seconds are no time of day."""

    columns: list[int]
    parse: Parse
    elapsed: bool = False


def find_time_columns(
    header: Header, layout: Layout, hints: Hints, notes: list[Note]
) -> TimeColumns | None:
    if told := hints.get("time_column"):
        columns = _told_columns(told, header)
    elif (parts := part_columns(header.titles)) and not _has_dates(layout):
        return TimeColumns(list(parts.values()), partial(from_parts, list(parts)))
    else:
        columns = _by_content(header, layout, notes) or _by_name(header, layout)
    if not columns:
        return None
    if len(columns) == 1 and _is_numeric(layout, columns[0]):
        return _numeric(columns[0], header, layout, hints, notes)
    if len(columns) == 1:
        title = header.text(columns[0])
        if re.search(r"(?i)(?<![:\w])(mm:ss|мм:сс|мин:сек)", title) and not _has_dates(layout):
            return TimeColumns(columns, from_minutes, elapsed=True)
        return _extended(TimeColumns(columns, from_text, names_duration(title)), header, layout)
    if not layout.kinds(columns[0])[Kind.DATE] and layout.kinds(columns[1])[Kind.DATE]:
        columns.reverse()
    parse = partial(from_date_and_time, hour_reader(layout.texts(columns[1]), notes))
    return _extended(TimeColumns(columns, parse), header, layout)


def _told_columns(told: str, header: Header) -> list[int]:
    def index(name: str) -> int:
        by_number = name.isdecimal() and not find_title(header.titles, name)
        return title_named(header.titles, f"#{name}" if by_number else name).number - 1

    whole = "+" not in told or find_title(header.titles, told)
    return [index(name.strip()) for name in ([told] if whole else told.split("+", 1))]


def _is_numeric(layout: Layout, column: int) -> bool:
    return layout.kinds(column)[Kind.NUMBER] * 2 > len(layout.texts(column))


def _clocks(layout: Layout) -> list[int]:
    """Columns with times of day. A column of dates may show each with 0:00."""
    return [c for c in layout.stamped if any(s.seconds for s in _stamps(layout, c))]


def _has_dates(layout: Layout) -> bool:
    return any(stamp.day for column in layout.stamped for stamp in _stamps(layout, column))


def _stamps(layout: Layout, column: int) -> list[Stamp]:
    return [stamp for text in layout.texts(column) if (stamp := parse_stamp(text))]


def _by_content(header: Header, layout: Layout, notes: list[Note]) -> list[int]:
    def merit(column: int) -> tuple[bool, bool, bool, bool, int]:
        texts, name = layout.texts(column), header.text(column)
        lasting = names_duration(name)
        dated = layout.kinds(column)[Kind.MOMENT] > 0
        return len(set(texts)) > 1, len(texts) * 2 > len(layout.sample), dated, not lasting, -column

    if not (clocks := _clocks(layout)):
        return []
    best = max(clocks, key=merit)
    rivals = [c for c in clocks if c != best and merit(c)[:4] == merit(best)[:4]]
    _check_rivals(best, rivals, header, layout, notes)
    if layout.kinds(best)[Kind.MOMENT]:
        return [best]
    others = [c for c in range(len(header.titles)) if c != best and layout.texts(c)]
    dates = sorted(
        (c for c in others if _holds_dates(c, header, layout)), key=lambda c: abs(c - best)
    )
    if rivals and dates:
        _check_rivals(dates[0], dates[1:], header, layout, [])
    # Dates that cannot be read must stop the reading, not be counted from --start.
    named = [c for c in others if names_date(header.text(c)) and not names_time(header.text(c))]
    return [*(dates or named)[:1], best]


def _holds_dates(column: int, header: Header, layout: Layout) -> bool:
    if any(stamp.day for stamp in _stamps(layout, column)) and column in layout.stamped:
        return True
    texts = layout.texts(column)
    return names_date(header.text(column)) and any(map(day_in, texts))


def _check_rivals(
    best: int, rivals: list[int], header: Header, layout: Layout, notes: list[Note]
) -> None:
    """Where each channel has its own column of times, one column cannot serve for all."""
    names = [header.titles[column].name for column in (best, *rivals)]
    for rival in rivals:
        named = names_moment(header.text(rival)) or not header.text(rival)
        if named and not _is_one_clock(best, rival, layout):
            raise InputError(
                "several columns hold different times: {names}. Choose one with --time-column.",
                names=[f"#{column + 1} {header.titles[column].name}" for column in (best, *rivals)],
            )
    if rivals:
        message = Message(
            "Times are taken from the column '{name}'. To take another, give --time-column.",
            name=names[0],
        )
        notes.append(Note("file-time-column", "info", message))


def _is_one_clock(one: int, other: int, layout: Layout) -> bool:
    """Neighbours may show one time in two zones; columns apart lead blocks of their own."""
    parsed = (
        [parse_stamp(cell_at(row, column)) for column in (one, other)] for row in layout.sample
    )
    both = [(a, b) for a, b in parsed if a and b]
    lags = [((b.seconds or 0) - (a.seconds or 0) + 30) % DAY for a, b in both] or [0]
    if abs(other - one) == 1:
        return max(lags) - min(lags) <= 60
    return max(lags) <= 60 and sum(a.day != b.day for a, b in both) * 2 <= len(both)


def _by_name(header: Header, layout: Layout) -> list[int]:
    """For times that are written as numbers, or with no colon."""
    filled = [column for column in range(len(header.titles)) if layout.texts(column)]
    times = [c for c in filled if names_time(header.text(c))]
    dates = [c for c in filled if _holds_dates(c, header, layout)]
    if dates:
        whole = not _is_numeric(layout, dates[0]) or not names_time(header.text(dates[0]))
        place = filled.index(dates[0])
        hours = [c for c in times if 0 < abs(filled.index(c) - place) <= 2 and whole]
        # Beside one row a day, `Sun hours` is a reading.
        if len(set(layout.texts(dates[0]))) == len(layout.sample):
            hours = [c for c in hours if " " not in header.titles[c].bare_name]
        return [dates[0], *hours[:1]]
    if named := times or [c for c in filled if names_date(header.text(c))]:
        return named[:1]
    for column in [c for c in filled if not names_counter(header.text(c))][:1]:
        numbers = _numbers(layout, column)
        timed = re.fullmatch(r"t\W+(\w+)\W*", header.text(column).lower())
        serial = numbers and all(map(stamps.is_serial, numbers)) and any(n % 1 for n in numbers)
        unix = numbers and unix_scale(numbers)
        ordered = numbers in (sorted(numbers), sorted(numbers, reverse=True))
        if ordered and (serial or unix or (timed and time_unit(timed[1]) and timed[1] != "с")):
            return [column]
    return layout.stamped[:1]


def _numbers(layout: Layout, column: int) -> list[float]:
    return [number for text in layout.texts(column) if (number := number_in(text)) is not None]


def _numeric(
    column: int, header: Header, layout: Layout, hints: Hints, notes: list[Note]
) -> TimeColumns:
    numbers, name = _numbers(layout, column), header.titles[column].name
    unit = hints.get("time_unit") or time_unit(header.text(column))
    if not hints.get("time_unit"):
        if all(re.fullmatch(r"(19|20)\d{6}(\d{4}|\d{6})?", t) for t in layout.texts(column)):
            return TimeColumns([column], from_text)
        if scale := unix_scale(numbers):
            message = Message("The column '{name}' is read as Unix time.", name=name)
            notes.append(Note("file-unix-time", "info", message))
            return TimeColumns([column], partial(from_number, partial(from_unix, scale)))
        if unit in (None, "d") and all(map(stamps.is_serial, numbers)):
            message = Message("The column '{name}' is read as Excel's serial dates.", name=name)
            notes.append(Note("file-serial-dates", "info", message))
            return TimeColumns([column], from_text)
    if unit is None:
        raise InputError(
            "the column '{name}' holds numbers such as {text}, not dates. If they are elapsed "
            "time, give --time-unit and --start; if not, name the times with --time-column.",
            name=name,
            text=layout.texts(column)[-1],
        )
    scale = SECONDS[unit]
    return TimeColumns(
        [column], partial(from_number, lambda n: Stamp(None, n * scale)), elapsed=True
    )


def _extended(found: TimeColumns, header: Header, layout: Layout) -> TimeColumns:
    """Parts of a second, AM and PM, or the offset may stand in the next column."""
    column = max(found.columns) + 1
    texts = layout.texts(column)
    if column >= len(header.titles) or not texts:
        return found
    if parts := _PARTS_OF_A_SECOND.get(header.titles[column].name.lower()):
        parse = partial(with_fraction, found.parse, parts)
        return TimeColumns([*found.columns, column], parse, found.elapsed)
    if all(re.fullmatch(r"(?i)[ap]m|(utc|gmt)?[+-]\d\d:\d\d|utc|gmt|msk|мск", t) for t in texts):
        return TimeColumns(
            [*found.columns, column],
            lambda cells: found.parse([*cells[:-2], " ".join(cells[-2:]).strip()]),
        )
    return found
