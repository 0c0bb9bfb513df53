"""How a chamber held its set points. GOST 26254, 5.1 and 5.2."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from reduction.days import Calendar
from reduction.record import HOUR, SLOT, Floats, Mask, Series
from reduction.results import Controlled, Excursion
from reduction.zone_record import binned_means

_ONE_EXCURSION = HOUR  # readings off the set point this close in time are one excursion


@dataclass(frozen=True, eq=False)
class Held:
    """A controlled quantity. `series` has its good readings only."""

    quantity: Controlled
    set_point: float
    series: Series
    calendar: Calendar

    @property
    def is_air(self) -> bool:
        return self.quantity.startswith("air")

    @property
    def tolerance(self) -> float:
        """°C, or % of relative humidity."""
        return 1.0 if self.is_air else 5.0

    def is_off(self, values: Floats) -> Mask:
        return abs(values - self.set_point).round(9) > self.tolerance

    @cached_property
    def off(self) -> Mask:
        return self.is_off(self.series.values)

    @cached_property
    def lapses(self) -> Floats:
        """Times of the readings that are off, in slots whose mean is off too.

        A door opened for a minute does not undo the days that a wall has spent settling.
        """
        clock, count = self.calendar.clock(self.series.times), len(self.calendar.edges)
        means = binned_means(self.series.values, clock.slots, clock.weights, count)
        return self.series.times[self.off & self.is_off(means)[clock.slots]]

    def last_lapse(self, start: float, wait: float) -> float | None:
        """Within a wait. In its first hour any reading off shows that it began too early.

        A wait that ends in a gap answers for the first reading after the gap too.
        """
        times, end = self.series.times, start + wait
        off, beyond = times[self.off], times[times >= end]
        waiting = self.lapses < end
        if len(beyond) and beyond[0] - end > SLOT:
            waiting = self.lapses <= beyond[0]
        early = off[(start <= off) & (off < start + _ONE_EXCURSION)]
        later = self.lapses[(start <= self.lapses) & waiting]
        return max([*early[-1:], *later[-1:]], default=None)

    def regained(self, time: float) -> float:
        """The first reading within tolerance from `time` on; infinite where there is none."""
        later = self.series.times[~self.off & (self.series.times >= time)]
        return float(later[0]) if len(later) else np.inf

    def excursions(self, since: float) -> Iterator[Excursion]:
        times, values = self.series.times, self.series.values
        off = np.flatnonzero(self.off & (times >= since))
        apart = (np.diff(off) > 1) & (np.diff(times[off]) > _ONE_EXCURSION)
        for run in np.split(off, np.flatnonzero(apart) + 1) if len(off) else ():
            farthest = values[run][np.argmax(abs(values[run] - self.set_point))]
            start, end = map(self.calendar.local, times[run[[0, -1]]])
            yield Excursion(self.quantity, start, end, self.set_point, float(farthest))


def settling_moment(held: Sequence[Held], wait: float, stated: float | None) -> float | None:
    """From when the set points hold for `wait` seconds, or else to the end of the record.

    `stated` is when the description says that they were reached.
    """
    start = stated
    if start is None:
        start = max((one.regained(-np.inf) for one in held if one.is_air), default=np.inf)
    while np.isfinite(start):
        lapses = [(one, last) for one in held if (last := one.last_lapse(start, wait))]
        if not lapses:
            return start
        start = max(one.regained(last) for one, last in lapses)
    return None
