"""The UTC time of each row: from its stamp, the details above the table, and the hints."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import UTC, datetime, tzinfo

import numpy as np

from daq.files.body import Body
from daq.files.dates import midnight, midnights_passed, to_date, wall_times, written_days
from daq.files.header import Header
from daq.files.hints import Hints
from daq.files.names import has_word, names_date
from daq.files.notes import Note
from daq.files.stamps import DAY, LARGEST_OFFSET, Day, Stamp, find_day, parse_stamp, stamp_of
from daq.files.time_columns import TimeColumns
from daq.files.values import Floats
from daq.files.zones import fixed_zone, stated_zone, to_utc, unknown_zone, wall_moment, zone_named
from description import InputError, Message

_LONGEST_RECORD = 100 * 365 * DAY
_MOST_DETAILS = 50  # rows


@dataclass(frozen=True, eq=False)
class Timeline:
    """`times` are in the file's order. `zone` is the one to show them in."""

    times: Floats
    zone: tzinfo
    newest_first: bool


def timeline(
    body: Body,
    lines: list[int],
    header: Header,
    columns: TimeColumns,
    hints: Hints,
    default_zone: tzinfo | None,
    notes: list[Note],
) -> Timeline:
    seconds = np.array([stamp.seconds for stamp in body.stamps], float)
    offsets = np.array([stamp.offset for stamp in body.stamps], float)
    _check_range(seconds, offsets, lines)
    zone, shown = _zones(offsets, header, columns, hints, default_zone, notes)
    start = _told_start(hints)
    days = written_days(body)
    if not any(days):
        if not (start := start or _start_in_preamble(header, notes)):
            raise InputError(
                'the times have no dates. Say when the record began: --start "2026-01-31 09:00".'
            )
        zone = zone if start.offset is None else fixed_zone(start.offset)
        begun = _wall(start, hints)
        if _is_elapsed(seconds, start, columns):
            origin = to_utc(np.array([begun]), zone, lines, notes)[0]
            wraps = 0 if columns.elapsed or seconds.max() > DAY else midnights_passed(seconds)
            return Timeline(origin + seconds + wraps * DAY, shown, _falls(seconds))
        passed = midnights_passed(seconds)
        wall = begun // DAY * DAY + (passed - passed.min()) * DAY + seconds
    else:
        if days[0] is None and (above := start or _start_in_preamble(header, [])):
            days[0] = above.day
        year = wall_moment(_wall(start, hints)).year if start else None
        order, witnesses = hints.get("date_order"), [*_sure_moments(header, days[0])]
        wall = wall_times(days, seconds, lines, order, year, notes, witnesses)
    way = -1 if _falls(wall) else 1
    times, local = wall - offsets, np.flatnonzero(np.isnan(offsets))[::way]
    if len(local):
        times[local] = to_utc(wall[local], zone, [lines[row] for row in local], notes)
    return Timeline(times, shown, way < 0)


def _check_range(seconds: Floats, offsets: Floats, lines: list[int]) -> None:
    wild = (abs(seconds) > _LONGEST_RECORD) | (abs(offsets) > LARGEST_OFFSET)
    if wild.any():
        raise InputError(
            "line {line}: the time is out of range. Correct it.", line=lines[wild.argmax()]
        )
    if len(np.unique(offsets[offsets < 0])) > 3:
        raise InputError(
            "line {line}: the times look like spans, such as 09:00-12:00. Give each row one time.",
            line=lines[(offsets < 0).argmax()],
        )


def _falls(times: Floats) -> bool:
    return bool(np.sign(np.diff(times)).sum() < 0)


