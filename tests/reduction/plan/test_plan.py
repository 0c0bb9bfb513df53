"""Appendix 3's printed example, exact solutions, and agreement with the reduction."""

import math

import pytest

from envelope.messages import InputError
from reduction.plan.whole_plan import Wishes, plan_test
from reduction.whole_test import reduce_record
from tests.support.walls import clock, codes, describe, record, zone

NAMES = ["t_in", "t_out", "q1"]


def itp(limit=50, **more):
    return {"q1": {"sensor": "flux", "meter": "itp-11", "range": limit, **more}}


def thermometers(error):
    return {name: {"sensor": "temperature", "error": error} for name in ("t_in", "t_out")}


def planned(channels, r0=1.0, inside=18.0, outside=None, error=None, names=NAMES, **tables):
    description = describe(names, channels=channels, **tables)
    return plan_test(description, Wishes(r0, inside, outside, error))


def first_zone(plan):
    return plan.elements[0].zones[0]


def said(plan, code):
    return next(str(finding.text) for finding in plan.findings if finding.code == code)


def test_appendix_3_range():
    plan = planned(itp(), error=5)
    warmest, coldest = first_zone(plan).warmest, first_zone(plan).coldest
    assert (round(warmest.flux), round(coldest.flux)) == (33, 50)
    assert (warmest.r0.error, coldest.r0.error) == pytest.approx((0.050, 0.045), abs=5e-4)
    assert (round(plan.outside_range.warmest), round(plan.outside_range.coldest)) == (-15, -32)
    assert plan.feasible
    assert "small-difference" not in codes(plan)


@pytest.mark.parametrize(("outside", "interval"), [(-15, (0.99, 1.09)), (-5, (0.98, 1.10))])
def test_appendix_3_intervals(outside, interval):
    r0 = first_zone(planned(itp() | thermometers(0.1), r0=1.04, outside=outside)).expected.r0
    assert (r0.value - r0.error, r0.value + r0.error) == pytest.approx(interval, abs=0.005)


def test_thermometers_set_the_limit_where_the_flux_error_is_a_percentage():
    plan = planned({"q1": {"sensor": "flux", "error_percent": 9}} | thermometers(0.5))
    assert plan.outside_range.warmest == pytest.approx(18 - math.hypot(0.5, 0.5) / 0.12, abs=0.01)
    assert plan.outside_range.coldest is None
    assert "small-difference" in codes(plan)


def test_the_reduction_finds_the_planned_error_and_limit():
    description = describe(NAMES, channels=itp(resistance=0.05) | thermometers(0.3))
    warmest = first_zone(plan_test(description, Wishes(r0=2.5, inside=20))).warmest

    def reduced(outside):
        readings = record(clock(15), t_in=20, t_out=outside, q1=(20 - outside) / 2.55)
        return reduce_record(description, readings)

    r0 = reduced(warmest.outside).elements[0].zones[0].r0
    assert (r0.value, r0.error) == pytest.approx((2.5, warmest.r0.error), rel=1e-4)
    assert reduced(warmest.outside - 0.1).valid
    assert not reduced(warmest.outside + 0.1).valid


def test_a_well_insulated_wall_is_out_of_a_coarse_meters_reach():
    plan = planned(itp(250), r0=5, design={"outside": -30})
    assert (plan.feasible, plan.outside_range) == (False, None)
    # q = 48 / 5 = 9.6 W/m², ε = 3.5 + 250 / 9.6, and 15 % of q is 1.44.
    text = said(plan, "error-out-of-reach")
    assert all(part in text for part in ("cannot be measured", "9.6 W/m²", "29.5 %", "±1.44"))


def test_weather_colder_than_the_place_has_is_out_of_reach():
    plan = planned(itp(), r0=10, design={"outside": -20})
    assert plan.outside_range.warmest == pytest.approx(18 - 10 * 50 / 11.5, abs=0.01)
    assert not plan.feasible
    assert "hard-frost-needed" in codes(planned(itp(), r0=10))


