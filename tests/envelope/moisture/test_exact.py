"""The solver against solutions known in closed form."""

from dataclasses import replace

import numpy as np
import pytest

from envelope.humidity import saturation_pressure
from envelope.moisture.climate import Climate, Side
from envelope.moisture.materials import MG_PER_HOUR, Barrier, Porous, above, constant
from envelope.moisture.simulation import Case, simulate
from envelope.moisture.solver import Numerics
from envelope.moisture.timeline import DAY, HOUR, Series
from tests.support.moisture import SEALED, days, held, layer, medium


def slab_step(x, thickness, fourier):
    """A slab from 0, with one face raised to 1 and the other kept at 0."""
    n = np.arange(1, 200)[:, None] * np.pi
    return (
        1 - x / thickness - (2 / n * np.sin(n * x / thickness) * np.exp(-(n**2) * fourier)).sum(0)
    )


def conduction_error(numerics):
    climate = Climate(days(0.25), held(20, 0, SEALED), held(0, 0, SEALED))
    case = Case((Porous("slab", 0.3, medium(), 0),), climate, temperature=0, numerics=numerics)
    end = simulate(case).profiles[-1]
    return abs(end.temperature - 20 * slab_step(end.x, 0.3, 5e-7 * 6 * HOUR / 0.3**2)).max()


def diffusion_error(numerics):
    climate = Climate(days(10), held(20, 0.9), held(20, 0.3))
    end = simulate(Case((layer("slab", 0.1, medium(), 0.3),), climate, numerics=numerics)).profiles[
        -1
    ]
    diffusivity = 0.1 * MG_PER_HOUR * saturation_pressure(20) / (1000 * 0.04)
    exact = 0.3 + 0.6 * slab_step(end.x, 0.1, diffusivity * 10 * DAY / 0.1**2)
    return abs(end.moisture / 0.04 - exact).max()


def test_heat_conduction_matches_the_fourier_series():
    assert conduction_error(Numerics()) < 0.04  # K, of a step of 20


def test_vapour_diffusion_matches_the_fourier_series():
    assert diffusion_error(Numerics()) < 0.001


@pytest.mark.parametrize("error", [conduction_error, diffusion_error])
def test_halving_cells_and_steps_cuts_the_error_at_second_order(error):
    errors = np.array([error(Numerics.refined(times)) for times in (2, 4, 8)])
    assert errors[:-1] / errors[1:] == pytest.approx([4, 4], rel=0.25)


def test_a_daily_wave_is_damped_and_delayed_as_in_a_half_space():
    times = np.arange(0, 10 * DAY + 1, 600)
    wave = Series(times, 10 * np.cos(2 * np.pi * times / DAY))
    climate = Climate(days(10), held(wave, 0, SEALED), held(0, 0, SEALED))
    end = simulate(Case((Porous("slab", 1, medium(), 0),), climate, temperature=0)).profiles[-1]
    depth = end.x / np.sqrt(5e-7 * DAY / np.pi)
    assert end.temperature == pytest.approx(10 * np.exp(-depth) * np.cos(depth), abs=0.06)


def test_liquid_water_spreads_by_its_conductivity():
    wicking = medium(liquid_conductivity=above(0.04, 1e-5))
    halves = Porous("wet", 0.1, wicking, 0.2), Porous("damp", 0.1, wicking, 0.1)
    climate = Climate(days(5), held(20, 1, SEALED), held(20, 1, SEALED))
    end = simulate(Case(halves, climate)).profiles[-1]
    n = np.arange(1, 50)[:, None] * np.pi
    decay = np.exp(-(n**2) * 1e-5 / 1000 * 5 * DAY / 0.2**2)
    exact = 0.15 + (0.2 / n * np.sin(n / 2) * np.cos(n * end.x / 0.2) * decay).sum(0)
    assert end.moisture == pytest.approx(exact, abs=2e-4)


