"""Rows in the order of time, one to a moment."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from daq.files.dates import LEAP
from daq.files.notes import Note, some
from daq.files.timeline import Timeline
from daq.files.values import Floats, Mask
from description import InputError, Message

Indices = NDArray[np.intp]

_SHUFFLED = 0.2  # the share of steps back at which rows have no order at all


@dataclass(frozen=True, eq=False)
class Rows:
    """`numbers` and `faulty` have a row for each column of the file."""

    times: Floats
    lines: Indices
    numbers: Floats
    faulty: Mask

    def take(self, index: Indices | Mask | slice) -> "Rows":
        return Rows(
            self.times[index], self.lines[index], self.numbers[:, index], self.faulty[:, index]
        )


def in_order(
    rows: Rows, readings: Mask, clock: Timeline, keep: str | None, notes: list[Note]
) -> Rows:
    """Only the columns marked in `readings` count. `keep` is the hint `clock_back`."""
    taken = np.asarray((rows.faulty | ~np.isnan(rows.numbers))[readings].any(axis=0))
    if not taken.all():
        message = Message(
            "Lines with a time but no reading, such as events ({count}): {lines}.",
            count=int((~taken).sum()),
            lines=some(rows.lines[~taken].tolist()),
        )
        notes.append(Note("file-no-readings", "info", message))
        rows = rows.take(taken)
    if clock.newest_first:
        rows = rows.take(slice(None, None, -1))
    if (np.diff(rows.times) <= 0).any():
        if keep in ("first", "last"):
            rows = _one_pass(rows, keep, notes)
        else:
            rows = _merged(rows, readings, clock, notes)
            rows = _sorted(rows, clock, keep == "all", notes)
    notes.extend(_leaps(rows, clock))
    return rows


def _one_pass(rows: Rows, keep: str, notes: list[Note]) -> Rows:
    times = rows.times if keep == "first" else -rows.times[::-1]
    kept = np.append(True, times[1:] > np.maximum.accumulate(times)[:-1])
    kept = kept if keep == "first" else kept[::-1]
    message = Message(
        "Lines left out where the clock ran over the same time twice ({count}): {lines}.",
        count=int((~kept).sum()),
        lines=some(sorted(rows.lines[~kept].tolist())),
    )
    notes.append(Note("file-clock-back", "warning", message))
    return rows.take(kept)


def _merged(rows: Rows, readings: Mask, clock: Timeline, notes: list[Note]) -> Rows:
    """Rows of one moment become one, if they agree wherever both have a number."""
    _, firsts, groups = np.unique(rows.times, return_index=True, return_inverse=True)
    kept = firsts[groups] == np.arange(len(groups))
    for row in np.flatnonzero(~kept):
        first = firsts[groups[row]]
        old, new = rows.numbers[:, first], rows.numbers[:, row]
        if (abs(old - new) > 0)[readings].any():
            _check_not_rounded(rows, len(firsts))
            raise InputError(
                "lines {first} and {second} have the same time, {time}, but different readings. "
                "Correct the time or, if the clock was set back, choose the readings to keep "
                "with --clock-back first or --clock-back last.",
                first=int(min(rows.lines[[first, row]])),
                second=int(max(rows.lines[[first, row]])),
                time=datetime.fromtimestamp(rows.times[row], clock.zone),
            )
        old[:] = np.fmax(old, new)
        rows.faulty[:, first] = (rows.faulty[:, first] | rows.faulty[:, row]) & np.isnan(old)
    if not kept.all():
        message = Message(
            "Lines that repeat an earlier time and were merged with it ({count}): {lines}.",
            count=int((~kept).sum()),
            lines=some(sorted(rows.lines[~kept].tolist())),
        )
        notes.append(Note("file-repeated-lines", "info", message))
    return rows.take(kept)


def _check_not_rounded(rows: Rows, moments: int) -> None:
    if len(rows.times) > 1.5 * moments > 3 and (np.diff(rows.times) >= 0).all():
        raise InputError(
            "most rows share their time with a neighbour: Excel drops seconds when it saves CSV. "
            "Take the logger's own file, name the times with --time-column, or keep one row of "
            "each time with --clock-back first."
        )


def _sorted(rows: Rows, clock: Timeline, trusted: bool, notes: list[Note]) -> Rows:
    back = np.flatnonzero(np.diff(rows.times) < 0) + 1
    if not len(back):
        return rows
    order = np.argsort(rows.times)
    if not trusted and not _only_misplaced(rows.times, order, len(back)):
        raise InputError(
            "line {line}: the time goes back from {before} to {after}. Correct it or, if the "
            "clock was set back, choose the readings to keep with --clock-back first, last or all.",
            line=int(rows.lines[back[0]]),
            before=datetime.fromtimestamp(rows.times[back[0] - 1], clock.zone),
            after=datetime.fromtimestamp(rows.times[back[0]], clock.zone),
        )
    message = Message(
        "The rows were sorted by time, which goes back at the lines {lines}.",
        lines=some(sorted(rows.lines[back].tolist())),
    )
    notes.append(Note("file-sorted", "warning", message))
    return rows.take(order)


def _only_misplaced(times: Floats, order: Indices, steps_back: int) -> bool:
    """Misplaced rows fit holes in the record; those of a clock set back crowd in among others."""
    spacing = np.diff(times[order])
    if spacing.max() > max(LEAP, 3 * np.median(spacing)):
        return False
    if steps_back > max(_SHUFFLED * len(times), 2):
        return True
    steps = np.diff(times)
    strangers = np.diff(order) != 1
    usual = np.quantile(steps[steps > 0], 0.25) if (steps > 0).any() else 0
    longest = max(3 * usual, spacing[~strangers].max(initial=0))
    return bool(((spacing >= 0.75 * usual) & (spacing <= longest))[strangers].all())


def _leaps(rows: Rows, clock: Timeline) -> list[Note]:
    steps = np.diff(rows.times)
    if not len(steps) or steps.max() <= max(LEAP, 3 * np.median(steps)):
        return []
    row = int(steps.argmax())
    message = Message(
        "Line {line}: the time leaps from {before} to {after}. Check the date.",
        line=int(rows.lines[row + 1]),
        before=datetime.fromtimestamp(rows.times[row], clock.zone),
        after=datetime.fromtimestamp(rows.times[row + 1], clock.zone),
    )
    return [Note("file-time-leap", "warning", message)]
