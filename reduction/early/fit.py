"""The dynamic fit: which resistances explain the flux, given the temperatures. Pure numpy."""

import math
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
from reduction.record import DAY, HOUR, Floats

LEAST_HOURS = 12
_LEAST_STEPS = 6
_SEED = 9869
_STARTS, _TRIED_A_START = 10, 16
_DRAWS_PLOTTED = 64

_SEARCHED_TWICE_UNDER = 4.5 * DAY
"""Several kinds of wall may fit a short record, and one search can settle on just one of them."""

_SAMPLER_SHORTFALL = 1.15
"""A cloud of this size reaches less far into the tails than one several times as costly."""

_TRUSTED_AFTER, _SHORT_RECORD_ERROR = 47 * HOUR, 0.08
"""A shorter record leaves a heavy wall to the priors, which are surer than they should be."""

_MODEL_ERROR = 0.02
"""No real wall is one-dimensional and unchanging, however well a record fits."""

_UNSEEN_BY_AIR, _UNSEEN_BY_SURFACE = 0.5, 0.15  # K of the outside temperature
_SUN_A_SWING = 1.4  # K for each K of the outdoor air's daily amplitude

MISFIT_LIMIT = 0.1
_HOPELESS_MISFIT = 0.25
_WIDEST_INTERVAL = 0.6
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
    unseen: float  # the share of R that the interval allows for weather that no sensor saw
    time_constant: float  # s, the slowest
    capacity: float  # J/(m²·K)
    factors: tuple[float, float]  # Fi and Fe, J/(m²·K)
    evidence: Evidence
    fitted: Floats  # [step], W/m²

    @property
    def decided(self) -> bool:
        """Whether the resistance may be given: beyond these limits it would only mislead."""
        narrow = self.half_width <= _WIDEST_INTERVAL * self.resistance
        differences = self.evidence.differences
        # Flux that runs against a steady difference is a wiring fault, not stored heat.
        against = np.nanmean(self.evidence.fluxes[:, 0]) * differences.mean() < 0
        miswired = against and abs(differences.mean()) > 2 * differences.std()
        return narrow and self.misfit <= _HOPELESS_MISFIT and not miswired


def fit_wall(signals: Signals, factors: tuple[float, float] | None = None) -> Fit | None:
    """None for a record too short or too sparse to try. One record always gives one answer.

    `factors` are Fi and Fe of the wall as drawn, where its layers are known.
    """
    signals = signals.without_spikes()
    if covered_time(signals) < LEAST_HOURS * HOUR:
        return None
    evidence = gather(signals, lay_steps(signals))
    if np.isfinite(evidence.fluxes[:, 0]).sum() < _LEAST_STEPS:
        return None
    prior = Prior(evidence, factors)
    posterior = _posterior(evidence, prior)
    random = np.random.default_rng(_SEED)
    searches = 2 if covered_time(signals) < _SEARCHED_TWICE_UNDER else 1
    # Wild candidates overflow, and are scored as impossible.
    with np.errstate(all="ignore"):
        try:
            draws = np.hstack([_search(posterior, prior, random) for _ in range(searches)])
            fit = _summarise(evidence, prior, draws)
        except np.linalg.LinAlgError:  # readings that no wall could give, such as 1e38
            return None
    return fit if np.isfinite(fit.half_width + fit.misfit) else None


def _search(posterior: Posterior, prior: Prior, random: np.random.Generator) -> Floats:
    starts = prior.starts(_STARTS * _TRIED_A_START, random)
    # The best of each group: the best of all would be much alike.
    groups = posterior(starts).density.reshape(_STARTS, _TRIED_A_START)
    chosen = groups.argmax(axis=1) + _TRIED_A_START * np.arange(_STARTS)
    return sample(posterior, climb(posterior, starts[:, chosen].T), random)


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
    read = np.isfinite(evidence.fluxes[:, 0]).sum() * evidence.steps.length
    lacking = max(_TRUSTED_AFTER / read - 1, 0)
    spread = math.hypot(spread * (1 + lacking), _SHORT_RECORD_ERROR * lacking * resistance)
    few = prior.candidates(iter(draws[:, :: draws.shape[1] // _DRAWS_PLOTTED + 1]))
    modes = find_modes(few.walls.resistances, few.walls.capacities)
    fitted = fitted_flux(evidence, few, modes)
    misfit = _misfit(evidence, fitted)
    # What the model cannot explain might as well have tilted the answer.
    unexplained = 2 * misfit if misfit > MISFIT_LIMIT else 0.0
    unseen = _unseen_weather(evidence)
    allowance = math.hypot(_MODEL_ERROR, unexplained, unseen)
    inner, outer = np.median(ladder_factors(walls.resistances, walls.capacities), axis=1)
    return Fit(
        resistance,
        float(np.hypot(spread, resistance * allowance)),
        misfit,
        unseen,
        float(np.median(1 / modes.rates[0])),
        float(np.median(walls.capacities.sum(axis=0))),
        (float(inner), float(outer)),
        evidence,
        fitted,
    )


def _unseen_weather(evidence: Evidence) -> float:
    """The share of R by which sun, sky and wind may tilt the result, at 95 %.

    A wall smooths them into a steady gain or loss that passes for a change of R. No fit can tell
    the two apart, so this is added to the interval. The sunnier the days, the wider the air's
    daily swing, which a longer record shows more surely.
    """
    kelvins = _UNSEEN_BY_SURFACE if evidence.surfaces else _UNSEEN_BY_AIR
    if not (evidence.surfaces or evidence.solar_measured):
        days = np.ptp(evidence.steps.edges) / DAY
        swing = min(abs(evidence.daily_cycle), 1.5) * days / (days + 5)
        kelvins = math.hypot(kelvins, _SUN_A_SWING * swing)
    differences = evidence.differences
    return float(kelvins * abs(differences.mean()) / max(np.mean(differences**2), 1.0))


def _misfit(evidence: Evidence, fitted: Floats) -> float:
    residuals = evidence.fluxes[:, 0] - fitted
    width = round(_MISFIT_SPAN / evidence.steps.length)
    smoothed = np.convolve(residuals[np.isfinite(residuals)], np.ones(width) / width, "valid")
    return float(np.sqrt(np.mean(smoothed**2)) / max(evidence.flux_scale, 1.0))
