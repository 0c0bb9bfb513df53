import numpy as np
import pytest

from description.iso9869 import Iso9869
from description.layers import design_profile
from envelope.messages import InputError
from reduction.early.average import average_method, check_average
from reduction.early.subject import Layers, Subject, storage_factors
from reduction.record import DAY
from reduction.uncertainty import ErrorModel
from reduction.whole_test import zone_records
from tests.support.early import BRICK, FILMS, simulated, true_r
from tests.support.walls import START, clock, describe, record, zone

MASSLESS = Layers(2.0, 50e3, (1.0, 1.0))
LIGHT = Layers(2.0, 10e3, (3e3, 2e3))


def subject(times, layers=MASSLESS, limits=None, roles=None, **values):
    readings = record(times, **({"t_in": 20, "t_out": -10, "q1": 15} | values))
    sun = {"sun": {"sensor": "solar"}} if "sun" in values else None
    described = describe(readings.channels, [zone(**(roles or {}))], sun)
    only = zone_records(described, readings)[0][0]
    return Subject("Field", only, ErrorModel(described.channels), limits or Iso9869(), layers)


def verdicts(average):
    return {criterion.code: criterion.met for criterion in average.criteria}


def by_day(*values):
    return np.repeat(values, 24).astype(float)


def test_storage_factors_of_one_layer_and_of_a_worked_wall():
    assert storage_factors([0.5], [600.0]) == pytest.approx((200, 100))
    wall = [(0.02, 0.81, 1600, 840), (0.38, 0.7, 1800, 880), (0.1, 0.04, 100, 840)]
    d, conductivity, density, c = np.array([*wall, (0.01, 0.9, 1800, 840)]).T
    factors = storage_factors(list(d / conductivity), list(d * density * c))
    assert factors == pytest.approx((521793, 52472), abs=1)


@pytest.mark.parametrize(
    ("given", "capacity"),
    [
        ({"density": 1800, "heat_capacity": 880}, 0.38 * 1800 * 880),
        ({"heat_absorption": (2 * np.pi * 0.7 * 1800 * 880 / DAY) ** 0.5}, 0.38 * 1800 * 880),
        ({}, None),
    ],
)
def test_a_layers_capacity_comes_from_density_or_heat_absorption(given, capacity):
    layer = {"thickness": 0.38, "conductivity": 0.7, **given}
    element = describe(["t_in", "t_out", "q1"], element={"layers": [layer]}).elements[0]
    layers = Layers.of(design_profile(element.layers), surfaces=True)
    assert (layers and layers.capacity) == pytest.approx(capacity)


def test_three_steady_days_converge_and_the_odd_first_hours_are_left_out():
    average = average_method(subject(clock(3.5, 1), q1=np.r_[[99.0] * 12, [15] * 72]), None)
    assert (average.r.value, average.days, average.converged) == (pytest.approx(2), 3, True)
    assert average.running.values == pytest.approx(2)


@pytest.mark.parametrize(
    ("flux", "failing"),
    [
        (by_day(15, 15), {"duration"}),
        (by_day(17, 15, 15), {"two-thirds"}),
        (by_day(18, 12, 18), {"day-earlier"}),
        (np.r_[[15] * 24, [np.nan] * 18, [15] * 30], {"duration"}),
    ],
)
def test_each_criterion_fails_alone(flux, failing):
    average = average_method(subject(clock(len(flux) / 24, 1), q1=flux), None)
    failed = {code for code, met in verdicts(average).items() if met is False}
    assert {code for code in failed if not code.startswith("correction")} == failing
    assert not average.converged


def test_one_reading_after_a_long_gap_does_not_make_the_average_converge():
    flux = np.r_[by_day(18, 12, 18), [np.nan] * (7 * 24 - 1), 16]
    average = average_method(subject(clock(10, 1), q1=flux), None)
    assert (verdicts(average)["day-earlier"], average.converged) == (None, False)


@pytest.mark.parametrize(("limit", "converged"), [(5, False), (10, True)])
def test_stored_heat_against_the_heat_that_passed(limit, converged):
    warming = by_day(0, 0.5, 1)
    layers, limits = Layers(2, 9e5, (2e5, 1e5)), Iso9869(stored_percent=limit)
    wall = subject(clock(3, 1), layers, limits, t_in=20 + warming, t_out=-10 + warming)
    average = average_method(wall, None)
    assert average.stored_percent == pytest.approx(100 * 3e5 / (15 * 3 * DAY))
    assert average.converged is converged
    said = " ".join(str(finding.message) for finding in check_average(wall, average))
    assert ("8 % too low" in said) is not converged


def test_stored_heat_is_unknown_without_layers_or_a_fit():
    average = average_method(subject(clock(3, 1), layers=None), None)
    assert verdicts(average)["stored-heat"] is None
    assert not average.converged


@pytest.mark.parametrize(("drawn", "accepted"), [(1.0, True), (1.2, False)])
def test_the_correction_recovers_a_wall_in_a_steady_cooling(drawn, accepted):
    days = np.arange(40 * 144) / 144
    falling = 15 - 1.5 * ((days + 12) % 40)  # it has been falling for 12 days
    read = simulated(BRICK, days=8, inside=20.0, outside=falling, noise=0)
    resistances, capacities = zip((1 / 8.7, 0), *BRICK, (FILMS - 1 / 8.7, 0), strict=True)
    layers = Layers(drawn * true_r(BRICK), 618e3, storage_factors(resistances, capacities))
    wall = subject(read.times, layers, q1=read.flux, t_in=read.inside, t_out=read.outside)
    average = average_method(wall, None)
    assert average.r.value > 1.05 * true_r(BRICK)
    assert average.corrected.r.value == pytest.approx(true_r(BRICK), rel=0.015)
    assert average.corrected.accepted is accepted


def test_a_light_element_is_judged_by_its_nights():
    times = clock(4, 0.5) + 900
    hour = (times - START) % DAY / 3600
    average = average_method(subject(times, LIGHT, q1=np.where(abs(hour - 13) < 6, 3.0, 15)), None)
    assert average.r.value > 3
    assert (average.night.r.value, average.night.converged) == (pytest.approx(2), True)
    assert [(night.start.hour, night.end.hour) for night in average.night.nights] == [(21, 5)] * 3


def test_measured_sun_bounds_the_night():
    times = clock(4, 1)
    sun = 100.0 * (abs((times - START) % DAY / 3600 - 12) <= 4)
    night = average_method(subject(times, LIGHT, roles={"solar": ["sun"]}, sun=sun), None).night
    assert {(each.start.hour, each.end.hour) for each in night.nights} == {(17, 7)}


@pytest.mark.parametrize(("flux", "met"), [(by_day(15, 15, 15, 18), False), (by_day(15, 15), None)])
def test_nights_that_disagree_or_are_too_few(flux, met):
    average = average_method(subject(clock(len(flux) / 24, 1), LIGHT, q1=flux), None)
    assert verdicts(average)["three-nights"] is met
    assert not average.night.converged


def test_a_heavy_element_has_no_night_rule_and_half_a_day_no_average():
    wall = subject(clock(0.5, 1))
    average = average_method(wall, None)
    assert (average.r, average.night, average.corrected) == (None, None, None)
    assert [finding.code for finding in check_average(wall, average)] == ["no-average"]


def test_a_night_of_no_length_is_refused():
    with pytest.raises(InputError, match="an hour apart"):
        describe(["t_in", "t_out", "q1"], iso9869={"night_from": 5, "night_to": 5})
