import math
from datetime import datetime

import numpy as np
import pytest

from envelope.messages import InputError
from reduction.record import HOUR, Series
from tests.support.walls import (
    MOSCOW,
    START,
    STEADY,
    by_day,
    clock,
    codes,
    errors,
    first_zone,
    record,
    reduced,
    said,
    zone,
)

TWO_ZONES = [zone(area=3), zone("Joint", 1, ["q2"])]


def test_formula_1_splits_the_resistance():
    readings = record(clock(15), **STEADY, q1=15, tau_i=18.2, tau_e=-9.4)
    result = reduced(readings, zones=[zone(surface_inside=["tau_i"], surface_outside=["tau_e"])])
    found = first_zone(result)
    assert result.valid
    assert found.r0.value == pytest.approx(2)
    parts = (found.r_inside, found.r_construction, found.r_outside)
    assert parts == pytest.approx((0.12, 1.84, 0.04))


def test_formula_2_and_homogeneity():
    element = reduced(record(clock(15), **STEADY, q1=15, q2=30), zones=TWO_ZONES).elements[0]
    assert element.r0_reduced.value == pytest.approx(4 / (3 / 2 + 1 / 1))
    assert element.homogeneity == pytest.approx(0.8)


def test_formula_4_for_a_zone_with_no_plate():
    readings = record(clock(15), t_in=20.7, t_out=-10.5, tau=13.2)
    r0 = first_zone(reduced(readings, zones=[zone(flux=[], surface_inside=["tau"])])).r0
    assert r0.value == pytest.approx(31.2 / 7.5 / 8.05, rel=0.01)
    assert r0.percent == pytest.approx(15)


def test_formula_5_removes_the_plates_resistance():
    plate = {"q1": {"sensor": "flux", "resistance": 0.05}}
    result = reduced(record(clock(15), **STEADY, q1=30 / 1.05), channels=plate)
    assert first_zone(result).r0.value == pytest.approx(1)


def test_the_result_is_a_ratio_of_means():
    result = reduced(record(clock(15), **STEADY, q1=np.tile([5, 25], 60)))
    assert first_zone(result).r0.value == pytest.approx(2)


def test_a_faster_step_does_not_tilt_the_mean():
    times = np.append(clock(8, 0.1), clock(16)[64:])
    result = reduced(record(times, **STEADY, q1=np.where(times < START + 192 * HOUR, 10, 20)))
    assert first_zone(result).r0.value == pytest.approx(2, rel=0.005)


def test_only_steady_periods_go_into_the_result():
    outside = by_day(0, -5, -10, *[-20] * 4, -10, 0, -10, *[-2] * 3, -10, -20)
    flux = (20 - outside) / by_day(9, 9, 9, *[2] * 4, 9, 9, 9, *[2.2] * 3, 9, 9)
    result = reduced(record(clock(15), t_in=20, t_out=outside, q1=flux))
    days = [(period.start.day, period.end.day) for period in result.periods]
    assert days == [(13, 17), (20, 23)]
    assert result.periods[0].start == datetime(2026, 1, 13, tzinfo=MOSCOW)
    assert first_zone(result).r0_by_period == pytest.approx((2, 2.2))
    assert first_zone(result).r0.value == pytest.approx((4 * 40 + 3 * 22) / (4 * 20 + 3 * 10))
    assert result.valid
    assert "unsettled-start" in codes(result)


def test_a_stray_reading_does_not_make_a_short_record_long():
    result = reduced(record(np.append(clock(4), START + 20 * 24 * HOUR), **STEADY, q1=15))
    assert errors(result) == {"record-too-short"}


@pytest.mark.parametrize(("outage", "valid"), [(3, True), (5, True), (6, False)])
def test_ten_of_the_fifteen_days_must_count(outage, valid):
    times = np.delete(clock(15), slice(32, 32 + 8 * outage))
    readings = record(times, **STEADY, q1=15)
    assert reduced(readings).valid == valid
    assert reduced(readings, periods=[{"start": "2026-01-10", "end": "2026-01-14"}]).valid == valid


@pytest.mark.parametrize(("lost", "days"), [(1, [15]), (2, [5, 9])])
def test_a_day_counts_with_seven_of_its_slots(lost, days):
    flux = np.full(120, 15.0)
    flux[42 : 42 + lost] = np.nan
    result = reduced(record(clock(15), **STEADY, q1=flux))
    assert [period.days for period in result.periods] == days


def test_a_journal_kept_a_few_minutes_early_or_late_is_whole():
    jitter = np.append(0, np.random.default_rng(1).uniform(-600, 600, 127))
    result = reduced(record(clock(16) + jitter, **STEADY, q1=15))
    assert [period.days for period in result.periods] == [16]


def test_outdoor_readings_every_six_hours_do_not_make_a_day_count():
    sparse = clock(16, 6)
    result = reduced(record(clock(16, 0.5), t_in=20, t_out=Series(sparse, sparse * 0 - 10), q1=15))
    assert (result.valid, result.periods) == (False, ())


def test_loggers_on_different_clocks_are_aligned():
    slow = clock(16) - 1000
    result = reduced(record(clock(15, 0.5), t_in=20, t_out=Series(slow, slow * 0 - 10), q1=15))
    assert result.valid
    assert first_zone(result).r0.value == pytest.approx(2)


