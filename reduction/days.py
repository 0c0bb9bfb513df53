"""The test's local calendar: its days and their three-hour slots. GOST 26254, 5.6."""

from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta, tzinfo

import numpy as np
from numpy.typing import NDArray

from reduction.record import HOUR, Floats, Mask, Record, same_times, time_weights

SLOTS_A_DAY = 8
SLOTS_TO_COUNT = 7

_SPARSE_STEP = 2 * HOUR
_EARLY_GRACE = 20 * 60.0  # a journal's 02:55 is the reading for 03:00


@dataclass(frozen=True, eq=False)
class Clock:
    """For each reading: the seconds that it stands for, its slot and its day.

    `moments` are the times, but a reading taken early counts from the start of its slot.
    """

    times: Floats
    weights: Floats
    slots: NDArray[np.intp]
    days: NDArray[np.intp]
    moments: Floats


@dataclass(frozen=True, eq=False)
class Calendar:
    """`edges` are the UTC seconds at which the slots begin, and the last day's end."""

    first: date
    zone: tzinfo
    edges: Floats
    _clocks: list[Clock] = field(default_factory=list, init=False)

    @classmethod
    def of(cls, record: Record) -> "Calendar":
        """The days from a record's first reading to its last."""
        (start, end), zone = record.span, record.zone
        first = datetime.fromtimestamp(start, zone).date()
        days = (datetime.fromtimestamp(end + _EARLY_GRACE, zone).date() - first).days + 1
        midnight = datetime.combine(first, time(), zone)
        # Adding to an aware time moves along the wall clock, so summer time is followed.
        slots = (midnight + timedelta(hours=3 * n) for n in range(days * SLOTS_A_DAY + 1))
        return cls(first, zone, np.array([slot.timestamp() for slot in slots]))

    @property
    def days(self) -> int:
        return len(self.edges) // SLOTS_A_DAY

    def midnight(self, day: int) -> datetime:
        return datetime.combine(self.first + timedelta(days=day), time(), self.zone)

    def _slots(self, times: Floats, weights: Floats) -> NDArray[np.intp]:
        """The slot of each reading, counted from the first day's midnight."""
        moments = times + np.where(weights >= _SPARSE_STEP, _EARLY_GRACE, 0)
        return np.searchsorted(self.edges, moments, "right") - 1

    def clock(self, times: Floats) -> Clock:
        """Worked out once for all the channels that were read at these times."""
        for known in self._clocks:
            if same_times(known.times, times):
                return known
        weights = time_weights(times)
        slots = self._slots(times, weights)
        moments = np.maximum(times, self.edges[slots])
        self._clocks.append(Clock(times, weights, slots, slots // SLOTS_A_DAY, moments))
        return self._clocks[-1]

    def local(self, time: float) -> datetime:
        return datetime.fromtimestamp(time, self.zone)

    def counted_days(self, good_slots: NDArray[np.intp]) -> Mask:
        """Days on which at least 7 of the 8 slots have a good reading."""
        filled = np.zeros(self.days * SLOTS_A_DAY, dtype=bool)
        filled[good_slots] = True
        counted: Mask = filled.reshape(-1, SLOTS_A_DAY).sum(axis=1) >= SLOTS_TO_COUNT
        return counted
