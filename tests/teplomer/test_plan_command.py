"""`teplomer plan` as a user runs it."""

import json

import pytest
from pypdf import PdfReader

from tests.support.walls import ONE_ZONE

ITP = ONE_ZONE.replace("error_percent = 5", 'meter = "itp-11", range = 50')
LAYERS = "inertia = 5\nlayers = [{ thickness = 0.5, conductivity = 0.25 }]"


def saved(folder, text):
    (folder / "wall.toml").write_text(text, encoding="utf-8")
    return folder / "wall.toml"


@pytest.mark.parametrize(
    ("keys", "flags", "r0"),
    [
        ("r0_design = 3.2", [], 3.2),
        (LAYERS, [], 2 + 1 / 8.7 + 1 / 23),
        ("r0_design = 3.2", ["--r0", "1,5"], 1.5),
    ],
)
def test_the_design_resistance(run, tmp_path, keys, flags, r0):
    path = saved(tmp_path, ITP.replace("inertia = 5", keys))
    result = json.loads(run("plan", path, "--outside", -10, *flags, "--json").out)
    assert result["elements"][0]["r0_design"] == pytest.approx(r0)
    assert result["elements"][0]["zones"][0]["expected"]["flux"] == pytest.approx(30 / r0)
    assert [file.name for file in tmp_path.iterdir()] == ["wall.toml"]


def test_a_test_that_cannot_succeed_is_still_a_result(run, tmp_path):
    done = run("plan", saved(tmp_path, ITP.replace("= 50", "= 250")), "--r0", 5)
    assert done.code == 0
    assert "CANNOT give a result within 15 %" in done.out


def test_the_sheet_and_the_plot(run, tmp_path):
    sheet, plot = tmp_path / "plan.pdf", tmp_path / "plan.svg"
    flags = ["--r0", 1, "--inside", 18, "--error", 5, "-o", sheet, "--plot", plot, "--lang", "ru"]
    assert run("plan", saved(tmp_path, ITP), *flags).code == 0
    assert "32,0" in PdfReader(sheet).pages[0].extract_text()
    assert "Погрешность, %" in plot.read_text("utf-8")


def test_a_description_with_no_elements(run, tmp_path):
    done = run("plan", saved(tmp_path, ITP.split("[[elements]]")[0]), "--r0", 1)
    assert done.code == 2
    assert "wall.toml" in done.err
    assert "[[elements]]" in done.err
