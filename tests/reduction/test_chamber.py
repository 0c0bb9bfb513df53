from datetime import datetime, timedelta

import numpy as np
import pytest

from reduction.record import DAY, HOUR, Series
from tests.support.walls import (
    MOSCOW,
    START,
    STEADY,
    clock,
    codes,
    errors,
    first_zone,
    record,
    reduced,
    said,
    zone,
)

SET = {"inside": 20, "outside": -10}
BEGIN = datetime(2026, 1, 10, tzinfo=MOSCOW)


def cold_side(times, *spells):
    """At its set point, but for spells of (from day, until day, °C)."""
    days, values = (times - START) / DAY, np.full(len(times), -10.0)
    for first, last, value in spells:
        values[(first <= days) & (days < last)] = value
    return values


def in_chamber(times, *spells, inertia=1, flux=15, chamber=None, **tables):
    readings = record(times, t_in=20, t_out=cold_side(times, *spells), q1=flux)
    return reduced(readings, inertia=inertia, chamber=SET | (chamber or {}), **tables)


@pytest.mark.parametrize(
    ("inertia", "wait"), [(1.5, 1.5), (1.6, 4), (4, 4), (4.1, 7), (7, 7), (7.1, 7.5), (None, 7.5)]
)
def test_the_wait_follows_the_inertia_and_nothing_before_it_counts(inertia, wait):
    times = clock(10)
    flux = np.where(times < START + (0.5 + wait) * DAY, 5, 15)
    result = in_chamber(times, (0, 0.5, 0), inertia=inertia, flux=flux)
    assert result.chamber.settled == BEGIN + timedelta(days=0.5)
    assert [(p.start, p.end) for p in result.periods] == [
        (BEGIN + timedelta(days=0.5 + wait), BEGIN + timedelta(days=10))
    ]
    assert first_zone(result).r0.value == pytest.approx(2)
    assert result.valid


@pytest.mark.parametrize(
    ("readings", "hours", "enough"), [(10, 3, True), (9, 3, False), (24, 1, True), (23, 1, False)]
)
def test_ten_readings_over_a_day_are_needed(readings, hours, enough):
    result = in_chamber(clock(1.5 + (readings - 0.5) * hours / 24, hours))
    assert result.chamber.readings == readings
    assert errors(result) == (set() if enough else {"too-few-readings"})


def test_one_degree_off_is_still_on_the_set_point():
    assert in_chamber(clock(3), (0, 3, -11)).valid


def test_a_lapse_restarts_the_wait():
    result = in_chamber(clock(5), (1, 1.25, -7))
    assert result.chamber.settled == BEGIN + timedelta(days=1.25)
    assert "excursion" not in codes(result)


def test_an_opened_door_is_reported_but_does_not_restart_the_wait():
    result = in_chamber(clock(3, 1 / 12), (1, 1.005, -4))
    assert result.chamber.settled == BEGIN
    assert [(e.start, e.farthest) for e in result.chamber.excursions] == [
        (BEGIN + timedelta(days=1), -4)
    ]


def test_a_chamber_that_wavers_at_the_edge_has_not_settled_yet():
    result = in_chamber(clock(3, 0.25), (0, 0.25, 0), (0.26, 0.28, -8.9))
    assert result.chamber.settled == BEGIN + timedelta(hours=6.75)
    assert result.chamber.excursions == ()


def test_a_wall_that_is_still_cooling_is_noticed():
    times = clock(4)
    result = in_chamber(times, flux=15 * (1 - np.exp(-(times - START) / DAY)))
    assert "q1 changed by +11 %" in said(result, "flux-drifts")
    assert "flux-drifts" not in codes(in_chamber(times))


def test_later_excursions_are_findings_and_stay_in():
    result = in_chamber(clock(5.5), (2, 2.25, -6), (4, 4.1, -12))
    assert [e.farthest for e in result.chamber.excursions] == [-6, -12]
    assert "Excursions: 2; the farthest, to -6.0" in said(result, "excursion")
    assert first_zone(result).means.air_outside == pytest.approx(-10 + (2 * 4 - 2) / 32)
    assert result.valid


def test_a_chamber_left_to_warm_up_is_invalid_until_that_time_is_excluded():
    assert errors(in_chamber(clock(5), (4, 5, 10))) == {"off-set-point"}
    stopped = [{"start": "2026-01-14", "reason": "stopped"}]
    result = in_chamber(clock(5), (4, 5, 10), exclusions=stopped)
    assert result.valid
    assert result.periods[0].end == BEGIN + timedelta(days=4)


