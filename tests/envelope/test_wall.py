import json

import pytest

from envelope.messages import InputError
from tests.support.designs import codes, example, solid, wall_of

MOSCOW = {"city": "Москва", "building": "dwelling"}
LAYERS = [solid(0.38, 0.76), solid(0.1, 0.04, name="Wool")]
R0 = 1 / 8.7 + 0.5 + 2.5 + 1 / 23


def test_a_plain_wall():
    result = wall_of(design=MOSCOW, layers=LAYERS)
    flux = 46 / R0
    assert (result.r0, result.u) == pytest.approx((R0, 1 / R0))
    assert result.temperatures == pytest.approx(
        [20 - flux / 8.7, 20 - flux * (1 / 8.7 + 0.5), -26 + flux / 23]
    )
    assert result.heat_loss_kwh == pytest.approx(22.2 / R0 * 204 * 24 / 1000)
    assert result.meets


def test_layers_alone_give_r0_and_say_what_is_missing():
    result = wall_of(layers=LAYERS)
    assert result.r0 == pytest.approx(R0)
    assert (result.temperatures, result.required, result.inertia, result.vapour) == (None,) * 4
    assert {"no-temperatures", "no-requirement", "no-inertia", "no-vapour-check"} <= codes(result)


@pytest.mark.parametrize(
    ("condition", "conductivity", "s"), [("А", 1.92, 17.98), ("Б", 2.04, 18.95)]
)
def test_inertia_from_the_catalogue(condition, conductivity, s):
    layers = [{"thickness": 0.2, "material": "Железобетон"}, {"thickness": 0.02, "gap": "closed"}]
    result = wall_of(design={"condition": condition}, layers=layers)
    assert result.inertia == pytest.approx(0.2 / conductivity * s)


def test_a_film_does_not_take_the_inertia_away():
    layers = [solid(0.0002, 0.3, vapour_resistance=7.3), solid(0.2, 2, heat_absorption=18)]
    assert wall_of(layers=layers).inertia == pytest.approx(1.8)


def test_a_cold_attic_asks_no_more_than_the_outdoors():
    attic = {"kind": "attic-floor", "adjacent": -23}
    result = wall_of(wall=attic, design={"city": "Moscow"}, layers=[solid(0.2, 0.04)])
    r0 = 1 / 8.7 + 5 + 1 / 12
    assert result.required == pytest.approx(0.00045 * 4528.8 + 1.9)
    assert result.heat_loss_kwh == pytest.approx(0.024 * 4528.8 / r0)
    assert result.temperatures[0] == pytest.approx(20 - 43 / 8.7 / r0)


def test_inertia_from_density_and_heat_capacity():
    result = wall_of(layers=[solid(0.1, 3.49, density=2800, heat_capacity=880)])
    assert result.layers[0].heat_absorption == pytest.approx(
        25.04, rel=0.005
    )  # granite, as printed


def test_layers_beyond_a_ventilated_gap_do_not_count():
    layers = [*LAYERS, {"thickness": 0.04, "gap": "ventilated"}, solid(0.12, 0.5)]
    result = wall_of(design=MOSCOW, layers=layers)
    assert result.r0 == pytest.approx(1 / 8.7 + 3 + 1 / 12)
    assert [layer.resistance for layer in result.layers] == pytest.approx([0.5, 2.5, 0, 0])
    assert len(result.temperatures) == 3


def test_bridges_add_their_losses():
    bridges = [{"psi": 0.1, "length": 5}, {"chi": 0.004, "count": 60}]
    result = wall_of(design=MOSCOW, layers=LAYERS, bridges=bridges, wall={"area": 10})
    assert result.r0_reduced == pytest.approx(1 / (1 / R0 + 0.05 + 0.024))
    assert result.homogeneity == pytest.approx(result.r0_reduced / R0)
    assert result.meets is False
    assert "below-required" in codes(result)