@pytest.mark.parametrize(
    ("outside", "inertia", "violations"),
    [
        ([-10] * 14, 5, {"record-too-short"}),
        ([-10, -20] * 8, 5, {"no-steady-period"}),
        ([-10, -20] * 8, 1.5, set()),
        ([-10] + [-10, -20] * 7, 5, {"periods-too-short"}),
        ([-10] + [-10, -20] * 7, 1.5, set()),
    ],
)
def test_an_invalid_test_still_shows_its_figures(outside, inertia, violations):
    t_out = by_day(*outside)
    readings = record(clock(len(outside)), t_in=20, t_out=t_out, q1=(20 - t_out) / 2)
    result = reduced(readings, inertia=inertia)
    assert errors(result) == violations
    assert result.valid == (not violations)
    assert first_zone(result).r0.value == pytest.approx(2)


def test_the_error_is_the_root_sum_of_squares():
    thermometer = {"sensor": "temperature", "error": 0.6}
    channels = {"q1": {"sensor": "flux", "error": 0.3, "error_percent": 2}}
    channels |= {"t_in": thermometer, "t_out": thermometer}
    result = reduced(record(clock(15), **STEADY, q1=15), channels=channels)
    expected = 2 * math.hypot(0.6 / 15, 0.6 * math.sqrt(2) / 30)
    assert first_zone(result).r0.error == pytest.approx(expected)


def test_an_error_above_15_percent_makes_the_test_invalid():
    meter = {"q1": {"sensor": "flux", "meter": "itp-11", "range": 50}}
    result = reduced(record(clock(15), **STEADY, q1=4), channels=meter)
    assert first_zone(result).r0.percent == pytest.approx(16)
    assert not result.valid
    assert "error-too-large" in codes(result)


@pytest.mark.parametrize(
    ("plate", "percent"),
    [
        ({"meter": "itp-11", "range": 50}, 3.5 + 50 / 15),
        ({"meter": "ours", "error_percent": 6}, 6),
        ({}, 5),
        ({"error_percent": 6}, 6 / math.sqrt(2)),
    ],
)
def test_plates_of_one_meter_share_its_error(plate, percent):
    channels = {name: {"sensor": "flux", **plate} for name in ("q1", "q2")}
    zones = [zone(), zone("Twin", 1, ["q2"])]
    result = reduced(record(clock(15), **STEADY, q1=15, q2=15), zones=zones, channels=channels)
    assert result.elements[0].r0_reduced.percent == pytest.approx(percent)
    assert ("error-assumed" in codes(result)) == (not plate)


def test_a_shared_thermometer_does_not_average_out():
    channels = {"t_out": {"sensor": "temperature", "error": 1.5}}
    readings = record(clock(15), **STEADY, q1=15, q2=30)
    result = reduced(readings, zones=TWO_ZONES, channels=channels)
    assert result.elements[0].r0_reduced.percent == pytest.approx(5)


def test_a_spare_sensor_carries_the_zone_when_its_twin_fails():
    broken = np.where(np.arange(120) < 30, 15, np.nan)
    result = reduced(record(clock(15), **STEADY, q1=15, q2=broken), zones=[zone(flux=["q1", "q2"])])
    assert result.valid
    assert first_zone(result).r0.value == pytest.approx(2)
    assert "channel-incomplete" in codes(result)


@pytest.mark.parametrize(("flux", "code"), [(np.nan, "no-readings"), (-30, "flux-sign")])
def test_one_bad_zone_does_not_hide_the_others(flux, code):
    result = reduced(record(clock(15), **STEADY, q1=15, q2=flux), zones=TWO_ZONES)
    element = result.elements[0]
    assert element.zones[0].r0.value == pytest.approx(2)
    assert (element.zones[1].r0, element.r0_reduced, result.valid) == (None, None, False)
    assert code in codes(result)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"t_in": 20, "t_out": 19.9, "q1": 1}, "no temperature difference"),
        ({**STEADY, "q1": -15}, "gain = -1"),
        ({**STEADY, "q1": 0}, "no lead is broken"),
    ],
)
def test_readings_that_give_nothing_are_bad_input(values, words):
    with pytest.raises(InputError, match=words):
        reduced(record(clock(15), **values))


def test_an_even_basement_does_not_calm_the_weather_for_a_wall():
    outside = by_day(*[-10, -15] * 8)
    readings = record(clock(16), t_in=20, t_out=outside, q1=15, t_low=5, q2=8)
    elements = [
        {"name": "Wall", "inertia": 5, "zones": [zone()]},
        {"name": "Floor", "inertia": 5, "zones": [zone(flux=["q2"], air_outside=["t_low"])]},
    ]
    assert errors(reduced(readings, elements=elements)) == {"no-steady-period"}
    periods = [{"start": "2026-01-10", "end": "2026-01-14"}]
    by_hand = reduced(readings, elements=elements, periods=periods)
    assert errors(by_hand) == {"period-not-steady"}
    assert "from -15.0 to -10.0 °C" in said(by_hand, "period-not-steady")
