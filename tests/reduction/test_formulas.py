"""Formulas (4) to (9) and Appendix 7, on walls built from known resistances."""

import math

import numpy as np
import pytest

from envelope.messages import InputError
from tests.support.walls import (
    STEADY,
    by_day,
    clock,
    codes,
    errors,
    first_zone,
    record,
    reduced,
    zone,
)

PLATE = {"q1": {"sensor": "flux", "resistance": 0.05, "error": 0}}
EXAMPLE = {"t_in": 20.7, "t_out": -10.5, "tau": 13.2}  # Appendix 7: αk = 3.21, αl = 4.84


@pytest.mark.parametrize(
    ("kind", "factor"), [("wall", 1), ("roof", 1.3), ("attic-floor", 1.3), ("basement-floor", 0.7)]
)
def test_formula_4_for_walls_ceilings_and_floors(kind, factor):
    zones = [zone(flux=[], surface_inside=["tau"], alpha_error_percent=10)]
    result = reduced(record(clock(15), **EXAMPLE), zones=zones, element={"kind": kind})
    r0 = first_zone(result).r0
    assert r0.value == pytest.approx(31.2 / 7.5 / (3.21 * factor + 4.84), rel=0.006)
    assert (r0.percent, result.valid) == (pytest.approx(10), True)


@pytest.mark.parametrize(("area", "expected"), [(0.1, set()), (None, {"error-too-large"})])
def test_a_zone_without_a_plate_spoils_only_a_test_that_rests_on_it(area, expected):
    joint = zone("Joint", area or 1, flux=[], surface_inside=["tau"])
    result = reduced(
        record(clock(15), **EXAMPLE, q1=15),
        zones=[zone(), joint] if area else [joint],
        channels={"tau": {"sensor": "temperature", "error": 0.2}},
    )
    assert "error-too-large" in codes(result)
    assert errors(result) == expected


def second_form(face):
    """Ri = 0.12, Rk = 0.84 and Re = 0.04; the plate's own face takes heat more easily."""
    q = 30 / (0.08 + 0.05 + 0.84 + 0.04)
    outer = -10 + 30 * 0.04
    temperatures = {"tau_i": 20 - 30 * 0.12, "tau_e": outer, "tau_m": face(outer, q)}
    roles = {"surface_inside": "tau_i", "surface_outside": "tau_e", "plate_surface": "tau_m"}
    readings = record(clock(15), **STEADY, q1=q, **temperatures)
    return first_zone(reduced(readings, zones=[zone(**roles)], channels=PLATE))


def test_the_second_form_of_formula_5():
    found = second_form(lambda outer, q: outer + q * (0.05 + 0.84))
    assert (found.inputs.formula, found.r0.value) == ("5-surface", pytest.approx(1))


def test_the_first_form_stands_in_for_a_dead_face_sensor():
    assert second_form(lambda outer, q: np.nan).inputs.formula == "5"


def test_a_plate_face_colder_than_the_wall_is_bad_input():
    with pytest.raises(InputError, match="do not fit the flux"):
        second_form(lambda outer, q: outer - 1)


@pytest.mark.parametrize(
    ("gap", "kind", "r_gap"),
    [
        ({"thickness": 0.05}, "wall", 0.14),
        ({"thickness": 0.05, "foil": True}, "wall", 0.28),
        ({"thickness": 0.05}, "passage-floor", 0.17),
        ({"thickness": 0.05, "skin_resistance": 1.5}, "wall", 0.17),  # below 0 °C
        ({"velocity": 1, "alpha_radiant": 4}, "wall", 0.86 / 15.2),
        ({"resistance": 0.2}, "wall", 0.2),
    ],
)
def test_formulas_6_and_7(gap, kind, r_gap):
    gap = {"skin_resistance": 0.06} | gap
    readings = record(clock(15), **STEADY, q1=15)
    result = reduced(readings, zones=[zone(gap=gap)], channels=PLATE, element={"kind": kind})
    found = first_zone(result)
    assert found.inputs.r_gap == pytest.approx(r_gap)
    expected = 15 * (1 + 0.05 / (0.115 + gap["skin_resistance"] + r_gap / 2))
    assert found.means.flux == pytest.approx(expected)


