"""Verdicts, designed values, like elements, layout and conditions."""

import numpy as np
import pytest

from reduction.record import Series
from tests.support.walls import STEADY, clock, codes, record, reduced, said, zone

FIVE_PERCENT = {"q1": {"sensor": "flux", "error_percent": 5}}
LAYERS = [
    {"thickness": 0.25, "conductivity": 0.5, "heat_absorption": 8},
    {"thickness": 0.06, "conductivity": 0.04, "heat_absorption": 0.4},
]


def steady(**description):
    return reduced(record(clock(15), **STEADY, q1=15), channels=FIVE_PERCENT, **description)


def outcomes(result):
    return {verdict.subject: verdict.outcome for verdict in result.elements[0].verdicts}


@pytest.mark.parametrize(
    ("required", "outcome", "code"),
    [
        (1.9, "met", None),
        (1.91, "within-error", "verdict-within-error"),
        (2.09, "within-error", "verdict-within-error"),
        (2.11, "not-met", "verdict-not-met"),
    ],
)
def test_a_verdict_heeds_the_error_and_leaves_the_test_valid(required, outcome, code):
    result = steady(element={"r0_required": required})
    assert outcomes(result) == {"r0-required": outcome}
    assert {c for c in codes(result) if c.startswith("verdict")} == {code} - {None}
    assert result.valid


def test_layers_and_a_city_give_the_designed_and_required_values():
    result = steady(inertia=None, element={"layers": LAYERS}, design={"city": "Москва"})
    designed = result.elements[0].designed
    assert designed.r0 == pytest.approx(1 / 8.7 + 0.5 + 1.5 + 1 / 23)
    assert (designed.inertia, designed.thickness) == pytest.approx((4.6, 0.31))
    assert designed.required == pytest.approx(2.985, abs=0.001)
    assert outcomes(result) == {"r0-design": "not-met", "r0-required": "not-met"}


def test_given_values_override_those_that_follow():
    given = {"layers": LAYERS, "r0_design": 1.5, "r0_required": 1.2, "r0_reduced_design": 2}
    result = steady(element=given, design={"city": "Москва"})
    assert [verdict.limit for verdict in result.elements[0].verdicts] == [1.5, 2, 1.2]
    assert result.elements[0].designed.inertia == 5


def test_a_floor_over_a_basement_is_recalculated_to_the_basement():
    result = reduced(
        record(clock(15), **STEADY, q1=15, tau=18),
        zones=[zone(surface_inside="tau")],
        element={"kind": "basement-floor", "adjacent": 5},
        design={"city": "Москва"},
    )
    assert result.elements[0].zones[0].points[0].scaled == pytest.approx(19)


@pytest.mark.parametrize(
    ("limit", "outcome"),
    [
        ({"panel": "lightweight-concrete"}, "not-met"),
        ({"panel": "concrete-flexible-ties"}, "met"),
        ({"panel": "concrete-flexible-ties", "homogeneity_required": 0.82}, "not-met"),
    ],
)
def test_homogeneity_against_appendix_6(limit, outcome):
    """One meter's error cancels in the ratio, which is 0.8."""
    meter = {"sensor": "flux", "meter": "ours", "error_percent": 10}
    result = reduced(
        record(clock(15), **STEADY, q1=15, q2=30),
        zones=[zone(area=3), zone("Rib", 1, ["q2"])],
        channels={"q1": meter, "q2": meter},
        element=limit,
    )
    assert outcomes(result) == {"homogeneity": outcome}


def test_one_zone_says_nothing_of_homogeneity():
    assert outcomes(steady(element={"panel": "metal-foam"})) == {}


def test_a_joint_listed_first_is_noticed():
    readings = record(clock(15), **STEADY, q1=30, q2=15)
    result = reduced(readings, zones=[zone("Rib"), zone("Field", 3, ["q2"])])
    assert "homogeneity-above-one" in codes(result)


def test_each_point_is_held_to_the_dew_point():
    """Air at 20 °C and 55 % has its dew point at 10.7 °C."""
    surfaces = {"a": 17, "b": 10.8, "c": 9}
    result = reduced(
        record(clock(15), **STEADY, q1=15, **surfaces),
        zones=[zone(surface_inside=list(surfaces))],
        channels={name: {"sensor": "temperature", "error": 0.3} for name in surfaces},
        design={"inside": 20, "outside": -10, "humidity": 55},
    )
    verdicts = result.elements[0].verdicts
    assert [v.outcome for v in verdicts] == ["met", "within-error", "not-met"]
    assert verdicts[0].limit == pytest.approx(10.7, abs=0.05)
    assert result.valid


def twins(second_flux, second_room=20, group="A"):
    elements = [
        {"name": "One", "group": "A", "zones": [zone()]},
        {"name": "Two", "group": group, "zones": [zone(flux=["q2"], air_inside=["t2"])]},
    ]
    readings = record(clock(15), **STEADY, q1=15, q2=second_flux, t2=second_room)
    channels = dict.fromkeys(("q1", "q2"), FIVE_PERCENT["q1"])
    return reduced(readings, elements=elements, channels=channels)


