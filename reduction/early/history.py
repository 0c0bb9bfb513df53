"""What the temperatures may have been before the record began.

The heat that a wall holds at the start decides a short test. Each temperature is taken for a
Gaussian process and conditioned on the first days of the record.
"""

from dataclasses import dataclass

import numpy as np

from reduction.record import DAY, HOUR, Floats

AGES = np.r_[0.0, np.geomspace(0.2 * HOUR, 30 * DAY, 22)]
"""Bounds of the cells of the past, in s before the record."""

_CONDITIONED_ON = 5 * DAY


@dataclass(frozen=True)
class Climate:
    """Standard deviations in K of a temperature's drift and daily cycle; the drift's memory, s."""

    drift: float
    daily: float
    memory: float


OUTDOORS = Climate(drift=6.0, daily=1.5, memory=3 * DAY)
ROOM = Climate(drift=0.7, daily=0.7, memory=2 * DAY)


@dataclass(frozen=True, eq=False)
class Past:
    """The cells' likeliest values, and [cell, component] independent ways they may differ."""

    mean: Floats
    spread: Floats


def cell_middles() -> Floats:
    """Times of the cells, in s from the record's start; negative."""
    return np.asarray(-(AGES[1:] + AGES[:-1]) / 2)


def infer_past(times: Floats, values: Floats, climate: Climate) -> Past:
    """The past of a temperature that had `values` at `times`, in s from the record's start."""
    early = times <= times[0] + _CONDITIONED_ON
    times, values = times[early], values[early]
    cells = len(AGES) - 1
    moments = np.r_[cell_middles(), times]
    lag = np.abs(moments[:, None] - moments)
    # A wide cell averages the daily cycle away.
    cycle = np.r_[np.sinc(np.minimum(np.diff(AGES) / DAY, 1)), np.ones(len(times))]
    phase = 2 * np.pi * lag / DAY
    daily = (np.cos(phase) + 0.3 * np.cos(2 * phase)) * np.exp(-lag / (10 * DAY))
    unknown_level = 4.0
    covariance = climate.drift**2 * (unknown_level + np.exp(-lag / climate.memory))
    covariance += climate.daily**2 * daily * np.outer(cycle, cycle)
    seen = covariance[cells:, cells:] + (0.03 * climate.drift) ** 2 * np.eye(len(times))
    gain = np.linalg.solve(seen, covariance[cells:, :cells]).T
    left = covariance[:cells, :cells] - gain @ covariance[cells:, :cells]
    level = values.mean()
    return Past(level + gain @ (values - level), np.linalg.cholesky(left))
