"""A column of stamps to times on the file's own clock, in seconds since its 1970."""

import calendar
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

import numpy as np

from daq.files.body import Body
from daq.files.notes import Note, some
from daq.files.stamps import DAY, Day, full_year
from daq.files.values import Floats, Mask
from description import InputError, Message

LEAP = 20 * DAY  # a step this long suggests a wrong month, or a clock that was reset

_NEAR = 600  # seconds between a logger's start or stop and its nearest reading
_EPOCH = date(1970, 1, 1).toordinal()
_YEARS = range(1900, 2200)
_ORDERS = {"dmy": (2, 1, 0), "mdy": (2, 0, 1), "ymd": (0, 1, 2)}
_LEAST_WRAP = 2 * 3600  # a clock that falls back further has passed midnight


def midnight(day: date) -> float:
    return float((day.toordinal() - _EPOCH) * DAY)


def written_days(body: Body) -> list[Day | None]:
    days = [stamp.day for stamp in body.stamps]
    for index, day in body.headings.items():
        if index < len(days) and days[index] is None:
            days[index] = day
    return days


def wall_times(
    days: list[Day | None],
    seconds: Floats,
    lines: Sequence[int],
    order: str | None,
    year: int | None,
    notes: list[Note],
    witnesses: Sequence[float] = (),
) -> Floats:
    """A row with no date has that of the row above. `year` serves dates that have none.

    `witnesses` are moments that the file tells elsewhere, such as the start of its record.
    """
    if days[0] is None:
        raise InputError(
            "line {line}: the first readings have no date. Write it there, or give --start.",
            line=lines[0],
        )
    first_lines = {day: line for day, line in zip(days[::-1], lines[::-1], strict=True) if day}
    written = {day: first_lines[day] for day in dict.fromkeys(days) if day}
    dated = _with_years(list(written), year, lines[0])
    readings = {
        name: {d: to_date(dated[d], name) for d in written} for name in _orders(dated, order)
    }
    valid = {name: dates for name, dates in readings.items() if None not in dates.values()}
    if not valid:
        best = min(readings.values(), key=lambda dates: [*dates.values()].count(None))
        day = next(day for day, found in best.items() if found is None)
        raise InputError(
            "line {line}: there is no such date as {text}. Correct it, or check --date-order.",
            line=written[day],
            text=_spelled(day),
        )
    clocks = {name: _times(days, seconds, dates) for name, dates in valid.items()}
    chosen = _witnessed(clocks, witnesses) or _settle(clocks, valid, days[0], lines[0])
    if (mended := _unswapped(days, seconds, valid[chosen], lines, order, notes)) is not None:
        return _with_closing_midnights(mended, lines, notes)
    if order is None and any(day.form in ("long-year", "short-year") for day in written):
        message = Message(
            "Judging by the whole file, dates are in the order {order}: {text} is {date}.",
            order=chosen,
            text=_spelled(days[0]),
            date=valid[chosen][days[0]],
        )
        notes.append(Note("file-date-order", "info", message))
    if typical := _reference_year(valid[chosen], notes):
        return _times(days, seconds, typical)
    return _with_closing_midnights(clocks[chosen], lines, notes)


Dates = dict[Day, date | None]


def to_date(day: Day, order: str) -> date | None:
    places = _ORDERS["ymd" if day.form == "fixed" else order]
    year, month, number = (day.numbers[place] for place in places)
    try:
        return date(full_year(year), month, number) if full_year(year) in _YEARS else None
    except (ValueError, OverflowError):
        return None


def _spelled(day: Day) -> str:
    mark = {"fixed": "-", "dotted": "."}.get(day.form, "/")
    return mark.join(f"{number:02}" for number in day.numbers)


def _orders(days: dict[Day, Day], told: str | None) -> list[str]:
    forms = {day.form for day in days} - {"fixed"}
    if told:
        return [told]
    if not forms or "dotted" in forms:
        return ["dmy"]
    return ["dmy", "mdy", "ymd"] if forms == {"short-year"} else ["dmy", "mdy"]


def _with_years(days: list[Day], year: int | None, line: int) -> dict[Day, Day]:
    dated, month = {}, 0
    for day in days:
        dated[day] = day
        if day.form != "fixed" or day.numbers[0]:
            continue
        if year is None:
            raise InputError(
                "line {line}: the dates have no year. Give the first date with --start.", line=line
            )
        year += (month, day.numbers[1]) == (12, 1)
        month = day.numbers[1]
        dated[day] = Day((year, month, day.numbers[2]), "fixed")
    return dated


def _times(days: list[Day | None], seconds: Floats, dates: Dates) -> Floats:
    starts = {day: midnight(found) for day, found in dates.items() if found}
    given = np.array([starts[day] if day else np.nan for day in days])
    carried = np.isnan(given)
    source = np.maximum.accumulate(np.where(carried, 0, np.arange(len(days))))
    way = int(np.sign(np.sign(np.diff(given[~carried])).sum()))
    passed = midnights_passed(seconds, carried[1:], way)
    times: Floats = given[source] + (passed - passed[source]) * DAY + seconds
    return times


