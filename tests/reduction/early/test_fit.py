from dataclasses import replace

import numpy as np
import pytest

from reduction.early.fit import fit_wall
from reduction.early.ladder import find_modes, step_responses
from reduction.early.steps import lay_steps
from reduction.early.subject import storage_factors
from reduction.record import DAY, HOUR
from tests.support.early import BRICK, INSULATED, PANEL, simulated, true_r, wave


def inner_only(layers, **options):
    return replace(simulated(layers, **options), outer_flux=None, solar=None)


def assert_finds(fit, layers, within=0.05):
    error = abs(fit.resistance - true_r(layers))
    assert fit.decided
    assert error <= fit.half_width
    assert error <= within * true_r(layers)


def plain_ratio(signals):
    return (signals.inside - signals.outside).sum() / signals.flux.sum()


def test_modes_of_one_mass_between_two_resistances():
    modes = find_modes(np.array([[0.2], [0.8]]), np.array([[1e5]]))
    assert modes.rates.item() == pytest.approx((1 / 0.2 + 1 / 0.8) / 1e5)
    assert (modes.inner * modes.outer).item() == pytest.approx(1 / (0.2 + 0.8))


@pytest.mark.parametrize("exponent", [1e-3, 0.5, 40])
def test_step_responses_match_the_convolution_integral(exponent):
    s = (np.arange(100_000) + 0.5) / 100_000
    ends, means = step_responses(np.array(exponent), 2)
    left = np.exp(-exponent * (1 - s))
    assert ends[2] == pytest.approx(np.mean(exponent * left * s**2), rel=1e-4)
    assert means[2] == pytest.approx(np.mean((1 - left) * s**2), rel=1e-4)


@pytest.mark.parametrize("layers", [BRICK, INSULATED])
def test_two_days_give_a_heavy_wall_that_the_average_misses(layers):
    """Two days miss now and then, so it is the usual record that must succeed."""
    records = [inner_only(layers, days=4, seed=n).select(slice(2 * 144, None)) for n in range(5)]
    assert all(abs(plain_ratio(signals) / true_r(layers) - 1) > 0.08 for signals in records)
    fits = [fit_wall(signals) for signals in records]
    errors = np.array([abs(fit.resistance - true_r(layers)) for fit in fits])
    half_widths = np.array([fit.half_width for fit in fits])
    assert np.median(errors) < 0.05 * true_r(layers)
    assert np.median(errors / half_widths) < 1
    assert np.median(half_widths) < 0.15 * true_r(layers)
    assert all(fit.misfit < 0.03 for fit in fits)


def test_one_record_gives_one_answer():
    first, second = (fit_wall(inner_only(PANEL, days=0.6)) for _ in range(2))
    assert (first.resistance, first.half_width) == (second.resistance, second.half_width)
    assert_finds(first, PANEL)


def test_three_hour_readings():
    assert_finds(fit_wall(inner_only(BRICK).select(slice(None, None, 18))), BRICK)


def test_gaps_uneven_steps_and_spikes():
    signals = inner_only(BRICK)
    hours = (signals.times - signals.times[0]) / HOUR
    signals.flux[(hours > 50) & (hours < 56)] = np.nan
    signals.flux[30], signals.inside[60] = 900, 85
    kept = (np.random.default_rng(1).random(len(hours)) < 0.5) & ((hours < 20) | (hours > 32))
    kept[[30, 60]] = True
    fit = fit_wall(signals.select(kept))
    assert_finds(fit, BRICK)
    assert 40 <= np.isfinite(fit.evidence.fluxes[:, 0]).sum() <= 56


def test_a_year_without_readings_costs_only_a_few_days_of_steps():
    signals = inner_only(BRICK)
    signals.times[0] -= 365 * DAY
    steps = lay_steps(signals)
    assert steps.edges[-1] - steps.edges[0] < 10 * DAY


def test_heat_that_flows_inwards():
    assert_finds(fit_wall(inner_only(BRICK, outside=31 + 4 * wave(1))), BRICK, within=0.08)


def test_heat_that_flows_both_ways_gives_a_wide_interval_that_holds_the_truth():
    fit = fit_wall(inner_only(BRICK, outside=21 + 7 * wave(1) + 5 * wave(4, 0.1)))
    assert fit.decided
    assert abs(fit.resistance - true_r(BRICK)) <= fit.half_width


def test_measured_sun_and_outer_flux_remove_the_suns_bias():
    sun = 600 * np.maximum(wave(1, 0.75), 0) ** 2
    signals = simulated(BRICK, days=2, solar=sun)
    fit = fit_wall(signals)
    assert fit.evidence.solar_measured
    assert fit.evidence.fluxes.shape[1] == 2
    assert_finds(fit, BRICK)


def test_layers_drawn_with_insulation_that_was_never_built_do_not_pull_the_answer():
    drawn = storage_factors([0.115, 0.55, 3.0, 0.043], [0, 590e3, 8e3, 0])
    assert_finds(fit_wall(inner_only(BRICK, days=2), drawn), BRICK, within=0.03)


@pytest.mark.parametrize("fault", ["plate falls off", "plate reversed", "plate dead"])
def test_no_value_where_the_readings_are_not_a_walls(fault):
    signals = inner_only(BRICK, days=1.5)
    gain = {"plate reversed": -1, "plate dead": 0}.get(fault, np.repeat([1, 0.2, 1], 72))
    assert not fit_wall(replace(signals, flux=signals.flux * gain)).decided


def test_too_short_or_too_sparse_to_try():
    assert fit_wall(inner_only(BRICK, days=0.4)) is None
    assert fit_wall(inner_only(BRICK).select(slice(None, None, 72))) is None
    assert fit_wall(inner_only(BRICK).select(slice(0))) is None
