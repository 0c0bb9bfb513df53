import csv

import pytest

from description.design import Design
from description.layers import Layer, design_profile
from envelope.catalogue import search
from envelope.climate import find_city, parse_cities, shipped_cities
from envelope.materials import find_material, parse_materials, shipped_materials
from envelope.messages import InputError

HEADER = "material;density_kg_m3;lambdaA;lambdaB\n"


def test_every_name_leads_back_to_its_own_row():
    for entries, find in ((shipped_materials(), find_material), (shipped_cities(), find_city)):
        for entry in entries:
            assert find(entry.name.upper()) is find(entry.english.lower()) is entry
            assert entry.source


def test_the_materials_keep_their_figures_and_provenance(shared):
    with (shared / "tables" / "sp50_materials.csv").open(encoding="utf-8") as file:
        for row, material in zip(csv.DictReader(file), shipped_materials(), strict=True):
            assert material.conductivity == {c: float(row[f"lambda{c}"]) for c in "AB"}
            assert material.source == row["source"]


def test_a_density_picks_a_row_of_a_family():
    assert find_material("Stone wool", density=100).conductivity["B"] == 0.045
    with pytest.raises(InputError, match="'Stone wool 80-125'"):
        find_material("Stone wool")


@pytest.mark.parametrize("query", ["газобетон 400", "aerated 400", "ПЕНОБЕТОН, 400"])
def test_search(query):
    assert [m.english for m in search(shipped_materials(), query)] == ["Aerated concrete 400"]


@pytest.mark.parametrize("encoding", ["cp1251", "utf-8-sig", "utf-16"])
def test_a_table_from_russian_excel_overrides_the_shipped_one(tmp_path, encoding):
    path = tmp_path / "own.csv"
    path.write_bytes(f"Наши данные\r\n{HEADER};;;\r\nМрамор;2 700;2,0;2,5\r\n".encode(encoding))
    profile = design_profile([Layer(thickness=0.1, material="мрамор")], Design(materials=str(path)))
    assert profile.resistances == pytest.approx([0.04])
    assert profile.layers[0].material.source == "own.csv"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name;lambda\nx;1", "with the columns material, lambdaA, lambdaB"),
        (HEADER + "x;100;abc;1", "line 2, column lambdaA: 'abc' is not a number"),
        (HEADER + "x;1,200;1;1", "thousands"),
        (HEADER + "x;100;1;0", "column lambdaB: 0 is outside"),
        (HEADER + "x;100;1", "column lambdaB: the cell is empty"),
        (HEADER + "x;100;1;1\nx;100;2;2", "line 3.*twice"),
        ("material,lambdaA,lambdaB\nx,1,5,1,7", "more cells than columns"),
    ],
)
def test_a_bad_table(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_materials(text, "own.csv")


def test_a_users_climate_table(shared):
    path = shared / "tables" / "sp131_2020_cold_period.csv"
    assert len(parse_cities(path.read_text(encoding="utf-8"), path.name)) == 441
    assert Design(cities=str(path), city="Абакан").conditions.degree_days == pytest.approx(
        27.9 * 224
    )
    hospital = Design(cities=str(path), city="Moscow", building="medical").conditions
    assert hospital.degree_days == pytest.approx(21.3 * 222)
    assert hospital.months == find_city("Moscow").months
    with pytest.raises(InputError, match="several cities"):
        Design.model_construct(cities=str(path), city="Березово").conditions  # noqa: B018


def test_values_given_directly_override_the_citys():
    conditions = Design(city="Moscow", outside=0, heating_days=202).conditions
    assert (conditions.outside, conditions.degree_days) == pytest.approx((0, 22.2 * 202))
