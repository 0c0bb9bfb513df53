"""The logger when the computer's clock is wrong, or the computer sleeps."""

import pytest

import teplomer
from tests.support.instruments import HOUR, START, ScriptedClock, owen, wired
from tests.support.instruments import site as site

DAY = 24 * HOUR


@pytest.fixture
def test(site):
    return site({"mv": owen()}, {"t": wired("mv", 1)}, "30s")


def log(test, scans, actions, shown=START, true=0):
    """The channel reads the true time, so a reading under a false one shows."""
    clock = ScriptedClock(actions, shown)
    test.signals["t"] = lambda: true + clock.monotonic()
    return test.log(scans, clock)


def step(seconds):
    return lambda clock: clock.step(seconds)


def true_times(test):
    stored = test.stored("t")
    assert [time for time, _ in stored] == [value for _, value in stored]
    return [time for time, _ in stored]


def test_an_unset_clock_loses_nothing_once_it_is_set(test):
    scans = log(test, 5, {75: step(START + 7)}, shown=0, true=7)
    assert true_times(test) == [7, 37, 67, 97, 120]
    assert [scan.stored for scan in scans] == [False] * 3 + [True] * 2
    assert test.codes() == ["clock-unset", "clock-stepped", "clock-believed"]


def test_a_clock_that_is_never_set_stores_nothing_and_says_so(test):
    with pytest.raises(teplomer.StoreError, match="never set right: 2"):
        log(test, 2, {}, shown=0)
    assert test.stored("t") == []


@pytest.mark.parametrize("behind", [60, 10 * DAY])
def test_a_boot_with_an_old_time_waits_for_the_true_one(test, behind):
    log(test, 3, {})
    log(test, 1, {20: step(behind + 3000)}, shown=START + 30 - behind, true=3030)
    assert true_times(test) == [0, 30, 60, 3030, 3060]


def test_a_step_back_repeats_no_slot(test):
    log(test, 5, {70: step(-75)})
    # From 90 s the clock shows 75 s less, and is believed when it has passed the stored scans.
    assert test.stored("t") == [(0, 0), (30, 30), (60, 60), (90, 165), (120, 195)]
    assert test.codes() == ["clock-stepped", "clock-behind", "clock-believed"]


def test_a_step_back_that_is_put_right_loses_nothing(test):
    log(test, 4, {40: step(-HOUR), 130: step(HOUR)})
    assert true_times(test) == [0, 30, 60, 90, 120, 150, 180]


def test_a_step_there_and_back_between_slots_takes_none_twice(site):
    test = site({"mv": owen()}, {"t": wired("mv", 1)})
    scans = log(test, 2, {100: step(-5 * HOUR), 200: step(5 * HOUR)})
    assert [scan.slot - START for scan in scans] == [0, 3 * HOUR]


def test_a_step_forward_leaves_a_recorded_gap(test):
    log(test, 3, {40: step(HOUR)})
    assert test.stored("t") == [(0, 0), (30, 30), (HOUR + 60, 60)]
    assert test.codes() == ["clock-stepped", "gap"]


def test_one_scan_in_a_false_future_does_not_stop_the_logger(test):
    log(test, 4, {10: step(400 * DAY), 40: step(-400 * DAY)})
    assert test.stored("t") == [(0, 0), (60, 60), (90, 90), (400 * DAY + 30, 30)]


def test_sleep_leaves_a_gap_and_is_not_averaged_over(site):
    test = site({"mv": owen()}, {"t": wired("mv", 1)})
    log(test, 2, {15: lambda clock: teplomer.FastClock.sleep(clock, 9 * HOUR + 100)})
    woke = 9 * HOUR + 120
    assert test.stored("t") == [(0, 5), (woke, woke + 20)]
    assert test.codes() == ["gap"]
