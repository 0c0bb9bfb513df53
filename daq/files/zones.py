"""The file's clock to UTC."""

import re
from contextlib import suppress
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from itertools import pairwise

import numpy as np

from daq.files.notes import Note
from daq.files.sheet import cell_at
from daq.files.stamps import find_offset, parse_offset
from daq.files.values import Floats
from description import InputError, Message
from description.test import time_zone

_QUARTER = 900  # clocks are changed at a quarter of an hour
_WITH_SUMMER_TIME = {
    frozenset(("CET", "CEST")): "Europe/Berlin",
    frozenset(("EET", "EEST")): "Europe/Helsinki",
    frozenset(("EST", "EDT")): "America/New_York",
    frozenset(("PST", "PDT")): "America/Los_Angeles",
}
# `All times are UTC`, but not `Export time: 2026-01-31 09:00 UTC`.
_REMARK_ON_TIMES = re.compile(r"(?i)\W*(all )?(times|timestamps|время)\b\D*([+−-][\d:]+)?\W*")


def zone_named(name: str) -> tzinfo:
    """Europe/Moscow, or a fixed offset such as UTC+3."""
    offset = parse_offset(name) if name not in ("CET", "EET") else None
    return time_zone(name) if offset is None else fixed_zone(offset)


def stated_zone(titles: list[str], preamble: list[list[str]]) -> tzinfo | None:
    """The zone in the time's own header, or in the details above the table."""
    for title in titles:
        if zone := _zone_in(title):
            return zone
    for cells, below in pairwise([*preamble, []]):
        for column, cell in enumerate(cells):
            if label := re.search(r"(?i)(time[ _]?zone|часовой пояс|utc offset)\b[ :=]*", cell):
                beside = cell[label.end() :] or cell_at(cells, column + 1)
                if zone := _zone_in(beside) or _zone_in(cell_at(below, column)):
                    return zone
    remarks = (" ".join(filter(None, cells)) for cells in preamble)
    return next(filter(None, map(_zone_in, filter(_REMARK_ON_TIMES.fullmatch, remarks))), None)


def unknown_zone(titles: list[str]) -> str | None:
    """An abbreviation such as CST, which stands for several zones."""
    found = re.search(r"[(\[]([A-Z]{2,4}T(?:/[A-Z]{2,4}T)?)[)\]]", " ".join(titles))
    return found[1] if found else None


def _zone_in(text: str) -> tzinfo | None:
    for name in re.findall(r"\b[A-Z]\w+(?:/[\w+-]+)+", text):
        with suppress(InputError):
            return time_zone(_WITH_SUMMER_TIME.get(frozenset(name.split("/")), name))
    offset = parse_offset(text) if text[:1] in "+-" else find_offset(text)
    return None if offset is None else fixed_zone(offset)


def fixed_zone(offset: float) -> tzinfo:
    return timezone(timedelta(seconds=offset))


def wall_moment(wall: float, zone: tzinfo = UTC) -> datetime:
    return datetime(1970, 1, 1, tzinfo=zone) + timedelta(seconds=wall)


def to_utc(wall: Floats, zone: tzinfo, lines: list[int], notes: list[Note]) -> Floats:
    """`wall` runs from the oldest row, so that a repeated hour shows as a step back."""
    quarters, index = np.unique(wall // _QUARTER, return_inverse=True)
    moments = [wall_moment(quarter * _QUARTER, zone) for quarter in quarters.tolist()]
    earlier, later = (np.array([_offset(m, fold) for m in moments])[index] for fold in (0, 1))
    if len(skipped := np.flatnonzero(earlier < later)):
        row = skipped[0]
        raise InputError(
            "line {line}: there is no {time} in {zone}, where clocks went forward then. If the "
            "logger ignores summer time, give its offset: --timezone {offset}.",
            line=lines[row],
            time=wall_moment(wall[row]),
            zone=str(zone),
            offset=str(fixed_zone(earlier[row])),
        )
    offsets = earlier.copy()
    twice = np.flatnonzero(earlier > later)
    for rows in np.split(twice, np.flatnonzero(np.diff(twice) > 1) + 1) if len(twice) else ():
        steps = np.diff(wall[rows])
        if len(back := np.flatnonzero(steps < 0 if (steps < 0).any() else steps == 0)):
            offsets[rows[back[0] + 1 :]] = later[rows[0]]
        else:
            message = Message(
                "Line {line}: {time} comes twice in {zone}, but once in the file; the first was "
                "taken. If the logger ignores summer time, give its offset with --timezone.",
                line=lines[rows[0]],
                time=wall_moment(wall[rows[0]]),
                zone=str(zone),
            )
            notes.append(Note("file-repeated-hour", "warning", message))
    utc: Floats = wall - offsets
    return utc


def _offset(moment: datetime, fold: int) -> float:
    return (moment.replace(fold=fold).utcoffset() or timedelta()).total_seconds()