def test_formula_6_takes_what_is_measured():
    gap = {"skin_resistance": 0.06, "thickness": 0.1}
    zones = [zone(gap=gap, surface_inside="tau", gap_temperature="t_gap")]
    readings = record(clock(15), **STEADY, q1=15, tau=17.9, t_gap=-1)
    inputs = first_zone(reduced(readings, zones=zones)).inputs
    assert (inputs.r_inside, inputs.r_gap) == pytest.approx((0.14, 0.18))


def wool(readings, **description):
    layers = [{"name": "Wool", "thickness": 0.06, "inner": "t_a", "outer": "t_b"}]
    return reduced(readings, zones=[zone(layers=layers)], **description)


def test_formulas_8_and_9():
    result = wool(
        record(clock(15), **STEADY, q1=15, t_a=14, t_b=-8.5),
        channels={"q1": {"sensor": "flux", "error_percent": 5}},
        element={"layers": [{"name": "Wool", "thickness": 0.06, "conductivity": 0.045}]},
    )
    (layer,) = first_zone(result).layers
    assert (layer.resistance.value, layer.conductivity.value) == pytest.approx((1.5, 0.04))
    assert (layer.conductivity.percent, layer.conductivity_design) == pytest.approx((5, 0.045))


def test_a_layer_is_taken_at_the_moments_that_its_sensors_work():
    outside = by_day(*[-20] * 5, *[0] * 10)
    flux = (20 - outside) / 2
    outer = np.where(outside == 0, 14 - 1.5 * flux, np.nan)
    result = wool(record(clock(15), t_in=20, t_out=outside, q1=flux, t_a=14, t_b=outer))
    assert first_zone(result).layers[0].resistance.value == pytest.approx(1.5)


@pytest.mark.parametrize("outer", [15, 14, np.nan])
def test_a_layer_with_no_drop_has_no_figures(outer):
    result = wool(record(clock(15), **STEADY, q1=15, t_a=14, t_b=outer))
    assert first_zone(result).layers[0].conductivity is None
    assert "no-layer-resistance" in codes(result)


def test_appendix_7_for_each_point():
    readings = record(clock(15), **EXAMPLE, warm=20.7, q1=60)
    zones = [zone(surface_inside=["tau", "warm"])]
    cold, warm = first_zone(
        reduced(readings, zones=zones, design={"inside": 18, "outside": -30})
    ).points
    steps = (cold.scaled, cold.alpha, cold.alpha_design, cold.at_design.value)
    assert steps == pytest.approx((6.5, 8.05, 8.4, 6.9), abs=0.1)
    assert warm.at_design.value == pytest.approx(18)


def test_the_budget_names_each_source_and_adds_up():
    thermometer = {"sensor": "temperature"}
    meter = {"sensor": "flux", "meter": "itp-11", "range": 50}
    channels = {
        "t_in": thermometer | {"error": 0.3},
        "t_out": thermometer,
        "q1": meter,
        "q2": meter,
    }
    readings = record(clock(15), **STEADY, q1=25, q2=25)
    result = reduced(readings, zones=[zone(), zone("Twin", 1, ["q2"])], channels=channels)
    element = result.elements[0]
    assert [(s.name, s.channels, s.percent, s.assumed) for s in element.budget] == [
        ("itp-11", ("q1", "q2"), pytest.approx(5.5), False),
        ("t_out", ("t_out",), pytest.approx(0.5 / 0.3), True),
        ("t_in", ("t_in",), pytest.approx(1), False),
    ]
    assert math.hypot(*(s.error for s in element.budget)) == pytest.approx(element.r0_reduced.error)
    assert [use.error for use in result.channels] == pytest.approx([0.3, 0.5, 1.375, 1.375])
