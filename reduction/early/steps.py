"""A record of any spacing, laid on the even steps that the dynamic fit works in."""

from dataclasses import dataclass

import numpy as np

from reduction.early.signals import Signals
from reduction.record import DAY, HOUR, Floats, Mask, gaps

DEGREE = 2
"""Within a step a temperature is a polynomial of this degree, so long steps lose little."""

PARTS = 12
"""The polynomial is fitted to the means of this many parts of its step."""

_USUAL_COUNT = 72
_SHORTEST_STEP, _LONGEST_STEP = HOUR, 6 * HOUR
_LONGEST_BRIDGED = 0.75 * HOUR
_FORGOTTEN_AFTER = 5 * DAY


@dataclass(frozen=True, eq=False)
class Steps:
    """Even steps over `clock`: the readings' `times`, less the idle days of very long gaps."""

    times: Floats
    clock: Floats
    edges: Floats

    @property
    def length(self) -> float:
        return float(self.edges[1] - self.edges[0])

    @property
    def middles(self) -> Floats:
        return (self.edges[1:] + self.edges[:-1]) / 2

    @property
    def real_middles(self) -> Floats:
        return np.interp(self.middles, self.clock, self.times)

    @property
    def part_edges(self) -> Floats:
        return np.linspace(self.edges[0], self.edges[-1], (len(self.edges) - 1) * PARTS + 1)

    def means(self, values: Floats) -> Floats:
        return _means_between(self.clock, values, self.edges)

    def polynomials(self, values: Floats) -> Floats:
        """[step, power]: the values within each step, against time running from 0 to 1."""
        parts = _means_between(self.clock, values, self.part_edges).reshape(-1, PARTS)
        powers = np.arange(1, DEGREE + 2)
        knots = np.linspace(0, 1, PARTS + 1)[:, None]
        part_means = np.diff(knots**powers / powers, axis=0) * PARTS
        return np.asarray(parts @ np.linalg.pinv(part_means).T)

    def gap_lengths(self, values: Floats) -> Floats:
        """For each step, the length in s of the gap in `values` that it lies in, or 0."""
        knots = np.r_[self.edges[0] - 1, self.clock[np.isfinite(values)], self.edges[-1] + 1]
        knots = np.maximum.accumulate(knots)
        lengths = np.where(_long_gaps(knots), np.diff(knots), 0.0)
        probes = self.middles + self.length * np.array([[-0.3], [0.0], [0.3]])
        return np.asarray(lengths[np.searchsorted(knots, probes) - 1].max(axis=0))


def covered_time(signals: Signals) -> float:
    """Seconds between complete readings, gaps left out."""
    moments = signals.times[signals.complete]
    return float(np.diff(moments)[~_long_gaps(moments)].sum())


def lay_steps(signals: Signals) -> Steps:
    """Steps from the first complete reading to the last, no finer than the readings.

    A longer record gets longer steps: its answer lies in its slow changes.
    """
    idle_days = np.floor(np.maximum(np.diff(signals.times) - _FORGOTTEN_AFTER, 0) / DAY)
    clock = signals.times - DAY * np.r_[0, np.cumsum(idle_days)]
    moments = clock[signals.complete]
    spans = np.diff(moments)[~_long_gaps(moments)]
    spacing = (spans**2).sum() / spans.sum()
    runs = 1 + _long_gaps(moments).sum()
    # A step that a gap cuts is lost, so frequent gaps keep the steps short.
    wanted = spans.sum() / max(_USUAL_COUNT, 6 * runs)
    length = max(np.clip(wanted, _SHORTEST_STEP, _LONGEST_STEP), spacing)
    count = max(round((moments[-1] - moments[0]) / length), 2)
    return Steps(signals.times, clock, np.linspace(moments[0], moments[-1], count + 1))


def _long_gaps(times: Floats) -> Mask:
    return gaps(times) & (np.diff(times) > _LONGEST_BRIDGED)


def _means_between(times: Floats, values: Floats, edges: Floats) -> Floats:
    """Exact means between `edges` of the broken line through the readings that are present."""
    present = np.isfinite(values)
    times, values = times[present], values[present]
    places = np.searchsorted(times, edges)
    knots = np.insert(times, places, edges)
    line = np.insert(values, places, np.interp(edges, times, values))
    integral = np.r_[0.0, np.cumsum(np.diff(knots) * (line[1:] + line[:-1]) / 2)]
    return np.asarray(np.diff(integral[places + np.arange(len(edges))]) / np.diff(edges))