def test_coarse_thermometers_are_named_as_the_cause():
    plan = planned(itp() | thermometers(3), outside=0)
    assert not plan.feasible
    assert "sensors alone give 23.6 %" in said(plan, "too-mild")


def test_a_flux_beyond_the_range():
    assert "beyond-range" in codes(planned(itp(), r0=0.5, outside=-10))
    plan = planned(itp(), error=4.4)
    assert (plan.outside_range, plan.feasible) == (None, False)
    assert "no-common-range" in codes(plan)


def test_the_range_suits_every_zone():
    channels = itp() | {"q2": itp(250)["q1"]}
    zones = [zone(), zone("Joint", flux=["q2"])]
    suitable = planned(channels, zones=zones).outside_range
    assert (suitable.warmest, suitable.coldest) == pytest.approx((18 - 250 / 11.5, -32), abs=0.01)


def test_a_zone_with_no_plate_carries_the_error_of_alpha():
    zones = [zone(flux=[], surface_inside=["tau"], alpha_error_percent=10)]
    plan = planned({}, outside=-10, names=["t_in", "t_out", "tau"], zones=zones)
    expected = first_zone(plan).expected
    assert (expected.flux, expected.r0.percent) == pytest.approx((28, 10), abs=0.01)


@pytest.mark.parametrize(("area", "feasible"), [(0.25, True), (4, False)])
def test_a_zone_with_no_plate_counts_by_its_share_of_the_element(area, feasible):
    zones = [zone(), zone("Joint", area, [], surface_inside=["tau"], alpha_error_percent=30)]
    plan = planned({}, outside=-10, names=[*NAMES, "tau"], zones=zones)
    assert plan.elements[0].reduced.expected.r0.percent == pytest.approx(
        30 * area / (1 + area), abs=0.01
    )
    assert plan.feasible == feasible


def test_the_months_and_the_weather_come_from_the_climate():
    means = [-16, -18, -8, 2, 10, 16, 19, 16, 10, 2, -7, -15.5]
    design = {"monthly_temperatures": means, "monthly_vapour_pressures": [300] * 12}
    plan = planned(itp(), error=5, design=design)
    assert (plan.months, plan.expected.outside) == ((1, 2, 12), -18)


@pytest.mark.parametrize(("inertia", "steady"), [(1.5, 1), (1.6, 3), (None, 3)])
def test_field_duration(inertia, steady):
    duration = planned(itp(), inertia=inertia).duration
    assert (duration.days, duration.steady_days, duration.readings) == (15, steady, 120)


@pytest.mark.parametrize(("inertia", "wait"), [(1.5, 1.5), (4, 4), (7, 7), (7.1, 7.5)])
@pytest.mark.parametrize(("interval", "days", "readings"), [("3h", 1.25, 10), ("1h", 1, 24)])
def test_chamber_duration(inertia, wait, interval, days, readings):
    test = {"name": "Panel", "timezone": "UTC", "kind": "chamber", "interval": interval}
    set_points = {"inside": 20, "outside": -20}
    plan = planned(itp(), inside=None, inertia=inertia, test=test, chamber=set_points)
    assert (plan.duration.days, plan.duration.readings) == (wait + days, readings)
    assert first_zone(plan).expected.r0.percent == pytest.approx(3.5 + 50 / 40)


@pytest.mark.parametrize(
    ("wishes", "words"),
    [
        ({"r0": None}, "--r0"),
        ({"r0": 0.12}, "air to air"),
        ({"r0": math.nan}, "--r0"),
        ({"error": 20}, "0.1 to 15"),
        ({"outside": 25}, "colder than"),
        ({"outside": 17.8}, "no temperature difference"),
    ],
)
def test_bad_wishes(wishes, words):
    with pytest.raises(InputError, match=words):
        planned(itp(), **wishes)