def test_steady_state_follows_the_resistances_with_sun_and_a_barrier():
    wall = (
        layer("inner", 0.02, medium()),
        Barrier("film", 2 / MG_PER_HOUR, thickness=0.01, resistance=0.15),
        layer("outer", 0.03, medium(conductivity=constant(0.05))),
    )
    inside, outside = Side(20, 0.5, 8, 0.1 / MG_PER_HOUR), Side(0, 0.6, 20, 0.05 / MG_PER_HOUR, 100)
    result = simulate(Case(wall, Climate(days(400), inside, outside), temperature=5))
    end = result.profiles[-1]
    faces = [0, result.layers[0].points.stop - 1, result.layers[2].points.start, -1]

    heat = np.cumsum([1 / 8, 0.04, 0.15, 0.6, 1 / 20])
    temperatures = 20 + (100 / 20 - 20) * heat[:-1] / heat[-1]
    vapour = np.cumsum([0.1, 0.2, 2, 0.3, 0.05])
    warm, cold = 0.5 * saturation_pressure(20), 0.6 * saturation_pressure(0)
    pressures = warm + (cold - warm) * vapour[:-1] / vapour[-1]
    assert end.x[faces] == pytest.approx([0, 0.02, 0.03, 0.06])
    assert end.r0 == pytest.approx(heat[-1])
    assert end.temperature[faces] == pytest.approx(temperatures, abs=1e-4)
    saturated = [saturation_pressure(t) for t in temperatures]
    assert end.humidity[faces] * saturated == pytest.approx(pressures, rel=1e-4)


def test_condensate_gathers_at_the_rate_of_glaser():
    light = medium(density=20, conductivity=constant(0.04))
    wall = (layer("wool", 0.1, light), Barrier("sheet", np.inf))
    result = simulate(
        Case(
            (*wall, layer("skin", 1e-3, medium(conductivity=constant(400)))),
            Climate(days(60), held(20, 0.3), held(-5)),
            output_step=30 * DAY,
        )
    )
    rate = 0.1 * MG_PER_HOUR * (0.3 * saturation_pressure(20) - saturation_pressure(-5)) / 0.1
    water = sum(history.water for history in result.layers[:2])
    assert water[2] - water[1] == pytest.approx(rate * 30 * DAY, rel=1e-3)
    assert result.wettest.x == pytest.approx(0.1)
    assert result.wettest.layers == ("wool", "sheet")


def test_a_wet_joint_shares_water_by_the_suction_rates():
    first = medium(density=1800, suction=0.2, liquid_conductivity=above(0.04, 1e-4))
    second = replace(first, density=600, suction=0.05)
    wall = Porous("first", 0.05, first, 0.1), Porous("second", 0.05, second, 0.04)
    climate = Climate(days(60), held(20, 1, SEALED), held(20, 1, SEALED))
    one, two = (history.moisture[-1] for history in simulate(Case(wall, climate)).layers)
    assert one - 0.04 == pytest.approx(600 * 0.2 / (1800 * 0.05) * (two - 0.04), rel=1e-4)
    assert 1800 * one + 600 * two == pytest.approx(1800 * 0.1 + 600 * 0.04)


def test_a_barrier_passes_no_liquid():
    wicking = medium(liquid_conductivity=above(0.04, 1e-4))
    wall = (
        Porous("wet", 0.05, wicking, 0.2),
        Barrier("felt", 1e9),
        Porous("damp", 0.05, wicking, 0.05),
    )
    climate = Climate(days(60), held(20, 1, SEALED), held(20, 1, SEALED))
    assert simulate(Case(wall, climate)).layers[2].moisture[-1] == pytest.approx(0.05, rel=1e-4)


@pytest.mark.parametrize(
    ("start", "air", "end"),
    [
        (0.004, 0.5, 0.04 * 0.5),  # wetted: on the sorption isotherm
        (0.08, 0.5, 0.04 * 0.5**0.5),  # dried from above sorption: on the desorption isotherm
        (0.024, 0.5, 0.024),  # between the two nothing moves
    ],
)
def test_moisture_settles_on_the_isotherm_of_its_direction(start, air, end):
    looped = medium(desorption=lambda humidity: 0.04 * humidity**0.5)
    climate = Climate(days(200), held(20, air, 1e8), held(20, air, 1e8))
    result = simulate(Case((Porous("slab", 0.02, looped, start),), climate))
    assert result.layers[0].moisture[-1] == pytest.approx(end, rel=2e-3)


def test_conductivity_and_heat_capacity_rise_with_moisture():
    damp = Porous("slab", 0.3, medium(conductivity=lambda moisture: 0.5 + 2 * moisture), 0.2)
    climate = Climate(days(0.25), held(20, 1, SEALED), held(0, 1, SEALED))
    end = simulate(Case((damp,), climate, temperature=0)).profiles[-1]
    diffusivity = 0.9 / (1000 * (1000 + 4190 * 0.2))
    exact = 20 * slab_step(end.x, 0.3, diffusivity * 6 * HOUR / 0.3**2)
    assert end.temperature == pytest.approx(exact, abs=0.03)
    assert end.r0 == pytest.approx(0.2 + 0.3 / 0.9, rel=1e-4)
