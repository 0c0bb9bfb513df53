"""All that the dynamic fit takes from a record, worked out once for every candidate wall."""

from dataclasses import dataclass

import numpy as np

from reduction.early.history import AGES, OUTDOORS, ROOM, Climate, cell_middles, infer_past
from reduction.early.signals import Signals
from reduction.early.steps import DEGREE, Steps
from reduction.record import DAY, HOUR, Floats

SUN_HARMONICS = np.array([1.0, 1.6, 0.8, 8 / 35])
"""Leading Fourier terms of (1 + cos)⁴ over its mean: a winter day's sun, about 6 h wide."""


@dataclass(frozen=True, eq=False)
class Side:
    """The temperature on one side: a sum of terms, of which the first is the measured one and
    the others are corrections that each candidate weighs in its own way."""

    terms: Floats  # [step, term, power]
    past: Floats  # [cell, term]
    past_spread: Floats  # [cell, component]
    gap_variance: Floats  # [step], K²

    @property
    def means(self) -> Floats:
        return _step_means(self.terms[:, 0])


@dataclass(frozen=True, eq=False)
class Evidence:
    steps: Steps
    inside: Side
    outside: Side
    fluxes: Floats  # [step, face], inner first; NaN where a step has none
    surfaces: bool
    solar_measured: bool

    @property
    def differences(self) -> Floats:
        """[step]: inside less outside, K."""
        return self.inside.means - self.outside.means

    @property
    def flux_scale(self) -> float:
        """The inner flux's root mean square, W/m²."""
        return float(np.sqrt(np.nanmean(self.fluxes[:, 0] ** 2)))

    @property
    def daily_cycle(self) -> complex:
        """The outdoor temperature's daily harmonic: amplitude in K, and its peak's angle."""
        elapsed = (self.steps.middles - self.steps.edges[0]) / DAY
        angle = 2 * np.pi * elapsed
        # Differences leave out the drift, which would pass for a cycle in a short record.
        basis = np.diff(np.c_[np.cos(angle), np.sin(angle), elapsed], axis=0)
        cosine, sine, _ = np.linalg.lstsq(basis, np.diff(self.outside.means))[0]
        return complex(cosine, sine)


def gather(signals: Signals, steps: Steps) -> Evidence:
    solar = None if signals.surfaces else _if_read(signals.solar, 0.9)
    outer_flux = _if_read(signals.outer_flux, 0.25)
    known = steps.gap_lengths(signals.inside + signals.outside) == 0
    fluxes = [
        np.where(known & (steps.gap_lengths(flux) == 0), steps.means(flux), np.nan)
        for flux in (signals.flux, outer_flux)
        if flux is not None
    ]
    return Evidence(
        steps,
        _inside(signals, steps),
        _outside(signals, steps, solar),
        np.array(fluxes).T,
        signals.surfaces,
        solar is not None,
    )


def _if_read(values: Floats | None, share: float) -> Floats | None:
    return values if values is not None and np.isfinite(values).mean() > share else None


def _inside(signals: Signals, steps: Steps) -> Side:
    """Besides the reading, its slope and its curvature: a sensor lags, and its noise would
    otherwise pass for swings that the wall fails to answer."""
    measured = steps.polynomials(signals.inside)
    means = np.pad(_step_means(measured), 1, mode="edge")
    terms = np.zeros((len(measured), 3, DEGREE + 1))
    terms[:, 0] = measured
    terms[:, 1, 0] = (means[2:] - means[:-2]) / 2 * HOUR / steps.length
    terms[:, 2, 0] = np.diff(means, 2)
    past, spread, gaps = _unread(steps, signals.inside, measured, ROOM)
    return Side(terms, np.c_[past, np.zeros((len(past), 2))], spread, gaps)


def _outside(signals: Signals, steps: Steps, solar: Floats | None) -> Side:
    """Besides the reading, the sun: as measured, or else the harmonics of a day."""
    measured = steps.polynomials(signals.outside)
    past, spread, gaps = _unread(steps, signals.outside, measured, OUTDOORS)
    terms, pasts = [measured], [past]
    if solar is not None:
        terms.append(steps.polynomials(solar))
        pasts.append(_unread(steps, solar, terms[-1], OUTDOORS)[0].clip(0))
    elif not signals.surfaces:
        start, fine = steps.edges[0], steps.part_edges
        even = Steps(fine, fine, steps.edges)
        for order, size in enumerate(SUN_HARMONICS):
            speed = 2 * np.pi * order / DAY
            averaged = size * np.sinc(order * np.diff(AGES) / DAY)
            for wave in (np.cos, np.sin):
                terms.append(even.polynomials(size * wave(speed * (fine - start))))
                pasts.append(averaged * wave(speed * cell_middles()))
    return Side(np.stack(terms, axis=1), np.stack(pasts, axis=1), spread, gaps)


def _unread(
    steps: Steps, values: Floats, polynomials: Floats, climate: Climate
) -> tuple[Floats, Floats, Floats]:
    """A temperature where it was not read: its past, that past's spread, its variance in gaps."""
    gaps = steps.gap_lengths(values)
    read = gaps == gaps.min()
    elapsed = steps.middles - steps.edges[0]
    past = infer_past(elapsed[read], _step_means(polynomials)[read], climate)
    # The mean of a Brownian bridge, and the part of the daily cycle that a straight line misses.
    of_mean = climate.drift**2 * np.minimum(gaps / (6 * climate.memory), 1)
    of_mean += climate.daily**2 * np.minimum(gaps / (DAY / 2), 1) ** 2
    return past.mean, past.spread, of_mean * gaps / steps.length


def _step_means(polynomials: Floats) -> Floats:
    return np.asarray(polynomials @ (1 / np.arange(1, DEGREE + 2)))
