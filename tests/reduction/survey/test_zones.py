"""Fields whose zones are known by construction."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.ndimage import gaussian_filter

from envelope.messages import InputError
from reduction.survey.layout import Layout
from reduction.survey.surface import Opening
from reduction.survey.whole_survey import survey_surface
from tests.support.walls import codes

WINDOW = Opening(0.5, 1.0, 1.5, 1.2)


def surveyed(values, width=4.0, height=3.0, step=None, **layout):
    return survey_surface("Wall", Layout(width, height, **layout).surface(values), step)


def areas(result):
    return [zone.area for zone in result.zones]


def probe_grid():
    """4 × 3 m in squares of 0.5 m, with a joint at x = 2.5 m and a cold floor line."""
    values = np.full((7, 9), 18.0)
    values[:, 5] = 16
    values[-1] = 14
    return values


def thermogram(field=18.0, joint=16.0):
    """4 × 3 m in pixels of 25 mm: a joint of 0.2 × 2.7 m over a floor strip of 4 × 0.3 m."""
    values = np.full((120, 160), field)
    values[:, 100:108] = joint
    values[108:] = 14
    return values


def noise(sigma):
    return np.random.default_rng(1).normal(0, sigma, (120, 160))


def test_a_probe_reading_stands_for_the_wall_halfway_to_the_next():
    result = surveyed(probe_grid())
    assert areas(result) == [3.5 * 2.75, 0.5 * 2.75, 4 * 0.25]
    assert [zone.temperature for zone in result.zones] == pytest.approx([18, 16, 14])
    assert [zone.patches for zone in result.zones] == [2, 1, 1]
    assert not result.findings


def test_sensors_go_to_the_middle_of_their_zones():
    field, joint, floor = surveyed(probe_grid()).zones
    assert (joint.sensors[0].x, joint.sensors[0].y) == pytest.approx((2.5, 1.625), abs=0.02)
    assert floor.sensors[0].y == pytest.approx(0.125, abs=0.02)
    first, second = field.sensors
    assert (first.x, first.y) == pytest.approx((1.125, 1.625), abs=0.1)
    assert np.hypot(first.x - second.x, first.y - second.y) > 0.9
    assert second.temperature == 18


def test_one_cold_reading_of_a_probe_is_a_zone():
    values = np.full((7, 9), 18.0)
    values[2, 2] = 15
    result = surveyed(values)
    assert areas(result) == [11.75, 0.25]
    assert (result.coldest.x, result.coldest.y, result.coldest.temperature) == (1, 2, 15)


@pytest.mark.parametrize("sigma", [0, 0.05, 0.3])
@pytest.mark.parametrize("blur", [0, 1])
def test_noise_and_blur_leave_the_zones_whole(sigma, blur):
    result = surveyed(gaussian_filter(thermogram(), blur) + noise(sigma))
    assert areas(result) == pytest.approx([10.26, 0.54, 1.2], abs=0.02)
    assert [zone.patches for zone in result.zones] == [2, 1, 1]
    assert result.noise == pytest.approx(sigma, rel=0.1, abs=0.01)


def test_heavy_noise_makes_no_specks_and_is_reported():
    result = surveyed(gaussian_filter(thermogram(), 1) + noise(0.8))
    assert result.zones[0].area == pytest.approx(10.26, abs=0.1)
    assert [zone.patches for zone in result.zones] == [2, 1, 1]
    assert "noisy-thermogram" in codes(result)


@pytest.mark.parametrize("level", [18.0, 18.25, 18.5])
def test_an_even_wall_is_one_zone_at_any_temperature(level):
    blotches = gaussian_filter(noise(0.6), 2)[::-1]
    assert areas(surveyed(level + noise(0.2) + blotches)) == [12]


def test_dead_pixels_make_neither_a_zone_nor_the_coldest_point():
    values = np.full((120, 160), 18.0)
    values[5::17, 3::13] = -20
    result = surveyed(values)
    assert (areas(result), result.coldest.temperature) == ([12], 18)


def test_a_faint_joint_is_found_under_noise():
    result = surveyed(thermogram(joint=17.4) + noise(0.15))
    assert areas(result) == pytest.approx([10.26, 0.54, 1.2], abs=0.05)


def test_a_joint_too_narrow_for_a_plate_is_kept_and_said_to_be():
    values = np.full((120, 160), 18.0)
    values[:, 50:53] = 15
    result = surveyed(values + noise(0.05))
    assert areas(result) == pytest.approx([11.775, 0.225], abs=0.01)
    assert "zone-narrow" in codes(result)


def test_a_noisy_slope_falls_into_unbroken_bands():
    result = surveyed(np.linspace(19, 15, 120)[:, None] + noise(0.3), step=1)
    assert {zone.patches for zone in result.zones} == {1}
    assert 4 <= len(result.zones) <= 5


def test_an_opening_is_left_out_with_whatever_it_shows():
    values = thermogram()
    values[32:80, 20:80] = 6
    result = surveyed(values + noise(0.1), openings=[WINDOW])
    assert result.area == 12 - 1.8
    assert areas(result) == pytest.approx([10.26 - 1.8, 0.54, 1.2], abs=0.02)
    assert result.coldest.temperature > 13.5
    for spot in result.zones[0].sensors:
        assert not (0.4 < spot.x < 2.1 and 0.9 < spot.y < 2.3)


def test_a_missing_reading_is_filled_and_reported():
    values = probe_grid()
    values[2, 2] = np.nan
    result = surveyed(values)
    assert areas(result) == areas(surveyed(probe_grid()))
    assert codes(result) == {"readings-missing"}


def test_scattered_points_on_a_slope_give_bands_and_a_warning():
    x, y = np.random.default_rng(0).uniform(0, 3, (2, 40)).round(2)
    surface = Layout(3, 3).surface(np.column_stack([x, y, 15 + y]), None, ("x", "y", "t"))
    result = survey_surface("Wall", surface, 1)
    assert {zone.patches for zone in result.zones} == {1}
    assert result.temperature == pytest.approx(16.5, abs=0.05)
    assert "grid-too-coarse" in codes(result)


@settings(max_examples=25)
@given(
    arrays(float, st.tuples(st.integers(4, 30), st.integers(4, 30)), elements=st.floats(5, 25)),
    st.floats(2, 9),
    st.sampled_from(["probe", "camera"]),
)
def test_zones_sum_to_the_wall(values, width, source):
    surface = Layout(width, 2.7, source, [WINDOW]).surface(values)
    result = survey_surface("Wall", surface)
    assert sum(areas(result)) == pytest.approx(width * 2.7 - 1.8, abs=5.1e-5)
    assert sum(areas(result)) == pytest.approx(result.area, abs=1e-9)
    assert min(areas(result)) > 0


@pytest.mark.parametrize(
    ("values", "options", "code"),
    [
        (probe_grid(), {"width": 4.4}, "grid-too-coarse"),
        (thermogram(), {"width": 3, "height": 4}, "frame-stretched"),
        (probe_grid() * 1.8 + 32, {}, "surface-too-warm"),
        (probe_grid() - 25, {}, "outer-surface"),
        (thermogram(joint=30.0), {}, "warmer-than-field"),
        (thermogram() + noise(0.8), {"step": 0.3}, "step-within-noise"),
    ],
)
def test_findings(values, options, code):
    assert code in codes(surveyed(values, **options))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"width": 4000}, "in metres"),
        ({"width": float("nan")}, "in metres"),
        ({"height": None}, "wall's size"),
        ({"step": 0}, "--step"),
        ({"source": "eye"}, "probe or camera"),
        ({"openings": [Opening(3, 1, 1.5, 1)]}, "within the wall"),
        ({"openings": [WINDOW, WINDOW]}, "overlap"),
        ({"openings": [Opening(0, 0, 4, 3)]}, "fewer than four"),
    ],
)
def test_bad_options(options, words):
    with pytest.raises(InputError, match=words):
        surveyed(probe_grid(), **options)
