"""The posterior's peaks, by Fisher scoring from several starts at once.

Precise readings make the true wall a needle among broad, poorer fits. Random moves miss it; a
climb along the gradient does not.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from reduction.record import Floats

_MOST_CLIMBS = 20
_LEAST_GAIN = 0.03
_NUDGE = 1e-4
_DAMPINGS = np.array([0.0, 2, 10, 50, 300, 3e3, 1e5])


@dataclass(frozen=True, eq=False)
class Scores:
    """Log posterior densities of points, and the forecast errors that they come from."""

    density: Floats  # [point]
    surprises: Floats  # [reading, point]
    variances: Floats  # [reading, point]


Posterior = Callable[[Floats], Scores]
"""Scores [dimension, point], in coordinates where the prior is about standard normal."""


@dataclass(frozen=True, eq=False)
class Peaks:
    points: Floats  # [peak, dimension]
    curvatures: Floats  # [peak, dimension, dimension]
    densities: Floats  # [peak]


def climb(posterior: Posterior, starts: Floats) -> Peaks:
    """The peaks above [start, dimension] `starts`."""
    points = starts.copy()
    count, dimensions = points.shape
    curvatures, densities = np.empty((count, dimensions, dimensions)), np.empty(count)
    rising = np.arange(count)
    for _ in range(_MOST_CLIMBS):
        here, gradients, curvatures[rising] = _slopes(posterior, points[rising])
        damped = curvatures[rising, None] + _DAMPINGS[:, None, None] * np.eye(dimensions)
        trials = points[rising, None] + np.linalg.solve(damped, gradients[:, None, :, None])[..., 0]
        reached = posterior(trials.reshape(-1, dimensions).T).density.reshape(len(rising), -1)
        gains = reached.max(axis=1) - here
        best = trials[np.arange(len(rising)), reached.argmax(axis=1)]
        points[rising[gains > 0]] = best[gains > 0]
        densities[rising] = here + np.maximum(gains, 0)
        rising = rising[gains > _LEAST_GAIN]
        if not rising.size:
            break
    return Peaks(points, curvatures, densities)


def _slopes(posterior: Posterior, points: Floats) -> tuple[Floats, Floats, Floats]:
    """Density, gradient and Fisher's information at each point, by finite differences."""
    count, dimensions = points.shape
    nudged = points[:, None] + _NUDGE * np.eye(dimensions + 1, dimensions, -1)
    scores = posterior(nudged.reshape(-1, dimensions).T)
    density = scores.density.reshape(count, -1)
    surprises = scores.surprises.T.reshape(count, dimensions + 1, -1)
    variances = scores.variances.T.reshape(count, dimensions + 1, -1)
    # An outlier tells as little about the curvature as it does about the wall.
    trusted = variances[:, :1] + surprises[:, :1] ** 2 / 7
    of_mean = (surprises[:, 1:] - surprises[:, :1]) / np.sqrt(trusted)
    of_spread = np.log(variances[:, 1:] / variances[:, :1]) * 0.6
    rows = np.nan_to_num(np.concatenate([of_mean, of_spread], axis=2) / _NUDGE).clip(-1e5, 1e5)
    information = rows @ rows.transpose(0, 2, 1) + np.eye(dimensions)
    return density[:, 0], (density[:, 1:] - density[:, :1]) / _NUDGE, information
