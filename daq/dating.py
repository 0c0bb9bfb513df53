"""The guard on the clock: a scan is stored only under a time that can be believed.

A clock is doubted if it was never set, or if it shows a time that the logger has already been
through. Scans taken meanwhile wait, and are dated by monotonic time once the clock is set.
"""

import math
from bisect import bisect_left, insort
from collections.abc import Callable, Iterable

from daq.backlog import Backlog, Row

EARLIEST = 1577836800.0  # 2020-01-01; a clock that shows less was never set
STEP = 2.0  # seconds; a smaller change of the clock is drift

# Longer than this the logger does not wait for a clock that is behind: it may as well be the
# stored time that was wrong.
_DAY = 86400.0


def landmarks(last_slot: Callable[[float | None], float | None]) -> list[float]:
    """Stored slots, so that every other lies less than a day before one of them."""
    marks: list[float] = []
    while (slot := last_slot(marks[-1] - _DAY if marks else None)) is not None:
        marks.append(slot)
    return marks


class ClockGuard:
    def __init__(self, marks: Iterable[float], note: Callable[..., None]) -> None:
        self._marks = sorted(marks)
        self._note = note
        self._undated = Backlog()
        self._accepted: Row | None = None
        self._doubted_since: float | None = None  # monotonic

    @property
    def doubts(self) -> bool:
        return self._doubted_since is not None

    @property
    def waiting(self) -> int:
        return len(self._undated.rows)

    @property
    def last_slot(self) -> float | None:
        return self._marks[-1] if self._marks else None

    def admit(self, row: Row) -> list[Row]:
        """The rows that may now be stored."""
        if self._believes(row.slot, row.offset):
            released = self.release(row.slot, row.offset)
            self._accept(row)
            return [*released, row]
        if not self.doubts:
            self._doubted_since = row.slot - row.offset
            self._note("clock-unset" if row.slot < EARLIEST else "clock-behind")
        if thinned := self._undated.add(row):
            self._note("scans-thinned", count=thinned)
        return []

    def release(self, now: float, offset: float) -> list[Row]:
        """Date the waiting rows, if the clock can be believed now."""
        if not (self.doubts and self._believes(now, offset)):
            return []
        waiting, released = self._undated.take(), []
        for row in (row.dated_by(offset) for row in waiting):
            if self._continues(row.slot, offset) or self._is_free(row.slot):
                self._accept(row)
                released.append(row)
        self._doubted_since = None
        self._note("clock-believed", dated=len(released), dropped=len(waiting) - len(released))
        return released

    def _believes(self, moment: float, offset: float) -> bool:
        if self._continues(moment, offset):
            return True
        before_the_test = bool(self._marks) and moment < self._marks[0]
        since = math.inf if self._doubted_since is None else self._doubted_since
        return self._is_free(moment) and not (before_the_test and moment - offset - since < _DAY)

    def _continues(self, moment: float, offset: float) -> bool:
        last = self._accepted
        return last is not None and abs(offset - last.offset) < STEP and moment >= last.slot

    def _is_free(self, moment: float) -> bool:
        ahead = bisect_left(self._marks, moment)
        return moment >= EARLIEST and min(self._marks[ahead:], default=math.inf) > moment + _DAY

    def _accept(self, row: Row) -> None:
        self._accepted = row
        insort(self._marks, row.slot)
        at = bisect_left(self._marks, row.slot)
        if at >= 2 and row.slot - self._marks[at - 2] < _DAY:
            del self._marks[at - 1]
        if self._marks.count(row.slot) > 1:
            self._marks.remove(row.slot)
