import csv

import pytest

from description.design import Design
from envelope.conditions import room_regime, service_condition
from envelope.humidity import dew_point, saturation_pressure
from envelope.norms import base_resistance, requirement


def required(kind="wall", adjacent=None, **design):
    return requirement(Design(**design).conditions, kind, adjacent=adjacent)


def test_the_articles_public_building():
    found = required(
        building="public",
        inside=20,
        heating_days=132,
        heating_temperature=4.9,
        regional_factor=0.63,
    )
    assert found.degree_days == pytest.approx(1993.2)
    assert found.base == pytest.approx(1.798, abs=5e-4)
    assert found.resistance == pytest.approx(1.13, abs=5e-3)


@pytest.mark.parametrize("edition", [2012, "2024"])
def test_a_dwelling_in_moscow(edition):
    found = required(city="Москва", building="dwelling", edition=edition)
    assert found.degree_days == pytest.approx(4528.8)
    assert found.resistance == pytest.approx(2.985, abs=5e-4)
    assert found.sanitary == pytest.approx(46 / (4 * 8.7))
    assert found.edition == str(edition)


def test_the_editions_differ_for_public_roofs():
    assert base_resistance(5000, "public", "roof", "2012") == pytest.approx(0.0004 * 5000 + 1.6)
    assert base_resistance(5000, "public", "roof", "2024") == pytest.approx((2.8 + 3.4) / 2)


def test_every_printed_cell_of_table_3(shared):
    buildings = {"1.1": "dwelling", "1.2": "medical", "2": "public", "3": "industrial"}
    with (shared / "tables" / "sp50_table3.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            kind = row["element"].replace("attic_or_basement_floor", "attic-floor")
            for key in (key for key in row if key.startswith("R_") and row[key]):
                found = base_resistance(int(key[2:]), buildings[row["group"]], kind, row["edition"])
                assert found == pytest.approx(float(row[key]), abs=0.0051), (row, key)


@pytest.mark.parametrize(("kind", "factor"), [("wall", 0.63), ("roof", 0.8), ("window", 1.0)])
def test_the_regional_factor_has_a_floor_for_each_element(kind, factor):
    found = required(kind, city="Moscow", regional_factor=0.63)
    assert found.resistance == pytest.approx(factor * found.base)
    assert ("regional-factor-raised" in [f.code for f in found.findings]) == (kind != "wall")


def test_a_door_needs_six_tenths_of_the_walls_sanitary_value():
    assert required("door", city="Moscow").resistance == pytest.approx(0.6 * 46 / (4 * 8.7))


def test_a_wet_shop_is_held_to_its_dew_point():
    found = required(city="Moscow", building="industrial", humidity=80)
    assert found.permitted_drop == pytest.approx(20 - 16.4, abs=0.1)
    assert found.resistance == pytest.approx(46 / (8.7 * found.permitted_drop))


def test_an_unheated_basement_lowers_the_requirement():
    found = required("basement-floor", adjacent=5, city="Moscow")
    assert found.resistance == pytest.approx((0.00045 * 4528.8 + 1.9) * 15 / 22.2)


def test_a_hot_shop_is_allowed_12_k_only_in_dry_air():
    assert required(city="Moscow", building="hot-shop", humidity=50).permitted_drop == 12
    assert required(city="Moscow", building="hot-shop", humidity=58).permitted_drop == 7


def test_a_hospital_never_takes_the_shorter_heating_period():
    found = required(city="Moscow", building="medical")
    assert found.resistance is None
    assert "10 °C" in str(found.findings[0].message)


@pytest.mark.parametrize(("t", "pressure"), [(20, 2314.8), (0, 610.6), (-10, 290.6), (-20, 130.5)])
def test_saturation_pressure(t, pressure):
    assert saturation_pressure(t) == pytest.approx(pressure, abs=0.06)


def test_dew_point():
    assert dew_point(20, 55) == pytest.approx(10.7, abs=0.05)
    assert dew_point(-7, 100) == pytest.approx(-7)


@pytest.mark.parametrize(
    ("t", "humidity", "regime"),
    [
        (12, 60, "dry"),
        (12, 99, "humid"),
        (20, 50, "dry"),
        (20, 60, "normal"),
        (24, 75, "humid"),
        (25, 61, "wet"),
    ],
)
def test_room_regime_bounds_are_inclusive(t, humidity, regime):
    assert room_regime(t, humidity) == regime


@pytest.mark.parametrize(("regime", "row"), [("dry", "AAB"), ("normal", "ABB"), ("wet", "BBB")])
def test_service_condition(regime, row):
    assert "".join(service_condition(regime, zone) for zone in ("dry", "normal", "humid")) == row
