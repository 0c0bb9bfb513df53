from datetime import UTC, datetime, timedelta, timezone

import numpy as np
import pytest

from envelope.messages import InputError
from envelope.moisture.climate import Climate, Side
from envelope.moisture.records import Readings, place
from envelope.moisture.sun import Plane, irradiance, sun_direction
from envelope.moisture.timeline import DAY, HOUR, YEAR, Series

MOSCOW = timezone(timedelta(hours=3))
SIDE = Side(0, 0.5, 8.7, 0)


def column(first, days, step=3 * HOUR):
    """Each value is the number of its month."""
    times = datetime(*first, tzinfo=MOSCOW).timestamp() + np.arange(0, days * DAY, step)
    return Series(times, np.array([datetime.fromtimestamp(t, MOSCOW).month for t in times], float))


@pytest.mark.parametrize(
    ("first", "days", "is_year"),
    [
        ((2023, 1, 1), 365, True),
        ((2023, 9, 15), 366, True),  # takes in 29 February
        ((2023, 1, 1), 300, False),
        ((2023, 1, 1), 400, False),
        ((2023, 1, 1), 730, False),
    ],
)
def test_only_one_whole_year_is_repeated(first, days, is_year):
    assert place({"T": column(first, days)}, MOSCOW).is_year == is_year


def test_a_year_that_begins_in_autumn_keeps_each_reading_in_its_month():
    readings = column((2023, 9, 15), 366)
    placement = place({"T": readings}, MOSCOW)
    timeline = placement.timeline(2, start_month=7)
    firsts = Climate(timeline, SIDE, SIDE).at(
        placement.series(readings), timeline.month_edges()[:12]
    )
    assert firsts.tolist() == [7, 8, 9, 10, 11, 12, 1, 2, 3, 4, 5, 6]


def test_a_record_runs_over_the_time_that_its_columns_share():
    placement = place({"a": column((2026, 1, 1), 10), "b": column((2026, 1, 3), 20)}, MOSCOW)
    assert placement.start.isoformat() == "2026-01-03T00:00:00+03:00"
    assert placement.duration == 8 * DAY - 3 * HOUR


def test_dense_readings_are_averaged():
    times = np.arange(0, DAY, 10.0)
    noisy = Series(times, times / DAY + np.resize([5, -5], len(times)))
    series = place({"T": noisy}, UTC).series(noisy)
    assert len(series.times) == 144
    assert series.values == pytest.approx(series.times / DAY)


def test_gaps_are_reported_and_long_ones_refused():
    whole = column((2026, 1, 1), 40)
    placement = place({"T": whole}, MOSCOW)
    assert not list(placement.gap_findings("T", whole))
    whole.values[10:17] = np.nan
    assert "up to 24 h" in str(next(placement.gap_findings("T", whole)).message)
    whole.values[10:105] = np.nan
    with pytest.raises(InputError, match="no readings for 12 days"):
        list(placement.gap_findings("T", whole))


@pytest.mark.parametrize("days", [20, 365])
def test_rain_falls_in_the_interval_before_its_row(days):
    air = column((2023, 1, 1), days)
    sparse = Series(air.times[[8, 100]], np.array([6.0, 3.0]))
    columns = Readings("file", {"T": air, "R": sparse}, MOSCOW).with_blanks_as_zero("R").columns
    placement = place(columns, MOSCOW)
    climate = Climate(placement.timeline(1, 1), SIDE, SIDE, placement.rain(columns["R"]))
    edges = np.array([0, 21 * HOUR, DAY, min(placement.duration, YEAR)])
    assert climate.rain_amounts(edges) == pytest.approx([0, 6, 3])


def moments(*date):
    return datetime(*date, tzinfo=UTC).timestamp() + np.arange(0, DAY, 60)


@pytest.mark.parametrize(
    ("date", "declination", "noon"),
    [((2026, 6, 21), 23.44, 12 + 1.8 / 60), ((2026, 11, 3), -15.1, 12 - 16.4 / 60)],
)
def test_the_sun_culminates_by_its_declination_and_the_equation_of_time(date, declination, noon):
    east, north, up = sun_direction(moments(*date), latitude=55.75, longitude=37.5)
    assert np.degrees(np.arcsin(up.max())) == pytest.approx(90 - 55.75 + declination, abs=0.15)
    assert up.argmax() / 60 == pytest.approx(noon - 37.5 / 15, abs=1.5 / 60)
    assert north[up.argmax()] < 0 < east[up.argmax() - 120]


def test_light_on_walls_and_a_roof_at_noon_of_the_equinox():
    noon = np.array([datetime(2026, 3, 20, 12, 7, 30, tzinfo=UTC).timestamp()])

    def light(azimuth, tilt=90):
        return irradiance(Plane(60, 0, azimuth, tilt), noon, np.array([800]), np.array([100]))[0]

    scattered = 100 / 2 + 0.2 * (100 + 800 / 2) / 2
    assert light(180) == pytest.approx(800 * np.sin(np.radians(60)) + scattered, abs=2)
    assert light(0) == pytest.approx(scattered, abs=1)
    assert light(0, tilt=0) == pytest.approx(800 / 2 + 100, abs=2)
