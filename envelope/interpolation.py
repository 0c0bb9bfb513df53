"""Reading between the rows of a table, without numpy, which is slow to import."""

from bisect import bisect_right
from collections.abc import Sequence


def interpolate(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear between the points of a table, and level beyond its ends."""
    x = min(max(x, xs[0]), xs[-1])
    right = min(bisect_right(xs, x), len(xs) - 1)
    share = (x - xs[right - 1]) / (xs[right] - xs[right - 1])
    return ys[right - 1] + share * (ys[right] - ys[right - 1])