def _zones(
    offsets: Floats,
    header: Header,
    columns: TimeColumns,
    hints: Hints,
    default: tzinfo | None,
    notes: list[Note],
) -> tuple[tzinfo, tzinfo]:
    """The zone of times that have no offset of their own, and the zone to show all times in."""
    told = zone_named(name) if (name := hints.get("timezone")) else None
    titles = [header.text(column) for column in columns.columns]
    stated = stated_zone(titles, header.preamble)
    if len(own := offsets[~np.isnan(offsets)]):
        shown = told or default or fixed_zone(own[0])
        return stated or shown, shown
    if stated:
        message = Message("Times are in {zone}, as the file says.", zone=str(stated))
        notes.append(Note("file-zone", "info", message))
    elif not told and (name := unknown_zone(titles)):
        message = Message(
            "The file's zone {name} is not known, so its times were taken to be in {zone}. If "
            "that is wrong, give --timezone.",
            name=name,
            zone=str(default or UTC),
        )
        notes.append(Note("file-zone-unknown", "warning", message))
    elif not (told or default):
        message = Message(
            "The file names no time zone, so its times are shown as written and marked UTC. To "
            "set the zone, give --timezone."
        )
        notes.append(Note("file-no-zone", "info", message))
    return stated or told or default or UTC, told or default or stated or UTC


def _told_start(hints: Hints) -> Stamp | None:
    if (told := hints.get("start_time")) is None:
        return None
    stamp = stamp_of(told) if isinstance(told, datetime) else parse_stamp(str(told).strip())
    day = stamp.day if stamp else None
    sure = day and day.form in ("fixed", "dotted") and day.numbers[0] and to_date(day, "dmy")
    if not (stamp and sure) or abs(stamp.offset or 0) > LARGEST_OFFSET:
        raise InputError(
            "--start cannot be '{text}'. Write \"2026-01-31 09:00\" or 31.01.2026.", text=told
        )
    return stamp


def _start_in_preamble(header: Header, notes: list[Note]) -> Stamp | None:
    for cells in header.preamble:
        text = " ".join(filter(None, cells))
        label = text[: next((i for i, sign in enumerate(text) if sign.isdigit()), 0)]
        stamp = parse_stamp(text[len(label) :]) or Stamp(find_day(text))
        begins = has_word("start|started|trigger|начал[оа]|старт", label)
        if stamp.day and (begins or (names_date(label) and len(label.split()) == 1)):
            message = Message(
                "The rows have no dates and are counted from '{text}'. For another beginning, "
                "give --start.",
                text=text,
            )
            notes.append(Note("file-start", "warning", message))
            return stamp
    return None


def _sure_moments(header: Header, first: Day | None) -> Iterator[float]:
    """Moments in the details above the table whose day and month are beyond doubt."""
    for cells in header.preamble[:_MOST_DETAILS]:
        text = " ".join(filter(None, cells))
        # BenchLink names a scan month first, but writes its rows in the computer's own order.
        named = re.match(r"Name: Data\b.* (\d\d?/\d\d?/\d{4} [\d:]{7,8})", text)
        stamp = parse_stamp(named[1] if named else re.sub(r"^\D*", "", text))
        if not (stamp and stamp.day and stamp.day.numbers[0] and stamp.seconds):
            continue
        sure = stamp.day != first if named else stamp.day.form == "fixed"
        if sure and (day := to_date(stamp.day, "mdy")):
            yield midnight(day) + stamp.seconds


def _wall(start: Stamp, hints: Hints) -> float:
    assert start.day
    order = None if start.day.form in ("fixed", "dotted") else hints.get("date_order")
    return float(wall_times([start.day], np.array([start.seconds or 0]), [1], order, None, [])[0])


def _is_elapsed(seconds: Floats, start: Stamp, columns: TimeColumns) -> bool:
    """Times such as 09:00:00 may count from the start or be read off a clock."""
    if columns.elapsed or seconds.max() > DAY:
        return True
    first = seconds[-1] if _falls(seconds) else seconds[0]
    step = np.median(abs(np.diff(seconds))) if len(seconds) > 1 else 0
    if start.seconds is None or (first and abs(first - start.seconds) <= step):
        return False
    if first <= step:
        return True
    raise InputError(
        "the times begin at {time:%H:%M:%S}, which is neither zero nor the time in --start. If "
        "they are times of day, give --start the date alone.",
        time=wall_moment(first),
    )
