"""`teplomer survey` on files as people save them."""

import json
import tomllib

import pytest
from openpyxl import Workbook
from pypdf import PdfReader

import teplomer
from description.loading import parse
from description.test import Description
from tests.support.walls import ONE_ZONE

# 2 × 1 m, with a joint at x = 1.5 m above a cold floor line.
ROWS = [[18.2, 18.2, 18.2, 16.1, 18.2], [18.2, 18.2, 18.2, 16.1, 18.2], [14.3] * 5]
AREAS = [1.5 * 0.75, 0.5 * 0.75, 2 * 0.25]
SIZE = {"width": 2, "height": 1}
POINTS = [
    [x * 500, (2 - y) * 500, value] for y, row in enumerate(ROWS) for x, value in enumerate(row)
]


def text(rows, separator=",", mark="."):
    lines = (separator.join(str(cell).replace(".", mark) for cell in row) for row in rows)
    return "\n".join(lines) + "\n"


def labelled(corner, across, up, rows=ROWS):
    return [[corner, *across], *([label, *row] for label, row in zip(up, rows, strict=True))]


def saved(folder, content, encoding="utf-8"):
    path = folder / "north.csv"
    path.write_text(content, encoding=encoding)
    return path


@pytest.fixture
def grid(tmp_path):
    return saved(tmp_path, text(ROWS))


def assert_the_known_wall(result):
    assert [zone.area for zone in result.zones] == AREAS
    assert [zone.temperature for zone in result.zones] == pytest.approx([18.2, 16.1, 14.3])
    assert result.zones[1].sensors[0].x == pytest.approx(1.5, abs=0.02)
    assert result.zones[2].sensors[0].y < 0.25


