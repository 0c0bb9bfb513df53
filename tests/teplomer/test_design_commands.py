import json
import subprocess
import sys

import pytest
from pypdf import PdfReader

import teplomer
from tests.support.designs import EXAMPLES

OWN_MATERIAL = """
[design]
materials = "мои.csv"
[[layers]]
name = "$a_b$ #box[x] <b>"
thickness = 0.1
material = "Наша плита"
"""


def text_of(pdf):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(pdf).pages).split())


def test_wall_as_json(run):
    data = json.loads(run("wall", EXAMPLES / "reflective-gap.toml", "--json").out)
    assert round(data["layers"][1]["resistance"], 1) == 0.5
    assert data["r0"] == pytest.approx(2.41, abs=0.005)  # the standard's last pass
    assert len(data["temperatures"]) == 5
    assert data["required"] is None
    assert data == teplomer.wall(EXAMPLES / "reflective-gap.toml").to_dict()


def test_a_russian_sheet_from_the_example(run, tmp_path):
    sheet, plot = tmp_path / "расчёт.pdf", tmp_path / "plot.png"
    path = tmp_path / "w.toml"
    done = run("wall", path, "--example", "wall", "-o", sheet, "--plot", plot, "--lang", "ru")
    assert done.code == 0
    for shown in (done.out, text_of(sheet)):
        for words in ("СП 50.13330.2024", "4528,8", "≥ 2,985", "Утеплитель", "Москва"):
            assert words in shown
    assert plot.read_bytes().startswith(b"\x89PNG")


def test_a_failing_wall_is_still_a_result(run, tmp_path):
    path = tmp_path / "w.toml"
    path.write_text(
        'design.city = "Omsk"\n[[layers]]\nthickness = 0.51\nmaterial = "Silicate brick"'
    )
    done = run("wall", path, "--size", "1")
    assert done.code == 0
    assert "does not meet SP 50.13330.2024" in done.out
    assert "Least thickness of 'Silicate brick'" in done.out


def test_a_moisture_file_serves_as_a_wall(run, tmp_path):
    path = tmp_path / "w.toml"
    path.write_text("run.years = 2\n[[layers]]\nthickness = 0.1\nconductivity = 0.1")
    assert json.loads(run("wall", path, "--json").out)["r0"] == pytest.approx(1 / 8.7 + 1 + 1 / 23)


def test_own_materials_lie_beside_the_file_and_names_stay_text(run, tmp_path):
    table = tmp_path / "мои.csv"
    table.write_text("material;lambdaA;lambdaB\nНаша плита;0,04;0,05\n", encoding="cp1251")
    (tmp_path / "w.toml").write_text(OWN_MATERIAL, encoding="utf-8")
    done = run("wall", tmp_path / "w.toml", "--json", "-o", tmp_path / "w.pdf")
    assert json.loads(done.out)["layers"][0]["resistance"] == pytest.approx(2)
    assert "$a_b$ #box[x] <b>" in text_of(tmp_path / "w.pdf")
    assert "Наша плита" in run("materials", "наша", "--table", table).out


@pytest.mark.parametrize(("name", "words"), [("iso10211-2", "Ψ"), ("iso10211-3", "three sections")])
def test_a_bridges_sheet(run, tmp_path, name, words):
    done = run("bridge", EXAMPLES / f"{name}.toml", "--json", "-o", tmp_path / "b.pdf")
    assert sum(json.loads(done.out)["flows"].values()) == pytest.approx(0, abs=1e-5)
    assert words in text_of(tmp_path / "b.pdf")


@pytest.mark.parametrize(
    ("command", "name", "key"),
    [
        ("wall", "wall", "r0_reduced"),
        ("wall", "reflective-gap", "r0"),
        ("bridge", "corner", "psi"),
        ("bridge", "slab-edge", "psi"),
        ("bridge", "anchor", "chi"),
    ],
)
def test_an_example_is_the_same_in_both_languages(run, tmp_path, command, name, key):
    def figure(file):
        text = (EXAMPLES / file).read_text(encoding="utf-8")
        path = tmp_path / file
        path.write_text(text.replace("[bridge]", "[bridge]\nmax_cells = 4000"), encoding="utf-8")
        return json.loads(run(command, path, "--json").out)[key]

    assert figure(f"{name}.toml") == figure(f"{name}.ru.toml") > 0


def test_an_example_never_replaces_a_file(run, tmp_path):
    path = tmp_path / "mine.toml"
    path.write_text("mine")
    assert run("bridge", path, "--example", "corner").code == 2
    assert path.read_text() == "mine"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["wall", "wall.toml", "--size", "Insulatoin"], "wall.toml: there is no layer"),
        (["wall", "wall.toml", "--plot", "x.bmp"], ".png"),
        (["bridge", "wall.toml"], "unknown key"),
    ],
)
def test_bad_input_exits_with_2(run, arguments, words):
    done = run(arguments[0], EXAMPLES / arguments[1], *arguments[2:])
    assert (done.code, done.out) == (2, "")
    assert words in done.err


def test_the_catalogues_are_searched_in_either_language(run):
    assert "Железобетон" in run("materials", "reinforced", "concrete", "--lang", "ru").out
    assert "Foil" in run("materials", "--surfaces", "фольга").out
    found = json.loads(run("cities", "Масква", "--json").out)
    assert (found["exact"], found["entries"][0]["coldest_five_days"]) == (False, -26)


def test_a_wall_is_calculated_without_the_heavy_packages():
    script = (
        "import sys, teplomer; teplomer.wall(sys.argv[1]); "
        "print(*{'scipy', 'pandas', 'matplotlib', 'sqlalchemy'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", script, str(EXAMPLES / "wall.toml")]
    assert subprocess.run(command, capture_output=True, text=True, check=True).stdout == "\n"
