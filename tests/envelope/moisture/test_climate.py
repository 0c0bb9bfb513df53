from datetime import UTC, datetime

import numpy as np
import pytest

from envelope.climate import Months
from envelope.humidity import saturation_pressure
from envelope.moisture.climate import Climate, Side, city_air, monthly
from envelope.moisture.rain import monthly_rain, uptake
from envelope.moisture.timeline import DAY, HOUR, YEAR, Timeline

NUMBERED = monthly(range(1, 13))
SIDE = Side(NUMBERED, 0.5, 8.7, 0)


def test_monthly_values_stand_on_the_first_and_are_linear_between():
    climate = Climate(Timeline.of_years(2, start_month=12), SIDE, SIDE)
    times = DAY * np.array([0, 15.5, 31, 62, 365])
    assert climate.at(NUMBERED, times) == pytest.approx([12, 6.5, 1, 2, 12])
    assert len(climate.times()) == 13


def test_a_typical_year_has_no_leap_day():
    timeline = Timeline.of_years(8, start_month=3)
    assert timeline.moment(4 * YEAR).isoformat() == "2005-03-01T00:00:00+00:00"
    assert {timeline.moment(edge).day for edge in timeline.month_edges()} == {1}
    assert len(timeline.month_edges()) == 97


def test_a_record_keeps_its_leap_day():
    timeline = Timeline(datetime(2024, 2, 20, tzinfo=UTC), 30 * DAY)
    assert timeline.month_edges() / DAY == pytest.approx([0, 10, 30])
    assert Climate(timeline, SIDE, SIDE).at(NUMBERED, np.array([10 * DAY])) == pytest.approx(3)


def test_a_city_is_taken_halfway_between_its_monthly_means():
    means = (-10.2, -9.2, *[0] * 9, -7.3)
    temperature, humidity = city_air(
        Months(means, tuple(0.8 * saturation_pressure(t) for t in means))
    )
    assert temperature.values[:2] == pytest.approx([-8.75, -9.7])  # GOST 32494, Table А.3
    assert humidity.values == pytest.approx(0.8)


@pytest.mark.parametrize(("hours", "spells"), [(7.5, 1), (30, 4), (672, 3)])
def test_all_of_a_months_rain_falls_within_its_hours(hours, spells):
    rain = monthly_rain([0, 12] + [0] * 10, [hours] * 12, spells)
    climate = Climate(Timeline.of_years(1, start_month=5), SIDE, SIDE, rain)
    times = climate.times()
    rates = climate.rain_rates(times)
    assert rates @ np.diff(times) == pytest.approx(12)
    assert rates.max() == pytest.approx(12 / (hours * HOUR), rel=1e-4)


@pytest.mark.parametrize("exponent", [0.3, 0.5, 0.9])
def test_uptake_is_the_integral_of_the_lesser_rate_and_starts_anew_with_each_spell(exponent):
    rate, suction = 1e-3, 1e-3 * 5000 ** (1 - exponent) / exponent
    taken = uptake(HOUR * np.arange(8.0), rate * np.array([1, 1, 1, 0, 1, 1, 1]), suction, exponent)
    seconds = np.arange(3 * HOUR) + 0.5
    lesser = np.minimum(rate, exponent * suction * seconds ** (exponent - 1))
    hourly = lesser.reshape(3, -1).mean(axis=1)
    assert taken == pytest.approx([*hourly, 0, *hourly], rel=1e-5)
