"""How well each candidate wall explains the flux: a Kalman filter run on all of them at once.

The state is the ladder's modes, the gusts outside, and a slow noise for each plate.
All are integrated out exactly, as are the days before the record and its gaps.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reduction.early.candidates import Candidates
from reduction.early.evidence import Evidence, Side
from reduction.early.history import AGES
from reduction.early.ladder import Modes, step_responses
from reduction.early.peaks import Scores
from reduction.early.steps import DEGREE
from reduction.record import HOUR, Floats

_SLOW_MODES = 4
_GUST_MEMORY = 8 * HOUR
_TAILS = 6.0
"""Degrees of freedom of Student's law for a step's surprise: an opened window is an outlier."""


@dataclass(frozen=True, eq=False)
class _Errors:
    """The linear model of what the ladder's flux leaves unexplained. Its transition is diagonal."""

    decay: Floats  # [state]
    start: Floats  # [state, state]
    noise: Floats  # [state, state]
    gap_kicks: Floats  # [side, mode, mode]
    sight: Floats  # [face, state]


def predict_fluxes(evidence: Evidence, tried: Candidates, modes: Modes) -> Floats:
    """[step, face, candidate]: mean fluxes from the temperatures and their likeliest past."""
    exponents = modes.rates * evidence.steps.length
    ends, means = step_responses(exponents, DEGREE)
    memory = _memory(modes)
    inside = _combine(evidence.inside, tried.inside_weights)
    outside = _combine(evidence.outside, tried.outside_weights)
    states = np.empty((len(inside) + 1, *exponents.shape))
    states[0] = modes.inner * _recall(memory, evidence.inside.past @ tried.inside_weights)
    states[0] += modes.outer * _recall(memory, evidence.outside.past @ tried.outside_weights)
    both = np.concatenate([inside, outside], axis=1)
    pushed = np.vstack([ends * modes.inner, ends * modes.outer])
    np.einsum("tpn,pmn->tmn", both, pushed, out=states[1:])
    decay = 1 - ends[0]
    for before, after in pairwise(states):
        after += decay * before
    driven = np.vstack([means * modes.inner, means * modes.outer])
    power_means = 1 / np.arange(1, DEGREE + 2)[:, None]
    fluxes = []
    for face, seen in enumerate(_seen_modes(tried, modes)):
        direct = (driven * seen).sum(axis=1)
        if face == 0:
            direct[: DEGREE + 1] += power_means / tried.walls.resistances[0]
        else:
            direct[DEGREE + 1 :] -= power_means * tried.plate_gains[1] / tried.walls.resistances[-1]
        held = np.einsum("tmn,mn->tn", states[:-1], seen * ends[0] / exponents)
        fluxes.append(held + np.einsum("tpn,pn->tn", both, direct))
    return np.stack(fluxes, axis=1)


def log_likelihood(evidence: Evidence, tried: Candidates, modes: Modes) -> Scores:
    residuals = evidence.fluxes[:, :, None] - predict_fluxes(evidence, tried, modes)
    surprises, variances = _filter(evidence, residuals, _errors(evidence, tried, modes), tried)
    terms = np.log(variances) + (_TAILS + 1) * np.log1p(surprises**2 / (_TAILS * variances))
    return Scores(-0.5 * terms.sum(axis=0), surprises, variances)


def fitted_flux(evidence: Evidence, tried: Candidates, modes: Modes) -> Floats:
    """[step]: the candidates' mean inner flux, once the record has set their starting state.

    Unlike the filter's forecast, this does not follow the readings from step to step.
    """
    predicted = predict_fluxes(evidence, tried, modes)[:, 0]
    errors = _errors(evidence, tried, modes)
    lasting = slice(len(errors.decay) - len(tried.plate_gains))  # all but the plates' noise
    ages = np.arange(len(predicted))[:, None, None]
    basis = (errors.sight[0] * errors.decay**ages)[:, lasting].transpose(2, 0, 1)
    start = errors.start[lasting, lasting].transpose(2, 0, 1)
    read = np.isfinite(evidence.fluxes[:, 0])
    noise = tried.white_noise[0] ** 2 + tried.slow_noise[0] ** 2
    pull = start @ basis[:, read].transpose(0, 2, 1) / noise[:, None, None]
    residuals = (evidence.fluxes[read, 0] - predicted[read].T)[:, :, None]
    state = np.linalg.solve(pull @ basis[:, read] + np.eye(basis.shape[2]), pull @ residuals)
    return np.asarray((predicted.T + (basis @ state)[:, :, 0]).mean(axis=0))


def _combine(side: Side, weights: Floats) -> Floats:
    """[step, power, candidate]: the temperature that each candidate believes in."""
    steps, terms, powers = side.terms.shape
    flat = side.terms.transpose(0, 2, 1).reshape(-1, terms) @ weights
    return flat.reshape(steps, powers, -1)