@pytest.mark.parametrize(
    ("spell", "expected"),
    [((0, 2.5, 5), {"wait-not-over"}), ((0, 9, -12), {"set-points-not-reached", "off-set-point"})],
)
def test_an_unfinished_test_shows_its_last_day(spell, expected):
    times = clock(3)
    flux = (20 - cold_side(times, spell)) / np.where(times < START + 2 * DAY, 9, 2)
    result = in_chamber(times, spell, inertia=5, flux=flux)
    assert (errors(result), result.periods, result.selection) == (expected, (), "last-day")
    assert first_zone(result).r0.value == pytest.approx(2)


def test_the_wait_also_waits_for_the_humidity():
    sparse = clock(5, 6)
    humidity = Series(sparse, np.where(sparse < START + 18 * HOUR, 49.0, 50.0))
    result = reduced(
        record(clock(5), **STEADY, q1=15, rh=humidity),
        inertia=1,
        channels={"rh": {"sensor": "humidity"}},
        chamber=SET | {"humidity_inside": 55},
    )
    assert result.chamber.settled == BEGIN + timedelta(hours=18)


def test_a_set_point_without_a_sensor_is_said_to_be_unchecked():
    assert "set-point-unchecked" in codes(in_chamber(clock(3), chamber={"humidity_inside": 55}))


def test_the_wait_may_have_passed_before_the_record():
    result = in_chamber(clock(1.25), inertia=5, chamber={"settled": "2026-01-01 12:00"})
    assert result.valid
    assert (result.periods[0].start, result.chamber.readings) == (BEGIN, 10)
    assert "wait-stated" in codes(result)


@pytest.mark.parametrize(("start", "expected"), [(11, {"period-before-wait"}), (12, set())])
def test_a_period_by_hand_must_follow_the_wait(start, expected):
    periods = [{"start": f"2026-01-{start}", "end": "2026-01-14"}]
    result = in_chamber(clock(5), periods=periods)
    assert (errors(result), result.selection) == (expected, "by-hand")


@pytest.mark.parametrize(
    ("width", "height", "thickness", "fits"),
    [(1, 1.5, 0.25, True), (1.5, 1, 0.26, False), (1.4, 1.4, 0.1, False), (1.6, 1.6, 0.4, True)],
)
def test_the_specimens_size(width, height, thickness, fits):
    size = {"width": width, "height": height, "thickness": thickness}
    assert errors(in_chamber(clock(3), element=size)) == (set() if fits else {"specimen-too-small"})


@pytest.mark.parametrize(("checked", "overdue"), [("2025-01-12", False), ("2025-01-11", True)])
def test_the_chamber_is_checked_yearly(checked, overdue):
    result = in_chamber(clock(3), chamber={"checked": checked})
    assert ("chamber-check-overdue" in codes(result)) == overdue


@pytest.mark.parametrize(("known", "outcome"), [(1.8, "met"), (1.7, "not-met"), (2.5, "not-met")])
def test_the_reference_panel(known, outcome):
    result = reduced(
        record(clock(3), **STEADY, q1=15, tau_i=18.2, tau_e=-9.4),
        zones=[zone(surface_inside=["tau_i"], surface_outside=["tau_e"])],
        channels={"q1": {"sensor": "flux", "error_percent": 5}},
        element={"inertia": 1, "reference_resistance": known},
        chamber=SET,
    )
    (verdict,) = result.elements[0].verdicts
    assert (verdict.measured.value, verdict.outcome) == (pytest.approx(1.84), outcome)
    assert ("reference-out-of-range" in codes(result)) == (known > 2)
    assert not {"single-element", "chamber-check-unknown"} & codes(result)


@pytest.mark.parametrize("stated", [False, True])
def test_a_wait_that_ends_unseen_is_undone_by_a_warm_chamber_after_it(stated):
    times = clock(15)[64:] if stated else np.append(START, clock(15)[64:])
    chamber = {"settled": "2026-01-10"} if stated else {}
    result = in_chamber(times, (8, 8.25, 5), inertia=5, chamber=chamber)
    assert result.chamber.settled == BEGIN + timedelta(days=8.25)
    assert errors(result) == {"wait-not-over"}
    assert in_chamber(times, inertia=5, chamber=chamber).valid
