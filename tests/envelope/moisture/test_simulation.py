"""Whole walls through the seasons: the balance, convergence, verdicts and refusals."""

import json
import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from envelope.messages import InputError
from envelope.moisture.climate import Climate, Side
from envelope.moisture.materials import MG_PER_HOUR, Barrier, Porous, constant
from envelope.moisture.rain import monthly_rain
from envelope.moisture.simulation import Case, simulate
from envelope.moisture.solver import Numerics
from envelope.moisture.timeline import DAY, HOUR, YEAR, Series
from tests.support.moisture import (
    BRICK,
    RENDER,
    SEALED,
    WOOL,
    days,
    held,
    layer,
    measured,
    medium,
    seasons,
)

RAIN = monthly_rain([0, 0, 5, 10, 20, 30, 40, 30, 20, 10, 5, 0], [12] * 12, spells=2)
FILM = Barrier("film", 7.3 / MG_PER_HOUR)
LINED = (
    layer("plaster", 0.02, RENDER),
    FILM,
    layer("wool", 0.1, WOOL),
    layer("brick", 0.25, BRICK),
)
UNLINED = (layer("wool", 0.1, WOOL), layer("brick", 0.25, BRICK))
CLAD = (layer("brick", 0.25, BRICK), layer("wool", 0.1, WOOL), layer("render", 0.01, RENDER))


def codes(result):
    return {finding.code for finding in result.findings}


def test_the_balance_closes_with_rain_and_a_barrier():
    result = simulate(Case(LINED, seasons(2, RAIN)))
    balance, first, last = result.balance, result.profiles[0], result.profiles[-1]
    stored = sum(
        np.trapezoid((last.moisture - first.moisture)[h.points], last.x[h.points])
        * h.layer.medium.density
        for h in result.layers
        if h.moisture is not None
    )
    gained = balance.vapour_inside + balance.vapour_outside + balance.rain - balance.runoff
    assert balance.rain > 200
    assert stored > 1
    assert stored == pytest.approx(gained, rel=1e-3)
    assert result.balance_error < 1e-6


@pytest.mark.parametrize(
    ("suction", "taken"), [(1.0, 20), (0.001, 0.001 * (10 * HOUR) ** 0.5), (0, 0)]
)
def test_rain_enters_at_the_lesser_of_its_rate_and_the_suction(suction, taken):
    wall = (layer("slab", 0.2, medium(suction=suction, liquid_conductivity=constant(1e-3))),)
    rain = monthly_rain([20] + [0] * 11, [10] * 12, spells=1)
    result = simulate(
        Case(wall, Climate(days(31), held(10, 0.6, SEALED), held(10, 0.6, SEALED), rain))
    )
    assert np.diff(result.layers[0].water)[0] == pytest.approx(taken, rel=0.02, abs=1e-9)


def test_rain_runs_off_a_saturated_wall():
    thin = layer(
        "slab", 0.01, medium(saturation=0.2, suction=1, liquid_conductivity=constant(1e-3))
    )
    rain = monthly_rain([50] * 12, [10] * 12, spells=1)
    result = simulate(
        Case((thin,), Climate(days(31), held(10, 0.6, SEALED), held(10, 0.6, SEALED), rain))
    )
    assert result.layers[0].moisture[-1] == pytest.approx(0.2, rel=1e-2)
    assert result.balance.runoff == pytest.approx(50 - 10 * (0.2 - 0.024), rel=1e-3)


def test_a_rained_on_wall_converges_as_cells_and_steps_are_halved():
    runs = [
        simulate(Case(CLAD, seasons(1, RAIN), numerics=Numerics.refined(k))) for k in (0.5, 1, 2, 4)
    ]
    *waters, finest = (np.array([h.water for h in run.layers]) for run in runs)
    errors = np.array([abs(water / finest - 1).max() for water in waters])
    assert errors[1] < 0.01
    assert (errors[1:] < errors[:-1] / 2).all()


def test_water_builds_up_under_a_cold_tight_skin():
    wall = (layer("wool", 0.15, WOOL), Barrier("steel", np.inf, 0.001))
    result = simulate(Case((*wall, layer("render", 0.01, RENDER)), seasons(3, room_humidity=0.7)))
    assert result.builds_up
    assert [history.builds_up for history in result.layers][::2] == [True, False]
    assert {"water-builds-up", "pores-overfilled"} <= codes(result)


def test_construction_moisture_dries_out_and_does_not_count_as_building_up():
    result = simulate(Case((replace(CLAD[0], moisture=0.05), *CLAD[1:]), seasons(4)))
    brick = result.layers[0]
    assert brick.yearly_water[0] == pytest.approx(0.05 * 1800 * 0.25)
    assert brick.moisture[-1] < 0.005
    assert result.builds_up is False
    assert result.profiles[-1].r0 > result.profiles[0].r0


def test_the_wettest_state_is_behind_inner_insulation_after_the_winter():
    result = simulate(Case(UNLINED, seasons(2)))
    assert result.wettest.month in (3, 4, 5)
    assert result.wettest.x == pytest.approx(0.1)
    assert result.wettest.layers == ("wool", "brick")
    assert result.wettest.r0 < result.profiles[0].r0
    assert "beyond-sorption" in codes(result)


