import math

import numpy as np
import pytest
from scipy.optimize import brentq

from tests.support.designs import codes, solid, wall_of

# Three seasons of four months, so that the norm's means can be written down.
CLIMATE = {
    "inside": 20,
    "humidity": 55,
    "monthly_temperatures": [-10, -10, 2, 2, 15, 15, 15, 15, 2, 2, -10, -10],
    "monthly_vapour_pressures": [240, 240, 560, 560, 1200, 1200, 1200, 1200, 560, 560, 240, 240],
}
BRICK = solid(0.38, 0.76, vapour_permeability=0.11, density=1800, moisture_gain=1.5)
WOOL = solid(0.1, 0.04, vapour_permeability=0.5, density=50, moisture_gain=3)
R0 = 1 / 8.7 + 3 + 1 / 23


def saturation(t):
    return 1.84e11 * np.exp(-5330 / (273 + t))


ROOM = 0.55 * saturation(20)


def test_insulation_on_the_inside_by_the_norms_formulas():
    result = wall_of(design=CLIMATE, layers=[WOOL, BRICK])
    at_joint = [saturation(20 - (20 - t) * (1 / 8.7 + 2.5) / R0) for t in (-10, 2, 15)]
    yearly, outer, days = sum(at_joint) / 3, 0.38 / 0.11, 120
    eta = 0.0024 * (at_joint[0] - 240) * days / outer
    capacity = 50 * 0.05 * 3 + 1800 * 0.19 * 1.5
    check = result.vapour
    assert (check.plane, check.resistance_inside) == pytest.approx((0.1, 0.2))
    assert check.required_yearly == pytest.approx((ROOM - yearly) * outer / (yearly - 2000 / 3))
    assert check.required_winter == pytest.approx(
        0.0024 * days * (ROOM - at_joint[0]) / (capacity + eta)
    )
    assert not check.passed
    assert {"vapour-yearly", "vapour-winter"} <= codes(result)


def test_a_vapour_barrier_mends_it():
    film = solid(0.0002, 0.3, vapour_resistance=7.3)
    assert wall_of(design=CLIMATE, layers=[film, WOOL, BRICK]).vapour.passed


def test_the_plane_in_a_single_layer_solves_the_norms_equation():
    block = solid(0.4, 0.15, vapour_permeability=0.23, density=400, moisture_gain=6)
    r0 = 1 / 8.7 + 0.4 / 0.15 + 1 / 23
    f = 5330 * (0.4 / 0.23) * 30 * 0.23 / (r0 * (ROOM - 240) * 0.15)
    t = brentq(lambda t: (273 + t) ** 2 / saturation(t) - f, -30, 30)
    plane = ((20 - t) * r0 / 30 - 1 / 8.7) * 0.15
    eta = 0.0024 * (saturation(t) - 240) * 120 / ((0.4 - plane) / 0.23)
    check = wall_of(design=CLIMATE, layers=[block]).vapour
    assert check.plane == pytest.approx(plane)
    assert check.required_winter == pytest.approx(
        0.0024 * 120 * (ROOM - saturation(t)) / (400 * 0.4 * 2 / 3 * 6 + eta)
    )


def test_open_insulation_on_the_outside_dries_at_the_surface():
    check = wall_of(design=CLIMATE, layers=[BRICK, WOOL]).vapour
    assert (check.plane, check.required_yearly, check.required_winter) == pytest.approx(
        (0.48, 0, 0)
    )


@pytest.mark.parametrize("layers", [[BRICK, WOOL, BRICK], [WOOL, BRICK, WOOL, BRICK]])
def test_the_plane_is_where_the_plotted_pressure_most_exceeds_saturation(layers):
    check = wall_of(design=CLIMATE, layers=layers).vapour
    excess = np.subtract(check.curve.pressure, check.curve.saturation)
    assert check.plane == pytest.approx(check.curve.x[excess.argmax()])


def test_a_town_without_frost_has_no_winter_limit():
    check = wall_of(design={"city": "Simferopol"}, layers=[WOOL, BRICK]).vapour
    assert (check.winter_days, check.required_winter) == (0, 0)
    assert math.isfinite(check.required_yearly)


def test_steel_needs_its_vapour_resistance_given():
    steel = {"thickness": 0.001, "material": "Reinforcing steel"}
    result = wall_of(design=CLIMATE, layers=[WOOL, steel])
    assert result.vapour is None
    assert any(str(f.message).endswith("layers: 2.") for f in result.findings)


def test_a_metal_skin_that_stops_the_check_is_a_warning():
    wool = {"thickness": 0.15, "material": "Stone wool 180"}
    skin = {"thickness": 0.0007, "material": "Reinforcing steel"}
    result = wall_of(design={"city": "Moscow"}, layers=[wool, skin])
    assert [f.severity for f in result.findings if f.code == "no-vapour-check"] == ["warning"]
