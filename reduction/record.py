"""Readings over time: each channel on its own clock, and the time that a reading stands for."""

from dataclasses import dataclass
from datetime import datetime, tzinfo

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

HOUR = 3600.0
DAY = 24 * HOUR
SLOT = 3 * HOUR

_GAP_RATIO = 2.5  # an interval this many times longer than both its neighbours is a gap
_LONGEST_STEP = 1.5 * SLOT  # a late reading is no gap; a missed slot is


@dataclass(frozen=True, eq=False)
class Series:
    """Times are increasing UTC seconds. A faulty reading is NaN."""

    times: Floats
    values: Floats

    def at(self, times: Floats) -> Floats:
        """Values at other times, linear between neighbouring readings and NaN in a gap."""
        if same_times(times, self.times):
            return self.values
        if not len(self.times):
            return np.full(len(times), np.nan)
        right = np.searchsorted(self.times, times).clip(max=len(self.times) - 1)
        left = (right - 1).clip(min=0)
        nearest = np.where(times - self.times[left] < self.times[right] - times, left, right)
        close = abs(times - self.times[nearest]) <= time_weights(self.times)[nearest] / 2
        between = np.interp(times, self.times, self.values, np.nan, np.nan)
        between[np.append(False, gaps(self.times))[right]] = np.nan
        return np.where(np.isnan(between) & close, self.values[nearest], between)

    def between(self, start: float, end: float) -> "Series":
        """Both ends are inclusive."""
        first, last = np.searchsorted(self.times, start), np.searchsorted(self.times, end, "right")
        if last - first == len(self.times):
            return self
        return Series(self.times[first:last], self.values[first:last])


@dataclass(frozen=True, eq=False)
class Record:
    """A test's channels in their units, and the zone of its local clock."""

    channels: dict[str, Series]
    zone: tzinfo

    @property
    def is_empty(self) -> bool:
        return not any(len(series.times) for series in self.channels.values())

    @property
    def span(self) -> tuple[float, float]:
        """The times of the first reading and the last."""
        clocks = [series.times for series in self.channels.values() if len(series.times)]
        return min(times[0] for times in clocks), max(times[-1] for times in clocks)

    def between(self, start: float, end: float) -> "Record":
        cut = {name: series.between(start, end) for name, series in self.channels.items()}
        return Record(cut, self.zone)

    def local(self, time: float) -> datetime:
        return datetime.fromtimestamp(time, self.zone)


def same_times(one: Floats, other: Floats) -> bool:
    return one is other or np.array_equal(one, other)


def common_times(clocks: list[Floats]) -> Floats:
    """Every time that any of the clocks has."""
    if all(same_times(times, clocks[0]) for times in clocks[1:]):
        return clocks[0]
    return np.unique(np.concatenate(clocks))


def gaps(times: Floats) -> Mask:
    """For each interval between readings, whether it is a gap rather than a step."""
    intervals = np.diff(times)
    return (intervals > _GAP_RATIO * _neighbouring(intervals)) | (intervals > _LONGEST_STEP)


def time_weights(times: Floats) -> Floats:
    """Seconds that each reading stands for: halfway to its neighbours, but not into a gap."""
    if len(times) < 2:
        return np.ones(len(times))
    intervals = np.diff(times)
    steps = np.where(gaps(times), np.minimum(_neighbouring(intervals), SLOT), intervals)
    padded = np.pad(steps, 1, mode="edge")
    weights: Floats = (padded[:-1] + padded[1:]) / 2
    return weights


def _neighbouring(intervals: Floats) -> Floats:
    """The longer of the intervals on either side of each."""
    if len(intervals) < 2:
        return intervals
    padded = np.pad(intervals, 1)
    return np.maximum(padded[:-2], padded[2:])