def _memory(modes: Modes) -> Floats:
    """[cell, mode]: the share of each cell of the past in a mode's starting value."""
    left = np.exp(-np.minimum(AGES[:, None, None] * modes.rates, 50))
    left[-1] = 0
    return np.asarray(left[:-1] - left[1:])


def _recall(memory: Floats, past: Floats) -> Floats:
    return np.asarray(np.einsum("cmn,cn->mn", memory, past))


def _seen_modes(tried: Candidates, modes: Modes) -> Floats:
    """[face, mode]: the flux that a plate reads per unit of a mode."""
    faces = len(tried.plate_gains)
    return np.asarray(np.array([-modes.inner, modes.outer])[:faces] * tried.plate_gains[:, None])


def _errors(evidence: Evidence, tried: Candidates, modes: Modes) -> _Errors:
    step = evidence.steps.length
    faces = len(tried.plate_gains)
    # The quick modes forget their errors within a step, so they follow a gust at once.
    count, size = _SLOW_MODES + 2 * (faces - 1), modes.rates.shape[1]
    at_once = (_seen_modes(tried, modes) * modes.outer)[:, count:].sum(axis=1)
    modes = Modes(modes.rates[:count], modes.inner[:count], modes.outer[:count])
    exponents = modes.rates * step
    (rise,), (mean_rise,) = step_responses(exponents, 0)
    gust_decay = np.exp(-step / _GUST_MEMORY)
    noise_decay = np.exp(-step / tried.noise_memory)
    ones = np.ones(size)
    decay = np.vstack([1 - rise, gust_decay * ones, *[noise_decay] * faces])
    gust, plates = count, count + 1 + np.arange(faces)

    # Counting each mode from the part of it that follows the gust makes the transition diagonal.
    apart = gust_decay - decay[:count]
    follows = rise * modes.outer / np.copysign(np.maximum(np.abs(apart), 1e-3), apart)
    kick = np.vstack([-follows, ones]) * tried.gusts * np.sqrt(1 - gust_decay**2)
    noise = np.zeros((len(decay), len(decay), size))
    noise[: gust + 1, : gust + 1] = kick[:, None] * kick
    noise[plates, plates] = tried.slow_noise**2 * (1 - noise_decay**2)

    start = noise / np.maximum(1 - decay[:, None] * decay, 1e-12)
    memory = _memory(modes).reshape(len(AGES) - 1, -1)
    sides = (evidence.inside, modes.inner), (evidence.outside, modes.outer)
    for (side, coupling), scale in zip(sides, tried.past_scales, strict=True):
        spread = (side.past_spread.T @ memory).reshape(-1, count, size) * (coupling * scale)
        start[:count, :count] += np.einsum("cin,cjn->ijn", spread, spread)

    seen = _seen_modes(tried, modes)
    sight = np.zeros((faces, len(decay), size))
    sight[:, :count] = seen * rise / exponents
    sight[:, gust] = (sight[:, :count] * follows + seen * mean_rise * modes.outer).sum(axis=1)
    sight[:, gust] += at_once
    sight[1:, gust] -= tried.plate_gains[1:] / tried.walls.resistances[-1]
    sight[np.arange(faces), plates] = 1
    kicks = np.array([modes.inner, modes.outer]) * rise
    return _Errors(decay, start, noise, kicks[:, :, None] * kicks[:, None], sight)


def _filter(
    evidence: Evidence, residuals: Floats, errors: _Errors, tried: Candidates
) -> tuple[Floats, Floats]:
    """[reading, candidate]: how far each flux is from its forecast, and the variance expected."""
    state = np.zeros_like(errors.decay)
    covariance = errors.start.copy()
    scratch = np.empty_like(covariance)
    shrink = errors.decay[:, None] * errors.decay
    white = tried.white_noise**2
    count = errors.gap_kicks.shape[1]
    gaps = np.c_[evidence.inside.gap_variance, evidence.outside.gap_variance]
    read = np.isfinite(evidence.fluxes).tolist()
    surprises, variances = [], []
    for step, in_gap in enumerate(gaps.any(axis=1).tolist()):
        for face, sight in enumerate(errors.sight):
            if not read[step][face]:
                continue
            shared = np.einsum("ijn,jn->in", covariance, sight)
            variance = np.einsum("in,in->n", shared, sight) + white[face]
            surprise = residuals[step, face] - np.einsum("in,in->n", state, sight)
            # An outlier moves the state no further than a reading three deviations off.
            gain = shared / np.maximum(variance, surprise * surprise / 9)
            state += gain * surprise
            covariance -= np.einsum("in,jn->ijn", gain, shared, out=scratch)
            surprises.append(surprise)
            variances.append(variance)
        state *= errors.decay
        covariance *= shrink
        covariance += errors.noise
        if in_gap:
            covariance[:count, :count] += np.tensordot(gaps[step], errors.gap_kicks, 1)
    return np.array(surprises), np.array(variances)