def test_a_cold_wall_fails_every_surface_rule():
    result = wall_of(design=MOSCOW, layers=[solid(0.2, 2.0)])
    assert {"below-required", "surface-drop", "below-dew-point"} <= codes(result)


@pytest.mark.parametrize("size", ["wool", 2])
def test_least_thickness(size):
    result = wall_of(design=MOSCOW, layers=LAYERS, wall={"size": size, "homogeneity": 0.8})
    exact = 0.04 * (2.98508 / 0.8 - (R0 - 2.5))
    assert exact <= result.least_thickness.thickness < exact + 0.001


def test_least_thickness_follows_a_reflective_gap():
    tables = example("reflective-gap") | {"design": MOSCOW, "wall": {"size": "Polystyrene"}}
    least = wall_of(**tables).least_thickness.thickness
    for thickness, meets in ((least, True), (least - 0.001, False)):
        tables["layers"][2]["thickness"] = thickness
        assert wall_of(**tables).meets is meets


def test_no_thickness_outweighs_large_bridges():
    bridges = [{"psi": 0.5, "length": 1}]
    result = wall_of(design=MOSCOW, layers=LAYERS, bridges=bridges, wall={"size": "Wool"})
    assert result.least_thickness.thickness is None
    assert "no-thickness" in codes(result)


def test_a_layer_that_is_not_needed_is_sized_to_nothing():
    result = wall_of(design=MOSCOW, layers=[*LAYERS, solid(0.02, 0.9)], wall={"size": 3})
    assert result.least_thickness.thickness == 0


def test_the_result_is_json():
    data = json.loads(json.dumps(wall_of(**example("wall")).to_dict(), allow_nan=False))
    assert data["required"] == pytest.approx(2.985, abs=5e-4)
    assert data["layers"][2]["resistance"] == pytest.approx(0.15 / 0.045)


@pytest.mark.parametrize(
    ("tables", "cause"),
    [
        ({"layers": [solid(380, 0.7)]}, r"layers\[1\].thickness: 380 looks like millimetres"),
        ({"layers": [solid(0, 0.7)]}, "thickness: 0 is out of range"),
        ({"layers": [solid(0.1, -0.7)]}, "conductivity: -0.7 is out of range"),
        ({"layers": [solid(0.1, 1, heat_capacity=0.84)]}, "looks like kJ"),
        ({"layers": [solid(0.1, 0.04, density=0.04)]}, "density: 0.04 is out of range"),
        ({"layers": [solid(0.1, 1, gap="closed")]}, "exclude each other"),
        ({"layers": [{"thickness": 0.1}]}, "give the layer a conductivity"),
        ({"layers": [{"thickness": 0.28, "gap": {"radiation": [4, 1]}}]}, "0.01 to 0.25 m"),
        ({"layers": [{"thickness": 0.1, "gap": {"radiation": [4, 6]}}]}, "≤ 5.76"),
        ({"layers": [{"thickness": 0.1, "gap": "ventilated"}, *LAYERS]}, "inside first"),
        ({"layers": [*LAYERS, {"thickness": 0.1, "material": "Marbel"}]}, r"\[3\].*'Marble'"),
        ({"design": {"city": "Масква"}}, "'Москва'"),
        ({"design": {"inside": 20, "outside": 26}}, "Check the signs"),
        ({"design": {"heating_days": 200}}, "go together"),
        ({"wall": {"size": "Wol"}}, "Did you mean 'Wool'"),
        ({"bridges": [{"psi": 0.1, "count": 3}]}, "psi with length"),
        ({"bridges": [{"psi": -1, "length": 3}]}, "outweighs"),
        ({"bridges": [{"psi": 1, "length": 3}], "wall": {"homogeneity": 0.9}}, "same losses"),
    ],
)
def test_bad_input(tables, cause):
    with pytest.raises(InputError, match=cause):
        wall_of(**{"layers": LAYERS} | tables)
