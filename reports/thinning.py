"""Fewer points for a plot, with every spike and break kept."""

import numpy as np
from numpy.typing import NDArray

from reduction.record import Floats, gaps


def thin(times: Floats, values: Floats, bins: int = 700) -> tuple[Floats, Floats]:
    """A line's points: the lowest and the highest reading in each of `bins` equal spans of time.

    `times` are increasing seconds. NaN breaks the line in a gap and where a whole span is faulty.
    A short series keeps all its readings.
    """
    if len(times) <= 2 * bins:
        kept = np.arange(len(times))
        breaks = np.flatnonzero(gaps(times)) + 1
    else:
        span = (times[-1] - times[0]) / bins
        kept = _extremes(((times - times[0]) // span).clip(max=bins - 1), values)
        # A gap narrower than a span would not show, and there may be thousands.
        breaks = np.flatnonzero(gaps(times) & (np.diff(times) > span)) + 1
    places = np.searchsorted(kept, breaks)
    return np.insert(times[kept], places, times[breaks]), np.insert(values[kept], places, np.nan)


def _extremes(bin_of: Floats, values: Floats) -> NDArray[np.intp]:
    """Indices of both ends and of each bin's least and greatest value, or of its first NaN."""
    starts = np.flatnonzero(np.diff(bin_of, prepend=-1))
    lengths = np.diff(starts, append=len(values))
    kept = [np.array([0, len(values) - 1])]
    for extreme in (np.fmin, np.fmax):
        best = np.repeat(extreme.reduceat(values, starts), lengths)
        hits = np.flatnonzero((values == best) | np.isnan(best))
        kept.append(hits[np.searchsorted(hits, starts)])
    return np.unique(np.concatenate(kept))
