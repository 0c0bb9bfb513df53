"""Periods chosen by hand, exclusions and the journal."""

from datetime import date, datetime

import numpy as np
import pytest

from envelope.messages import InputError
from reduction.journal import daily_journal, slot_journal
from reduction.record import Series
from reduction.whole_test import reduce_record
from tests.support.walls import (
    MOSCOW,
    STEADY,
    by_day,
    clock,
    codes,
    describe,
    errors,
    first_zone,
    record,
    reduced,
    zone,
)

OUTSIDE = by_day(*[-10] * 5, *[-20] * 10)


def by_hand(*spans, flux=None, days=15):
    flux = (20 - OUTSIDE) / by_day(*[2] * 5, *[3] * 10) if flux is None else flux
    readings = record(clock(days), t_in=20, t_out=OUTSIDE[: days * 8], q1=flux[: days * 8])
    periods = [{"start": f"2026-01-{start}", "end": f"2026-01-{end}"} for start, end in spans]
    return reduced(readings, periods=periods)


def test_periods_by_hand_replace_the_search():
    result = by_hand((12, 15))
    assert [(p.start.day, p.end.day, p.days) for p in result.periods] == [(12, 15, 3)]
    assert first_zone(result).r0.value == pytest.approx(2)
    assert (result.valid, result.selection) == (True, "by-hand")
    assert "periods-by-hand" in codes(result)


def test_each_period_has_its_figures_in_order_of_time():
    element = by_hand((20, 22), (10, 12)).elements[0]
    assert element.r0_by_period == pytest.approx((2, 3))
    assert [means.air_outside for means in element.zones[0].means_by_period] == pytest.approx(
        [-10, -20]
    )
    assert element.r0_scatter == pytest.approx(0.5**0.5)


@pytest.mark.parametrize(
    ("spans", "violations", "remark"),
    [
        ([(13, 17)], {"period-not-steady"}, "periods-by-hand"),
        ([(10, 12)], {"periods-too-short"}, "periods-by-hand"),
        ([(23, 30)], {"periods-too-short"}, "period-incomplete"),
        ([(10, 13), (28, 30)], set(), "period-empty"),
        ([("10 12:00", "13 18:00")], set(), "period-not-whole-days"),
        ([(10, 13), (20, 21)], set(), "period-unproven"),
        ([(10, 11), (13, 14), (20, 21)], {"periods-too-short"}, "period-unproven"),
        ([(d, f"{d} 12:00") for d in range(10, 16)], {"periods-too-short"}, "period-unproven"),
    ],
)
def test_periods_by_hand_are_still_checked(spans, violations, remark):
    result = by_hand(*spans)
    assert errors(result) == violations
    assert remark in codes(result)


def test_periods_by_hand_do_not_excuse_a_short_record_or_empty_days():
    assert errors(by_hand((10, 13), days=5)) == {"record-too-short"}
    flux = np.full(120, 15.0)
    flux[9:11] = np.nan
    assert errors(by_hand((10, 13), flux=flux)) == {"periods-too-short"}


def test_periods_beside_the_record_are_bad_input():
    with pytest.raises(InputError, match="Check their dates"):
        by_hand(("01", "05"))


@pytest.mark.parametrize(
    ("span", "spoiled"),
    [
        ({"start": date(2026, 1, 12), "end": "13.01.2026"}, slice(16, 32)),
        ({"start": "2026-01-12 03:00", "end": "2026-01-12T00:00:00Z"}, slice(17, 18)),
        ({"end": "2026-01-10"}, slice(0, 8)),
    ],
)
def test_an_exclusion_takes_out_both_its_ends_and_no_more(span, spoiled):
    flux = np.full(128, 15.0)
    flux[spoiled] = 90
    readings = record(clock(16), **STEADY, q1=flux)
    result = reduced(readings, exclusions=[{"channels": "q1", "reason": "Came unstuck", **span}])
    (excluded,) = result.exclusions
    assert (excluded.reason, excluded.readings) == ("Came unstuck", spoiled.stop - spoiled.start)
    assert first_zone(result).r0.value == pytest.approx(2)
    assert result.valid
    assert not {"gaps", "spikes"} & codes(result)
    assert readings.channels["q1"].values.max() == 90


def test_an_excluded_cold_junction_takes_its_thermocouples_with_it():
    result = reduced(
        record(clock(15), **STEADY, q1=15, box=22, tau=18),
        zones=[zone(surface_inside="tau")],
        channels={"tau": {"sensor": "thermocouple-L", "cold_junction": "box"}},
        exclusions=[{"channels": ["box"], "reason": "On the radiator"}],
    )
    assert first_zone(result).means.surface_inside is None


def test_an_exclusion_that_misses_the_record_is_noticed():
    missed = [{"start": "2025-01-12", "end": "2025-01-13", "reason": "Airing"}]
    assert "exclusion-empty" in codes(
        reduced(record(clock(15), **STEADY, q1=15), exclusions=missed)
    )


def test_the_journal_has_slot_means_and_daily_means():
    times = clock(5, 1)[6:]
    hours = np.arange(6.0, 120)
    readings = record(times, **STEADY, q1=hours, q2=10, rh=Series(times[::6], hours[::6] * 0 + 50))
    raw = record(times, **STEADY, q1=hours / 20, q2=10, rh=readings.channels["rh"])
    description = describe(
        readings.channels,
        zones=[zone(flux=["q1", "q2"])],
        channels={"q1": {"sensor": "flux-plate", "coefficient": 20}, "rh": {"sensor": "humidity"}},
        exclusions=[{"start": "2026-01-14 03:00", "end": "2026-01-14 08:00", "reason": "Airing"}],
    )
    periods = reduce_record(description, readings).periods
    slots = slot_journal(description, readings, raw, periods)
    assert (slots.times[0], len(slots.times)) == (datetime(2026, 1, 10, 6, tzinfo=MOSCOW), 38)
    assert slots.channels["q1"][:2] == pytest.approx([7, 10])
    assert slots.millivolts["q1"][:2] == pytest.approx([0.35, 0.5])
    assert slots.zones[0].means["flux"][:2] == pytest.approx([8.5, 10])
    assert slots.channels["rh"][:3] == pytest.approx([50, np.nan, 50], nan_ok=True)
    assert np.flatnonzero(~slots.counted).tolist() == [31, 32]
    assert np.flatnonzero(slots.used).tolist() == list(range(6, 30))
    days = daily_journal(description, readings, raw, periods)
    assert days.channels["q1"][1] == pytest.approx(35.5)
    assert days.counted.tolist() == days.used.tolist() == [False, True, True, True, False]
