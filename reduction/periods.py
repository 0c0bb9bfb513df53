"""The search for steady periods. GOST 26254, 6.4."""

from collections.abc import Iterator

import numpy as np

from reduction.record import Floats

STEADY_BAND = 1.5  # K about the period's own mean
_ROUNDING = 9  # decimals, so that float noise decides neither the band nor a tie


def steady_periods(daily_outdoor: Floats, *, single_day: bool = False) -> list[range]:
    """Runs of days, in calendar order, from daily means in °C that are NaN for an uncounted day.

    With a column for each of several airs, a run is steady in all of them.
    The longest run is taken first; on a tie, the smaller spread and then the later. With
    `single_day`, the last counted day serves where there is no run of two.
    """
    daily = np.column_stack([daily_outdoor])
    ranked = sorted(
        _steady_runs(daily),
        key=lambda run: (-len(run), _spread(daily[run.start : run.stop]), -run.start),
    )
    taken = np.zeros(len(daily), dtype=bool)
    chosen = []
    for run in ranked:
        if not taken[run.start : run.stop].any():
            taken[run.start : run.stop] = True
            chosen.append(run)
    counted = np.flatnonzero(~np.isnan(daily).any(axis=1))
    if single_day and not chosen and len(counted):
        return [range(counted[-1], counted[-1] + 1)]
    return sorted(chosen, key=lambda run: run.start)


def is_steady(daily_outdoor: Floats) -> bool:
    return bool(abs(daily_outdoor - daily_outdoor.mean()).max().round(_ROUNDING) <= STEADY_BAND)


def _steady_runs(daily: Floats) -> Iterator[range]:
    """Every steady run. One can be steady though a shorter one inside it is not."""
    for start in range(len(daily)):
        rest = daily[start:]
        means = rest.cumsum(axis=0) / np.arange(1, len(rest) + 1)[:, None]
        farthest = np.maximum(
            np.maximum.accumulate(rest) - means, means - np.minimum.accumulate(rest)
        )
        for last in np.flatnonzero(farthest.max(axis=1).round(_ROUNDING) <= STEADY_BAND):
            if last:
                yield range(start, start + last + 1)


def _spread(days: Floats) -> float:
    return round(float(np.ptp(days, axis=0).max()), _ROUNDING)
