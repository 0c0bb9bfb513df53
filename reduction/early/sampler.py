"""Sequential Monte Carlo: a cloud of candidates is led from the peaks to the whole posterior.

The curvature at the best fit misses other walls that fit as well; a cloud keeps them. Its moves
are Crank-Nicolson steps about a Student's law fitted to the cloud itself.
"""

import numpy as np
from numpy.typing import NDArray

from reduction.early.peaks import Peaks, Posterior
from reduction.record import Floats

_SIZE = 192
_MOST_STAGES, _MOVES_A_STAGE, _FINAL_MOVES = 12, 3, 36
_TAILS = 8.0


class _Guess:
    """A first guess at the posterior: Student's laws about the peaks, kind to the lower ones."""

    def __init__(self, peaks: Peaks) -> None:
        self._centres = peaks.points[:, :, None]
        self._roots = np.linalg.cholesky(peaks.curvatures).transpose(0, 2, 1)
        self._heights = np.log(np.diagonal(self._roots, axis1=1, axis2=2)).sum(axis=1)
        self._shares = _weights(peaks.densities - self._heights, 0.5)

    def draw(self, random: np.random.Generator) -> Floats:
        dimensions = self._centres.shape[1]
        chosen = _pick(self._shares, random)
        normal = random.standard_normal((len(chosen), dimensions, 1))
        width = np.sqrt(_TAILS / random.chisquare(_TAILS, (len(chosen), 1, 1)))
        points = self._centres[chosen] + np.linalg.solve(self._roots[chosen], normal * width)
        return np.asarray(points[:, :, 0].T)

    def density(self, points: Floats) -> Floats:
        each = _student(self._roots @ (points - self._centres))
        weights = self._heights + np.log(self._shares + 1e-300)
        return np.asarray(np.logaddexp.reduce(each + weights[:, None], axis=0))


class _Cloud:
    """Points spread as the guess to the power 1 − `progress` times the posterior to the rest."""

    def __init__(self, posterior: Posterior, guess: _Guess, random: np.random.Generator) -> None:
        self._posterior, self._guess, self._random = posterior, guess, random
        self._stride = 0.5
        self.progress = 0.0
        self.points = guess.draw(random)
        self._densities = self._score(self.points)

    def advance(self, finish: bool) -> None:
        """Go as far towards the posterior as leaves half of the points effective, and resample."""
        ratios = self._densities[1] - self._densities[0]
        rise = 1 - self.progress
        while not finish and rise > 1e-9 and (_weights(ratios, rise) ** 2).sum() * _SIZE > 2:
            rise *= 0.85
        chosen = _pick(_weights(ratios, rise), self._random)
        self.points, self._densities = self.points[:, chosen], self._densities[:, chosen]
        self.progress += rise

    def move(self, seen: list[Floats]) -> None:
        """One Metropolis step of each point. Each half of the cloud is shaped on where the other
        has been: a point that helped to shape its own moves would be drawn inwards."""
        half = _SIZE // 2
        first, second = slice(half), slice(half, None)
        moves = [
            self._propose(self.points[:, own], np.hstack([points[:, other] for points in seen]))
            for own, other in ((first, second), (second, first))
        ]
        points, handicap = (np.hstack(parts) for parts in zip(*moves, strict=True))
        densities = self._score(points)
        odds = np.array([1 - self.progress, self.progress]) @ (densities - self._densities)
        taken = np.log(self._random.random(_SIZE)) < odds - handicap
        self.points = np.where(taken, points, self.points)
        self._densities = np.where(taken, densities, self._densities)
        self._stride = min(self._stride * np.exp(taken.mean() - 0.3), 1.0)

    def _propose(self, points: Floats, guide: Floats) -> tuple[Floats, Floats]:
        """New points, and the log of how much the proposal favours them."""
        dimensions, size = points.shape
        centre = guide.mean(axis=1, keepdims=True)
        covariance = np.cov(guide)
        root = np.linalg.cholesky(covariance + np.diag(0.001 * np.diag(covariance) + 1e-10))
        old = np.linalg.solve(root, points - centre)
        width = (_TAILS + (old**2).sum(axis=0)) / self._random.chisquare(_TAILS + dimensions, size)
        stride = np.minimum(self._stride * np.exp(0.5 * self._random.standard_normal(size)), 1)
        jump = np.sqrt(width) * self._random.standard_normal(old.shape)
        new = np.sqrt(1 - stride**2) * old + stride * jump
        return centre + root @ new, _student(new) - _student(old)

    def _score(self, points: Floats) -> Floats:
        return np.array([self._guess.density(points), self._posterior(points).density])


def sample(posterior: Posterior, peaks: Peaks, random: np.random.Generator) -> Floats:
    """[dimension, draw] from the posterior."""
    cloud = _Cloud(posterior, _Guess(peaks), random)
    for stage in range(1, _MOST_STAGES + 1):
        cloud.advance(finish=stage == _MOST_STAGES)
        seen = [cloud.points]
        arrived = cloud.progress > 1 - 1e-9
        for _ in range(_FINAL_MOVES if arrived else _MOVES_A_STAGE):
            cloud.move(seen)
            seen.append(cloud.points)
        if arrived:
            break
    return np.hstack(seen[len(seen) // 3 :])


def _student(whitened: Floats) -> Floats:
    """Log density of a standard Student's law at [..., dimension, point], less a constant."""
    squares = (whitened**2).sum(axis=-2)
    return np.asarray(-(_TAILS + whitened.shape[-2]) / 2 * np.log1p(squares / _TAILS))


def _weights(logarithms: Floats, power: float) -> Floats:
    weights = np.exp(power * (logarithms - logarithms.max()))
    return np.asarray(weights / weights.sum())


def _pick(weights: Floats, random: np.random.Generator) -> NDArray[np.intp]:
    """Systematic resampling: a cloudful of indices, each as often as its weight asks."""
    marks = (np.arange(_SIZE) + random.random()) / _SIZE
    return np.searchsorted(np.cumsum(weights), marks).clip(max=len(weights) - 1)
