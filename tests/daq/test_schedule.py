from datetime import datetime
from zoneinfo import ZoneInfo

import pytest

from daq.schedule import Schedule


def slots(zone, start, interval, count):
    zone = ZoneInfo(zone)
    schedule, moment = Schedule(interval, zone), start.replace(tzinfo=zone).timestamp() - 1
    for _ in range(count):
        moment = schedule.next_slot(moment + 1)
        yield f"{datetime.fromtimestamp(moment, zone):%H:%M}"


@pytest.mark.parametrize(
    ("zone", "day"),
    [
        ("Asia/Kathmandu", datetime(2026, 1, 10)),
        ("Europe/Berlin", datetime(2026, 3, 29)),
        ("Europe/Berlin", datetime(2026, 10, 25)),
    ],
)
def test_the_standards_slots_follow_the_local_clock(zone, day):
    assert list(slots(zone, day, 10800, 9)) == [f"{hour % 24:02}:00" for hour in range(0, 25, 3)]


def test_a_shorter_interval_starts_at_its_next_multiple():
    assert list(slots("UTC", datetime(2026, 1, 1, 2, 1), 2700, 2)) == ["02:15", "03:00"]


@pytest.mark.parametrize(("interval", "count"), [(30, 1), (60, 5), (10800, 5)])
def test_samples_fit_in_their_slot(interval, count):
    delays = Schedule(interval, ZoneInfo("UTC")).sample_delays
    assert len(delays) == count
    assert delays[-1] < interval