def test_the_verdicts_do_not_depend_on_the_output_step():
    by_month, by_year = (simulate(Case(UNLINED, seasons(2), step)) for step in (None, YEAR))
    assert (len(by_month.profiles), len(by_year.profiles)) == (25, 3)
    assert by_month.wettest.to_dict() == by_year.wettest.to_dict()


def test_one_year_gives_no_verdict_on_building_up():
    result = simulate(Case(CLAD, seasons(1)))
    assert json.loads(json.dumps(result.to_dict()))["builds_up"] is None
    assert "run-too-short" in codes(result)


def test_condensation_on_the_inner_surface_and_on_bare_foil_is_reported():
    gap = Barrier("gap", 0, thickness=0.02, resistance=0.15)
    wall = (layer("board", 0.01, RENDER), gap, Barrier("foil", np.inf))
    found = codes(simulate(Case(wall, seasons(1, room_humidity=0.7))))
    assert {"inner-surface-wet", "condensate-on-barrier"} <= found
    assert not {"inner-surface-wet", "condensate-on-barrier"} & codes(
        simulate(Case(LINED, seasons()))
    )


def test_liquid_data_is_asked_for_only_once_a_layer_needs_it():
    plain = layer("brick", 0.25, replace(BRICK, liquid_conductivity=None, suction=None))
    assert simulate(Case((plain, CLAD[1]), seasons())).layers[0].peak_moisture < 0.01
    with pytest.raises(InputError, match="liquid_conductivity, suction to layer 'brick'"):
        simulate(Case((UNLINED[0], plain), seasons()))
    with pytest.raises(InputError, match="layer 'brick', whose suction"):
        simulate(Case((plain,), seasons(rain=RAIN)))


def test_a_run_that_cannot_converge_gives_no_result():
    broken = medium(permeability=lambda moisture: np.where(moisture > 0.03, np.nan, 3e-11))
    with pytest.raises(InputError, match="does not converge"):
        simulate(Case((layer("slab", 0.1, broken),), Climate(days(30), held(20, 0.95), held(20))))


def test_a_run_whose_steps_stay_tiny_ends():
    times = np.array([0, 30 * DAY])
    warming = Climate(days(30), held(Series(times, np.array([0.0, 20.0]))), held(0))
    crawling = Numerics(refinement=0.5, longest_step=1)
    with pytest.raises(InputError, match=r"does not converge on day 1\.2"):
        simulate(Case((layer("slab", 0.002, medium()),), warming, 30 * DAY, numerics=crawling))


def test_too_much_output_is_refused_before_the_run():
    with pytest.raises(InputError, match="too many"):
        simulate(Case(CLAD, seasons(50), output_step=HOUR))


def test_ten_times_the_years_take_no_more_steps_a_year_and_no_more_memory():
    def cost(years):
        tracemalloc.start()
        steps = simulate(Case(CLAD, seasons(years), output_step=years * YEAR)).steps
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return steps, peak

    simulate(Case(CLAD, seasons(1)))
    (steps, memory), (more_steps, more_memory) = cost(1), cost(10)
    assert more_steps <= 10 * steps
    assert more_memory < 1.2 * memory


def test_progress_rises_to_one():
    told = []
    simulate(Case(CLAD, seasons(1)), told.append)
    assert told == sorted(told)
    assert (len(told), told[-1]) == (13, 1)


# Level stretches in both isotherms, as rounded measurements give.
STEPPED = measured(900, 0.3, 0.01, (1, 1, 3, 3, 4), 1e-3, 0.5, (2, 2, 3.5, 3.5, 4))
POROUS = st.builds(
    Porous,
    st.just("layer"),
    st.sampled_from([0.002, 0.02, 0.3]),
    st.sampled_from([BRICK, WOOL, RENDER, STEPPED]),
    st.sampled_from([0, 0.005, 0.1]),
)
BARRIERS = st.builds(Barrier, st.just("film"), st.sampled_from([0, 1e10, np.inf]))


@settings(max_examples=25)
@given(POROUS, st.lists(POROUS | BARRIERS, max_size=4), st.integers(0, 1000))
def test_any_wall_in_wild_weather_stays_positive_and_balanced(porous, others, seed):
    random = np.random.default_rng(seed)
    wall = list(others)
    wall.insert(random.integers(len(wall) + 1), porous)
    times = np.arange(0, 5 * DAY + 1, 3 * HOUR)
    temperature, humidity, sun, rain = (
        Series(times, random.uniform(low, high, len(times)).clip(floor, ceiling))
        for low, high, floor, ceiling in [
            (-30, 30, -30, 30),
            (-0.1, 1.2, 0, 1),
            (-600, 600, 0, 600),
            (-6e-3, 2e-3, 0, 1),
        ]
    )
    climate = Climate(
        days(5), Side(22, 0.7, 8.7, 1e8), Side(temperature, humidity, 23, 5e7, sun), rain
    )
    result = simulate(Case(tuple(wall), climate, output_step=6 * HOUR))
    assert result.balance_error < 1e-4
    assert min(profile.moisture.min() for profile in result.profiles) >= 0