def _with_closing_midnights(times: Floats, lines: Sequence[int], notes: list[Note]) -> Floats:
    """0:00 that follows the evening of its own date stands for 24:00."""
    way = -1 if np.sign(np.diff(times)).sum() < 0 else 1
    oldest_first = times[::way]
    before, after = np.append(-np.inf, oldest_first[:-1]), np.append(oldest_first[1:], np.inf)
    late = oldest_first + DAY
    closing = ((late % DAY == 0) & (oldest_first < before) & (before < late) & (late < after))[
        ::way
    ]
    if closing.any():
        message = Message(
            "0:00 at the end of a date was read as 24:00. Lines: {lines}.",
            lines=some([lines[row] for row in np.flatnonzero(closing).tolist()]),
        )
        notes.append(Note("file-midnight", "info", message))
    return np.where(closing, times + DAY, times)


def midnights_passed(seconds: Floats, undated: Mask | bool = True, way: int = 0) -> Floats:
    """For each row, in days. `way` is -1 where the newest row is first, and 0 if not known."""
    steps = np.diff(seconds) * undated
    falling = np.sign(steps).sum() < 0 and np.median(steps[steps != 0] % DAY) > DAY / 2
    way = way or (-1 if falling else 1)
    return np.append(0.0, way * np.cumsum(way * steps < -_LEAST_WRAP))


def _witnessed(clocks: dict[str, Floats], witnesses: Sequence[float]) -> str | None:
    """The only order in which the record begins or ends at a moment told elsewhere."""
    fitting = [
        name
        for name, times in clocks.items()
        if any(abs(times[[0, -1]] - moment).min() <= _NEAR for moment in witnesses)
    ]
    return fitting[0] if len(fitting) == 1 else None


def _unswapped(
    days: list[Day | None],
    seconds: Floats,
    dates: Dates,
    lines: Sequence[int],
    order: str | None,
    notes: list[Note],
) -> Floats | None:
    """A spreadsheet that opens a foreign file swaps day and month wherever it can.

    The sign is a record that leaps by months at midnight, and runs on once they are put back.
    """
    swapped: Dates = {
        day: found.replace(month=found.day, day=found.month)
        if found and found.day <= 12 and day.form in ("fixed", "dotted")
        else found
        for day, found in dates.items()
    }
    fixed = any(day.form == "fixed" for day in dates)
    confirmed = order == "ymd" if fixed else order is not None
    if confirmed or not _leaps(dates) or _leaps(swapped):
        return None
    times = _times(days, seconds, swapped)
    if not (abs(np.diff(times))[np.diff(times // DAY) != 0] <= DAY / 2).any():
        return None
    day = next(day for day in dates if dates[day] != swapped[day])
    if order is None:
        raise InputError(
            "line {line}: the dates leap by months, as when Excel has swapped day and month. "
            "Give --date-order mdy to read {date} as {swapped}, or --date-order {kept} to keep it.",
            line=lines[days.index(day)],
            date=dates[day],
            swapped=swapped[day],
            kept="ymd" if fixed else "dmy",
        )
    message = Message(
        "Day and month were swapped back: {date} is read as {swapped}.",
        date=dates[day],
        swapped=swapped[day],
    )
    notes.append(Note("file-dates-swapped", "warning", message))
    return times


def _leaps(dates: Dates) -> bool:
    days = filter(None, dates.values())
    return any(abs(later - earlier).total_seconds() > LEAP for earlier, later in pairwise(days))


def _settle(clocks: dict[str, Floats], dates: dict[str, Dates], first: Day, line: int) -> str:
    """The order in which the record runs on, where in every other it leaps by months."""
    travel = {name: abs(np.diff(times)).sum() for name, times in clocks.items()}
    best = min(travel, key=travel.__getitem__)
    rivals = [name for name in clocks if not np.array_equal(clocks[name], clocks[best])]
    leaping = all(travel[name] > travel[best] + LEAP for name in rivals)
    if not rivals or (leaping and _runs_on(clocks[best])):
        return best
    raise InputError(
        "line {line}: the date {text} is ambiguous. Give {choices}.",
        line=line,
        text=_spelled(first),
        choices=[
            Message("--date-order {order} for {date}", order=name, date=dates[name][first])
            for name in (best, *rivals)
        ],
    )


def _runs_on(times: Floats) -> bool:
    """One reading a day could as well be one a month, and two visits could be a month apart."""
    steps, turns = abs(np.diff(times)), abs(np.diff(times // DAY))
    if not (turns == 0).any():
        return len(times) > 12 or bool((steps < DAY / 2).any())
    unbroken = steps[turns == 1] <= 3 * np.median(steps[turns == 0])
    return bool(unbroken.any()) or len(unbroken) >= 2


def _reference_year(dates: Dates, notes: list[Note]) -> Dates | None:
    """A typical year of weather is made of months from different years."""
    days = [day for day in dates.values() if day]
    leaps = [(a, b) for a, b in pairwise(days) if abs((b - a).days) > 300]
    if len(leaps) < 2 or any((b.month - a.month, b.day) != (1, 1) or a.day < 28 for a, b in leaps):
        return None
    leap = any((day.month, day.day) == (2, 29) for day in days)
    year = next(y for y in range(days[0].year, 0, -1) if calendar.isleap(y) == leap)
    message = Message(
        "The months come from different years, as in a reference year of weather. All were "
        "placed in {year}.",
        year=year,
    )
    notes.append(Note("file-reference-year", "info", message))
    # Hour 24 of the last day may be written as the next year's first.
    closing = days[-1] if (days[-1].month, days[-1].day) == (1, 1) else None
    return {key: day and day.replace(year=year + (day == closing)) for key, day in dates.items()}
