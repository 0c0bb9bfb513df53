"""What only looks suspect raises a finding and stays in the result."""

import numpy as np
import pytest

from reduction.raw import in_units
from reduction.record import DAY
from reduction.whole_test import reduce_record
from tests.support.walls import (
    START,
    clock,
    codes,
    describe,
    errors,
    first_zone,
    record,
    reduced,
    said,
    zone,
)

SUSPECT = {
    "frozen-sensor",
    "spikes",
    "implausible-readings",
    "gaps",
    "plate-reversed",
    "sensors-disagree",
}
STEPS = pytest.mark.parametrize("hours", [3, 1 / 6])


def live(hours, seed=0):
    times = clock(16, hours)
    swing = np.sin(2 * np.pi * (times - START) / DAY)
    noise = np.random.default_rng(seed).normal(size=(4, len(times)))
    outside = -10 + 4 * swing + 0.3 * noise[1]
    flux = 15 - swing + noise[2:]
    return times, {"t_in": 20 + 0.1 * noise[0], "t_out": outside, "q1": flux[0], "q2": flux[1]}


def check(times, values):
    return reduced(record(times, **values), zones=[zone(flux=["q1", "q2"])])


def days(times, first, last):
    return (START + first * DAY <= times) & (times < START + last * DAY)


@STEPS
@pytest.mark.parametrize("seed", range(5))
def test_sound_readings_raise_nothing(hours, seed):
    assert not SUSPECT & codes(check(*live(hours, seed)))


@STEPS
def test_a_coarse_thermometer_in_a_steady_room_is_not_frozen(hours):
    times, values = live(hours)
    values["t_in"] = (2 * (20 + 0.4 * np.sin((times - START) / DAY))).round() / 2
    assert not SUSPECT & codes(check(times, values))


@STEPS
@pytest.mark.parametrize(("first", "last"), [(5, 6), (2, 16), (0, 16)])
def test_a_frozen_sensor(hours, first, last):
    times, values = live(hours)
    values["t_out"] = np.where(days(times, first, last), -10.3, values["t_out"].round(1))
    result = check(times, values)
    assert "'t_out' stood still at -10.3" in said(result, "frozen-sensor")
    assert result.valid


@STEPS
@pytest.mark.parametrize("where", [slice(50, 51), slice(50, 53), slice(0, 1), slice(-1, None)])
def test_a_spike_is_found_and_stays_in(hours, where):
    times, values = live(hours)
    values["t_in"][where] = 45
    result = check(times, values)
    assert "'t_in' has spikes: 1, the greatest to 45" in said(result, "spikes")
    assert first_zone(result).means.air_inside == pytest.approx(values["t_in"].mean())


@pytest.mark.parametrize(("hours", "frozen"), [(1, False), (1 / 6, True)])
def test_six_still_hours_may_be_weather_where_readings_are_few(hours, frozen):
    times, values = live(hours)
    values["t_out"][days(times, 5, 5.26)] = -10
    assert ("frozen-sensor" in codes(check(times, values))) == frozen


def test_a_frozen_thermocouple_is_seen_through_its_live_cold_junction():
    times, values = live(3)
    emf = np.where(days(times, 5, 7), -0.25, values["q1"] / 100 - 0.4)
    raw = record(times, **values, box=values["t_in"] + 2, tau=emf)
    description = describe(
        raw.channels,
        zones=[zone(surface_inside="tau")],
        channels={"tau": {"sensor": "thermocouple-L", "cold_junction": "box"}},
    )
    result = reduce_record(description, in_units(description, raw), raw=raw)
    assert "'tau' stood still" in said(result, "frozen-sensor")


def test_a_lasting_change_is_no_spike():
    times, values = live(1 / 6)
    values["t_in"] += 4 * days(times, 3, 9)
    assert "spikes" not in codes(check(times, values))


def test_a_fault_code_taken_for_a_reading():
    times, values = live(3)
    values["t_in"][40:45] = 85
    assert "give: 5, the first 85" in said(check(times, values), "implausible-readings")


@STEPS
def test_a_gap_is_reported_once_for_all_its_channels(hours):
    times, values = live(hours)
    kept = ~days(times, 4.001, 5)
    result = check(times[kept], {name: v[kept] for name, v in values.items()})
    assert said(result, "gaps") == (
        "Gaps in the readings of q1, q2, t_in, t_out: 1, of 24 h in all; the longest is from "
        "2026-01-14 00:00 to 2026-01-15 00:00."
    )


def test_a_sensor_that_dies_early_leaves_a_gap():
    times, values = live(3)
    values["q2"][-8:] = np.nan
    result = check(times, values)
    assert "of q2: 1, of 24 h" in said(result, "gaps")
    assert "sensors-disagree" not in codes(result)


def test_one_reversed_plate_among_two_makes_the_test_invalid():
    times, values = live(3)
    values["q2"] *= -0.8
    result = check(times, values)
    assert errors(result) == {"plate-reversed"}
    assert "'q2'" in said(result, "plate-reversed")


def test_a_plate_reversed_for_some_days():
    times, values = live(3)
    values["q2"][days(times, 13, 16)] *= -1
    assert "some days: 3, from 2026-01-23" in said(check(times, values), "plate-reversed")


@pytest.mark.parametrize(("factor", "disagree"), [(1.05, False), (1.3, True)])
def test_plates_of_one_zone_disagree(factor, disagree):
    times, values = live(3)
    values["q2"] *= factor
    assert ("sensors-disagree" in codes(check(times, values))) == disagree


@pytest.mark.parametrize(("offset", "disagree"), [(0.8, False), (2, True)])
def test_thermometers_of_one_zone_disagree(offset, disagree):
    times, values = live(3)
    readings = record(times, **values, a=18, b=18 - offset)
    result = reduced(readings, zones=[zone(surface_inside=["a", "b"])])
    assert ("'a' reads 2.0 °C above 'b'" in said(result, "sensors-disagree")) == disagree