def test_like_elements_are_averaged():
    result = twins(30 / 2.1)
    (group,) = result.groups
    assert (group.r0_reduced.value, group.least, group.greatest) == pytest.approx((2.05, 2, 2.1))
    assert group.r0_reduced.percent == pytest.approx(5)
    assert not {"single-element", "like-elements-differ", "unlike-conditions"} & codes(result)


@pytest.mark.parametrize(
    ("second", "code"),
    [
        ((10,), "like-elements-differ"),
        ((17, 24), "unlike-conditions"),
        ((15, 20, "B"), "single-element"),
    ],
)
def test_shortfalls_of_like_elements_leave_the_test_valid(second, code):
    result = twins(*second)
    assert code in codes(result)
    assert result.valid


def test_a_full_layout_raises_no_finding():
    heights = {f"h{n}": h for n, h in enumerate((0.1, 0.25, 0.75, 1.5, 2.45, 2.6))}
    names = dict.fromkeys(("t2", *heights), 20) | dict.fromkeys(("q1", "q2", "q3"), 15)
    readings = record(clock(15), **STEADY, **names, t3=-10)
    channels = {name: {"sensor": "temperature", "height": h} for name, h in heights.items()}

    def layout(zones, room):
        conditions = {"vertical": list(heights), "room_height": room}
        result = reduced(readings, zones=zones, channels=channels, conditions=conditions)
        assert result.valid
        return {f.code: str(f.message) for f in result.findings if f.clause.startswith("4.")}

    full = [zone(flux=["q1", "q2"]), zone("Rib", 1, ["q3"], air_inside="t2", air_outside="t3")]
    assert layout(full, 2.7) == {}
    assert "m: 3.50, 4.50, 5.75, 5.90" in layout(full, 6)["vertical-incomplete"]
    assert set(layout([zone(), zone("Rib", 1, ["q3"])], 2.7)) == {
        "single-section",
        "few-air-sensors",
    }


def test_a_ventilated_gap_needs_plates_on_both_faces():
    layers = [*LAYERS, {"thickness": 0.05, "gap": "ventilated"}]
    assert "outside: 0" in said(steady(element={"layers": layers}), "ventilated-gap-sensors")


def test_a_plate_named_in_two_zones_is_noticed():
    assert "plate-shared" in codes(steady(zones=[zone(), zone("Copied")]))


@pytest.mark.parametrize(("flux", "beyond"), [(50, False), (60, True)])
def test_a_flux_beyond_the_meters_range_is_noticed(flux, beyond):
    meter = {"q1": {"sensor": "flux", "meter": "itp-11", "range": 50}}
    result = reduced(record(clock(15), **STEADY, q1=flux), channels=meter)
    assert ("beyond-range" in codes(result)) == beyond


def test_zones_larger_than_their_element_are_noticed():
    assert "zones-exceed-element" in codes(steady(element={"width": 0.5, "height": 1}))


def test_the_conditions_of_5_7():
    wind = Series(clock(15, 6), np.tile([2.0, 4.0], 30))
    result = reduced(
        record(clock(15), **STEADY, q1=15, v=wind, rh=45),
        channels={"v": {"sensor": "wind"}, "rh": {"sensor": "humidity"}},
        conditions={"pressure": 12},
        element={"samples": [{"name": "Brick", "wet": 72, "dry": 70, "tare": 20}]},
    )
    found = result.conditions
    assert (found.wind.mean, found.wind.least, found.wind.greatest) == pytest.approx((3, 2, 4))
    assert (found.humidity_inside.mean, found.pressure.mean) == pytest.approx((45, 12))
    assert result.elements[0].samples[0].moisture == pytest.approx(4)
    assert said(result, "conditions-not-recorded").endswith("them: the air permeability.")


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ({"verified": "2026-01-10", "verified_until": "2026-01-24"}, set()),
        ({"verified_until": "23.01.2026"}, {"verification-expired"}),
        ({"verified": "2026-01-11"}, {"verified-later"}),
    ],
)
def test_verification_must_cover_the_test(dates, expected):
    readings = record(clock(15), **STEADY, q1=15, spare=0)
    spare = {"sensor": "temperature", "verified_until": "2020-01-01"}
    result = reduced(readings, channels={"q1": {"sensor": "flux", **dates}, "spare": spare})
    assert {f.code for f in result.findings if f.clause == "3.4"} == expected


def test_an_instruments_verification_is_checked_too():
    module = {"model": "owen-mv110-8a", "port": "COM3", "verified_until": "2025-12-31"}
    channels = {"t_in": {"sensor": "temperature", "instrument": "mv1", "input": 1}}
    readings = record(clock(15), **STEADY, q1=15)
    result = reduced(readings, channels=channels, instruments={"mv1": module})
    assert "'mv1' expired on 2025-12-31" in said(result, "verification-expired")