MM = (0, 500, 1000, 1500, 2000)
METRES = (0, 0.5, 1, 1.5, 2)
FORMS = {
    "plain": (text(ROWS), "utf-8", SIZE),
    "russian excel": ("Северная стена;;;;\n\n" + text(ROWS, ";", ","), "cp1251", SIZE),
    "unicode text": (text(ROWS, "\t", ","), "utf-16", SIZE),
    "millimetres": (text(labelled("y\\x", MM, (1000, 500, 0)), ";", ","), "utf-8", {}),
    "metres": (text(labelled("", METRES, (1, 0.5, 0)), ";", ","), "utf-8-sig", {}),
    "centimetres": (text(labelled("", (0, 50, 100, 150, 200), (100, 50, 0))), "utf-8", SIZE),
    "named unit": (text(labelled("", [f"{x} мм" for x in MM], (1000, 500, 0))), "utf-8", {}),
    "named columns": (text(labelled("height", "ABCDE", (1, 0.5, 0))), "utf-8", SIZE),
    "worded corner": (text(labelled("y", [f"{x} m" for x in METRES], (1, 0.5, 0))), "utf-8", {}),
    "exponents": (text(labelled("", [f"{x:.1E}" for x in MM], (1000, 500, 0))), "utf-8", {}),
    "zero corner": (text(labelled(0, MM, (1000, 500, 0))), "utf-8", {}),
    "floor first": (text(labelled("", MM, (0, 500, 1000), ROWS[::-1])), "utf-8", {}),
    "numbered": (text(labelled("", range(1, 6), (1, 2, 3))), "utf-8", SIZE),
    "numbered columns": (text([range(5), *ROWS]), "utf-8", SIZE),
    "lettered": (text(labelled("", "ABCDE", (1, 2, 3))), "utf-8", SIZE),
    "points": (text([["x, мм", "y, мм", "t, °C"], *POINTS[::-1]], ";", ","), "cp1251", {}),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_wall(tmp_path, form):
    content, encoding, size = FORMS[form]
    assert_the_known_wall(teplomer.survey(saved(tmp_path, content, encoding), **size))


def test_a_workbook(tmp_path):
    book = Workbook()
    for row in [["North wall"], *labelled(None, METRES, (1, 0.5, 0))]:
        book.active.append(row)
    book.save(tmp_path / "north.xlsx")
    assert_the_known_wall(teplomer.survey(tmp_path / "north.xlsx"))


def test_finer_squares_at_an_inclusion(tmp_path):
    rows = labelled("", (0, 400, 500, 600, 1000), (500, 0), [[18, 18, 15, 18, 18]] * 2)
    result = teplomer.survey(saved(tmp_path, text(rows)))
    assert [zone.area for zone in result.zones] == [0.45, 0.05]


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("name", ["north", 'Стена "А" \\ #1', "***"])
@pytest.mark.parametrize("before", [ONE_ZONE, ONE_ZONE.split("[channels]")[0]])
def test_the_printed_lines_paste_into_a_description(run, grid, lang, name, before):
    printed = run("survey", grid, "--width", 2, "--height", 1, "--name", name, "--lang", lang).out
    lines = printed[printed.index("[[elements]]") :]
    element = parse(Description, before + lines, "wall.toml").elements[-1]
    assert (element.name, [zone.area for zone in element.zones]) == (name, AREAS)
    assert [len(zone.flux) for zone in element.zones] == [2, 1, 1]


def test_a_real_thermogram(run, shared):
    path = shared / "samples" / "flir-matrix.csv"
    result = json.loads(run("survey", path, "--width", 4, "--height", 3, "--json").out)
    readings = [float(cell) for cell in path.read_text("utf-8-sig").replace(",", " ").split()]
    zones = result["zones"]
    assert result["source"] == "camera"
    assert sum(zone["area"] for zone in zones) == pytest.approx(12, abs=1e-9)
    mean = sum(zone["area"] * zone["temperature"] for zone in zones) / 12
    assert mean == pytest.approx(sum(readings) / len(readings), abs=0.05)
    assert 2 <= len(zones) <= 6
    assert sum(zone["patches"] for zone in zones) < 30
    assert len(tomllib.loads(result["description"])["elements"][0]["zones"]) == len(zones)


@pytest.mark.parametrize("opening", ["0.2,0.5,0.5,0.4", "0,2 0,5 0,5 0,4", "0,2;0,5;0,5;0,4"])
def test_an_opening_on_the_command_line(run, grid, opening):
    done = run("survey", grid, "--width", "2,0", "--height", 1, "--opening", opening, "--json")
    assert json.loads(done.out)["area"] == 1.8


def test_the_sheet_and_the_maps(run, grid, tmp_path):
    sheet, maps = tmp_path / "sheet.pdf", tmp_path / "maps.svg"
    run("survey", grid, "--width", 2, "--height", 1, "-o", sheet, "--plot", maps, "--lang", "ru")
    pages = " ".join(page.extract_text() for page in PdfReader(sheet).pages)
    assert all(part in pages for part in ("Основное поле", "1,125", "area = 1.125"))
    assert "Зона 2, 16,1 °C" in maps.read_text("utf-8")


@pytest.mark.parametrize(
    ("content", "flags", "words"),
    [
        (text(ROWS), [], "--width and --height"),
        (text(ROWS), ["--width", "wide"], "wide"),
        (text(ROWS), ["--opening", "1,2,3"], "four numbers"),
        (text([[291.2] * 4] * 3), ["--width", 2, "--height", 1], "must be in °C"),
        (text(ROWS).replace("16.1", "16.x", 1), ["--width", 2, "--height", 1], "16.x"),
        (text(labelled("", (0, 50, 100, 150, 200), (100, 50, 0))), [], "centimetres"),
        (text(labelled("", MM, (1000, 500, 0))), ["--width", 1.5], "beyond --width"),
        (text(labelled("", (0, 500, 500, 1500, 2000), (1000, 500, 0))), [], "no repeats"),
        (text(labelled("", (0, 0.5, 0.1, 1.5, 2), (1, 0.5, 0))), [], "one direction"),
        (text([x / 1000, y / 1000, t] for x, y, t in POINTS), [], "list of points"),
        (text([["x", "y"], *(point[:2] for point in POINTS)]), [], "list of points"),
        ("", [], "north.csv"),
    ],
)
def test_bad_input(run, tmp_path, content, flags, words):
    done = run("survey", saved(tmp_path, content), *flags)
    assert (done.code, done.out) == (2, "")
    assert words in done.err
