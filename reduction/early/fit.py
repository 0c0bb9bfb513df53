"""The dynamic fit: which resistances explain the flux, given the temperatures. Pure numpy."""

from dataclasses import dataclass, replace

import numpy as np

from reduction.early.candidates import Prior
from reduction.early.evidence import Evidence, gather
from reduction.early.ladder import find_modes, ladder_factors
from reduction.early.likelihood import fitted_flux, log_likelihood
from reduction.early.peaks import Posterior, Scores, climb
from reduction.early.sampler import sample
from reduction.early.signals import Signals
from reduction.early.steps import covered_time, lay_steps
from reduction.record import HOUR, Floats

LEAST_HOURS = 12
_LEAST_STEPS = 6
_SEED = 9869
_STARTS = 8
_DRAWS_PLOTTED = 64

_SAMPLER_SHORTFALL = 1.15
"""A cloud of this size reaches less far into the tails than one several times as costly."""

_MODEL_ERROR = 0.02
"""No real wall is one-dimensional and unchanging, however well a record fits."""

MISFIT_LIMIT = 0.1
_MISFIT_SPAN = 6 * HOUR


@dataclass(frozen=True, eq=False)
class Fit:
    """`resistance` is between the two temperatures, and `half_width` holds it at 95 %; m²·K/W.

    `misfit` is the root mean square of the flux left unexplained, averaged over 6 h so that
    sensor noise drops out, as a share of the flux's own.
    """

    resistance: float
    half_width: float
    misfit: float
    time_constant: float  # s, the slowest
    capacity: float  # J/(m²·K)
    factors: tuple[float, float]  # Fi and Fe, J/(m²·K)
    evidence: Evidence
    fitted: Floats  # [step], W/m²


def fit_wall(signals: Signals, factors: tuple[float, float] | None = None) -> Fit | None:
    """None for a record too short or too sparse to try. One record always gives one answer.

    `factors` are Fi and Fe of the wall as drawn, where its layers are known.
    """
    if covered_time(signals) < LEAST_HOURS * HOUR:
        return None
    evidence = gather(signals, lay_steps(signals))
    if np.isfinite(evidence.fluxes[:, 0]).sum() < _LEAST_STEPS:
        return None
    prior = Prior(evidence, factors)
    posterior = _posterior(evidence, prior)
    random = np.random.default_rng(_SEED)
    # Wild candidates overflow, and are scored as impossible.
    with np.errstate(all="ignore"):
        starts = prior.starts(24 * _STARTS, random)
        # Not the very best few, which would be much alike.
        chosen = np.argsort(-posterior(starts).density)[: 4 * _STARTS : 4]
        try:
            draws = sample(posterior, climb(posterior, starts[:, chosen].T), random)
            fit = _summarise(evidence, prior, draws)
        except np.linalg.LinAlgError:  # readings that no wall could give, such as 1e38
            return None
    return fit if np.isfinite(fit.half_width + fit.misfit) else None


def _posterior(evidence: Evidence, prior: Prior) -> Posterior:
    def score(draws: Floats) -> Scores:
        tried = prior.candidates(iter(draws))
        modes = find_modes(tried.walls.resistances, tried.walls.capacities)
        scores = log_likelihood(evidence, tried, modes)
        density = scores.density + prior.log_weight(tried.walls, modes) - (draws**2).sum(axis=0) / 2
        return replace(scores, density=np.where(np.isfinite(density), density, -1e12))

    return score


def _summarise(evidence: Evidence, prior: Prior, draws: Floats) -> Fit:
    walls = prior.candidates(iter(draws)).walls
    totals = walls.resistances.sum(axis=0)
    resistance = float(np.median(totals))
    spread = _SAMPLER_SHORTFALL * np.quantile(np.abs(totals - resistance), 0.95)
    few = prior.candidates(iter(draws[:, :: draws.shape[1] // _DRAWS_PLOTTED + 1]))
    modes = find_modes(few.walls.resistances, few.walls.capacities)
    fitted = fitted_flux(evidence, few, modes)
    misfit = _misfit(evidence, fitted)
    # What the model cannot explain might as well have tilted the answer.
    unexplained = 2 * misfit if misfit > MISFIT_LIMIT else 0.0
    inner, outer = np.median(ladder_factors(walls.resistances, walls.capacities), axis=1)
    return Fit(
        resistance,
        float(np.hypot(spread, resistance * np.hypot(_MODEL_ERROR, unexplained))),
        misfit,
        float(np.median(1 / modes.rates[0])),
        float(np.median(walls.capacities.sum(axis=0))),
        (float(inner), float(outer)),
        evidence,
        fitted,
    )


def _misfit(evidence: Evidence, fitted: Floats) -> float:
    residuals = evidence.fluxes[:, 0] - fitted
    width = round(_MISFIT_SPAN / evidence.steps.length)
    smoothed = np.convolve(residuals[np.isfinite(residuals)], np.ones(width) / width, "valid")
    return float(np.sqrt(np.mean(smoothed**2)) / max(evidence.flux_scale, 1.0))
