import pytest
from hypothesis import given
from hypothesis import strategies as st

from envelope.gaps import BLACK_BODY, closed_gap_resistance, convective_flux, iso_6946_resistance
from envelope.messages import InputError
from tests.support.designs import codes, example, solid, wall_of

WINTER = {"inside": 20, "outside": -28}
FOIL_GAP = {"thickness": 0.05, "gap": {"radiation": [4.14, 0.5]}}


@pytest.mark.parametrize(
    ("thickness", "options", "resistance"),
    [
        (0.01, {}, 0.13),
        (0.05, {"freezing": True}, 0.17),
        (0.05, {"foil": True}, 0.28),
        (0.04, {"flow": "down"}, 0.165),
        (0.25, {"flow": "down", "freezing": True}, 0.24),
        (0.3, {"flow": "up"}, 0.15),
    ],
)
def test_appendix_5(thickness, options, resistance):
    assert closed_gap_resistance(thickness, **options) == pytest.approx(resistance)


@pytest.mark.parametrize("thickness", [0.005, 0.31])
def test_appendix_5_is_not_extrapolated(thickness):
    with pytest.raises(InputError, match="outside the standard's table"):
        closed_gap_resistance(thickness)


def test_a_closed_gap_takes_its_column_from_its_own_temperature():
    gap, insulation = {"thickness": 0.05, "gap": "closed"}, solid(0.1, 0.04)
    result = wall_of(design=WINTER, layers=[gap, insulation, gap, solid(0.12, 0.8)])
    assert [result.layers[n].resistance for n in (0, 2)] == pytest.approx([0.14, 0.17])


def test_a_gap_that_would_swing_about_zero_keeps_the_lower_value():
    # At 0.14 the gap's middle is just below 0 °C, and at 0.17 just above.
    layers = [{"thickness": 0.1, "resistance": 1}, {"thickness": 0.05, "gap": "closed"}]
    result = wall_of(design={"inside": 20, "outside": -1.95}, layers=layers)
    assert sum(result.temperatures[1:]) < 0
    assert result.layers[1].resistance == pytest.approx(0.14)


def test_table_3_between_its_rows_and_columns():
    mean = (0.0593 + 0.0872 + 0.0606 + 0.0893) / 4
    assert convective_flux(0.04, 10.5) == pytest.approx(mean * 10.5 / 0.04)


@pytest.mark.parametrize(("thickness", "resistance"), [(0.01, 0.149), (0.015, 0.170), (0.1, 0.183)])
def test_iso_6946_with_ordinary_faces(thickness, resistance):
    grey = 0.9 * BLACK_BODY
    assert iso_6946_resistance(thickness, 12, 8, (grey, grey)) == pytest.approx(
        resistance, abs=6e-4
    )


def test_the_example_of_gost_r_56734():
    result = wall_of(**example("reflective-gap"))
    [gap] = result.gaps
    assert round(gap.resistance, 1) == 0.5
    assert (gap.resistance, gap.formula_9) == pytest.approx((0.484, 0.464), abs=0.001)
    # By hand, at a drop of 9.9 K about 11.5 °C: ha = 1.567 and hr = 0.439.
    assert gap.iso_6946 == pytest.approx(1 / (1.567 + 0.439), abs=0.001)
    assert gap.steps[0].assumed == pytest.approx(0.14)
    assert [step.assumed for step in gap.steps[1:]] == [s.resistance for s in gap.steps[:-1]]
    assert gap.steps[-1].resistance == result.layers[1].resistance


def test_faces_are_named_in_either_language():
    named = {"thickness": 0.05, "gap": {"radiation": ["гипсокартон", "Foil"]}}
    assert wall_of(design=WINTER, layers=[named]).gaps[0].radiation == (4.14, 0.5)


@given(
    thicknesses=st.lists(st.floats(0.01, 0.25), min_size=2, max_size=3),
    face=st.floats(0.1, 5.5),
    between=st.floats(0.001, 0.3),
    outside=st.floats(-60, 15),
)
def test_each_of_several_gaps_carries_the_walls_flux(thicknesses, face, between, outside):
    layers = []
    for thickness in thicknesses:
        layers += [{"thickness": thickness, "gap": {"radiation": [5, face]}}, solid(between, 0.1)]
    result = wall_of(design={"inside": 20, "outside": outside}, layers=layers)
    assert len(result.gaps) == len(thicknesses)
    for gap in result.gaps:
        last = gap.steps[-1]
        assert last.radiation + last.convection == pytest.approx(
            (20 - outside) / result.r0, rel=1e-3
        )


def test_a_drop_beyond_table_3_is_said():
    thin = wall_of(design={"inside": 20, "outside": -50}, layers=[FOIL_GAP])
    assert "gap-outside-table" in codes(thin)
    assert "gap-outside-table" not in codes(wall_of(**example("reflective-gap")))


@pytest.mark.parametrize(
    ("tables", "cause"),
    [({}, "needs the design temp"), ({"design": WINTER, "wall": {"kind": "roof"}}, "vertical")],
)
def test_a_reflective_gap_that_the_standard_does_not_cover(tables, cause):
    with pytest.raises(InputError, match=cause):
        wall_of(layers=[FOIL_GAP], **tables)
