from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from db.scans import Scans
from reduction.days import Calendar
from reduction.raw import check_conversion, check_units, in_units, raw_record
from reduction.record import HOUR, Record, Series, time_weights
from tests.support.walls import describe

NAN = np.nan


def scans(units, times, values, statuses=0):
    values, times = np.array(values, float), np.array(times, float)
    return Scans(units, times, times, values, np.zeros(values.shape, np.uint8) + np.uint8(statuses))


def test_a_reading_stands_for_its_step_and_not_for_a_gap():
    assert time_weights(np.array([0.0, 60, 120, 9000, 9060])).tolist() == [60] * 5


def test_a_change_of_step_is_no_gap():
    hours = np.array([0, 0.5, 1, 4, 7, 10])
    assert time_weights(hours * HOUR) / HOUR == pytest.approx([0.5, 0.5, 1.75, 3, 3, 3])


def test_alignment_interpolates_between_readings_and_bridges_no_gap():
    series = Series(np.array([0.0, 3, 6, 18, 21]) * HOUR, np.array([0.0, 3, 6, 18, 21]))
    found = series.at(np.array([-2, -1, 1, 6, 12, 20, 23]) * HOUR)
    assert found == pytest.approx([NAN, 0, 1, 6, NAN, 20, NAN], nan_ok=True)


def test_alignment_does_not_paper_over_a_faulty_reading():
    series = Series(np.array([0.0, 60, 120]), np.array([1, NAN, 3]))
    assert series.at(np.array([0.0, 61, 120, 121])) == pytest.approx([1, NAN, 3, 3], nan_ok=True)


def test_the_day_that_summer_time_begins_has_eight_slots_in_23_hours():
    zone = ZoneInfo("Europe/Berlin")
    noon = np.array([datetime(2026, 3, 29, 12, tzinfo=zone).timestamp()])
    calendar = Calendar.of(Record({"t": Series(noon, noon)}, zone))
    assert (np.diff(calendar.edges) / HOUR).tolist() == [2, 3, 3, 3, 3, 3, 3, 3]


def test_a_faulty_value_is_left_out_and_a_later_entry_wins():
    description = describe(["q1", "t_in", "t_out"])
    logged = scans({"t_in": "°C"}, [0, 60, 120], [[20], [21], [22]], [[0], [8], [0]])
    corrected = scans({"t_in": "°C"}, [120], [[19]])
    series = raw_record(description, [logged, corrected]).channels["t_in"]
    assert series.values == pytest.approx([20, NAN, 19], nan_ok=True)


def test_a_thermocouple_takes_its_cold_junction_from_a_channel():
    couple = {"sensor": "thermocouple-L", "cold_junction": "t_in"}
    description = describe(["q1", "t_in", "t_out"], channels={"t_out": couple})
    stored = scans({"t_out": "mV", "t_in": "°C"}, [0, 60], [[-2.6629, 22]] * 2, [[0, 0], [0, 8]])
    raw = raw_record(description, [stored])
    record = in_units(description, raw)
    assert record.channels["t_out"].values == pytest.approx([-20, NAN], abs=0.005, nan_ok=True)
    assert [finding.code for finding in check_conversion(raw, record)] == ["not-converted"]


def test_readings_in_two_units_are_not_mixed():
    description = describe(["q1", "t_in", "t_out"])
    stored = [scans({"t_in": "mV"}, [0], [[1.3]]), scans({"t_in": "°C"}, [60], [[20]])]
    assert raw_record(description, stored).channels["t_in"].values.tolist() == [20]
    assert [finding.code for finding in check_units(description, stored)] == ["unit-changed"]
