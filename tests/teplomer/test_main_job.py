"""The commands from a file or an emulator to the protocol, as a user runs them."""

import csv
import json
import os
import subprocess
import sys

import pytest
from pypdf import PdfReader

import teplomer
from tests.support.walls import ONE_ZONE, clock, write_csv

COLUMNS = ("--flux", "Heat Flux", "--inside", "T1", "--outside", "T2")


def pdf_text(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


@pytest.fixture
def wall(tmp_path):
    path = tmp_path / "стена 1.toml"
    path.write_text(ONE_ZONE, encoding="utf-8")
    readings = write_csv(tmp_path / "log.csv", clock(16), t_in=20, t_out=-10, q1=12)
    teplomer.import_files(path, readings)
    return path


def test_the_demo_recovers_the_simulated_wall(tmp_path, run):
    (tmp_path / "demo.sqlite").write_text("someone's own test")
    outcome = json.loads(run("demo", "--out", tmp_path, "--json", "--lang", "ru").out)
    element = outcome["result"]["elements"][0]
    assert outcome["result"]["valid"]
    # 1/8.7 + Σδ/λ + 1/23 of the three zones' layers.
    measured = [zone["r0"]["value"] for zone in element["zones"]]
    assert measured == pytest.approx([2.773, 1.880, 1.239], rel=0.02)
    assert "Основное поле" in pdf_text(tmp_path / "demo-2.pdf")
    assert (tmp_path / "demo.sqlite").read_text() == "someone's own test"


def test_the_json_is_the_api_result(wall, run):
    printed = json.loads(run("reduce", wall, "--json").out)
    assert printed == teplomer.reduce(wall).to_dict()
    assert printed["elements"][0]["r0_reduced"]["value"] == pytest.approx(2.5)
    assert printed["periods"][0]["end"] == "2026-01-26T00:00:00+03:00"


def test_from_and_to_are_inclusive(wall, run):
    done = run("reduce", wall, "--json", "--from", "2026-01-11 03:00", "--to", "13.01.2026")
    result = json.loads(done.out)
    assert (result["start"][:16], result["end"][:16]) == ("2026-01-11T03:00", "2026-01-13T21:00")
    assert (done.code, result["valid"]) == (0, False)


def test_a_users_text_stays_text_in_the_protocol(wall, run):
    name = "#panic() $x^$ *a* [b] <c> @d"
    wall.write_text(ONE_ZONE.replace('"Field"', f'"{name}"'), encoding="utf-8")
    assert name in run("report", wall).out
    assert name in pdf_text(wall.with_suffix(".pdf"))


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_init_writes_a_description_that_gives_a_result(tmp_path, run, lang):
    path = tmp_path / "new.toml"
    assert run("init", path, "--lang", lang).code == 0
    readings = write_csv(tmp_path / "a.csv", clock(16), t_in=20, t_out=-10, tau_in=1.2, q1=1)
    assert run("import", path, readings).code == 0
    assert teplomer.reduce(path).elements[0].r0_reduced.value == pytest.approx(30 / 21.4 - 0.006)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["reduce", "absent.toml"], "absent.toml: no such file"),
        (["reduce", "empty.toml"], "no readings are stored yet"),
        (["reduce", "WALL", "--from", "2027-01-01"], "The record runs from 2026-01-10"),
        (["reduce", "WALL", "--to", "soon"], "'soon' is not a date"),
        (["reduce", "WALL", "--lang", "de"], "Use ru or en"),
        (["reduce", "log.csv"], "log.csv, line 1"),
        (["report", "WALL", "-o", "log.csv"], "unknown format"),
        (["export", "WALL", "стена 1.sqlite"], "unknown format"),
        (["init", "WALL"], "already exists"),
        (["log", "empty.toml"], "nothing to poll"),
        (["import", "empty.toml", "log.csv", "absent.csv"], "absent.csv: no such file"),
        (["analyse", "log.csv", *COLUMNS], "no column 'Heat Flux'"),
        (["analyse", "log.csv", "--flux", "q1", "--inside", "t_out", "--outside", "t_in"], "sign"),
        (["reduce", "absent.toml", "--lang", "ru"], "такого файла нет"),
    ],
)
def test_bad_input_is_explained_and_changes_nothing(wall, run, monkeypatch, arguments, words):
    monkeypatch.chdir(wall.parent)
    wall.with_name("empty.toml").write_text(ONE_ZONE)
    before = {path: path.read_bytes() for path in wall.parent.iterdir()}
    done = run(*(wall if argument == "WALL" else argument for argument in arguments))
    assert (done.code, done.out) == (2, "")
    assert words in done.err
    assert {path: path.read_bytes() for path in wall.parent.iterdir()} == before


def test_a_dos_console_gets_the_result(wall):
    command = [sys.executable, "-m", "teplomer", "reduce", wall, "--lang", "ru"]
    environment = os.environ | {"PYTHONIOENCODING": "cp866"}
    text = subprocess.run(command, env=environment, capture_output=True, check=True).stdout
    assert "2,50 +/- 0,13" in text.decode("cp866")


@pytest.mark.parametrize(
    ("command", "heavy"),
    [("--help", {"numpy", "pydantic"}), ("reduce", {"pandas", "scipy", "matplotlib", "alembic"})],
)
def test_heavy_packages_load_only_where_needed(wall, command, heavy):
    script = "import sys, teplomer.cli as c; assert not c.main(); print(*sys.modules)"
    arguments = [sys.executable, "-c", script, command, wall]
    loaded = subprocess.run(arguments, capture_output=True, check=True).stdout.split()
    assert {name for name in heavy if name.encode() in loaded} == set()


@pytest.mark.parametrize(("number", "vendors_u"), [(3, 2.2796), (4, 2.7120)])
def test_real_records_give_the_vendors_u(shared, run, number, vendors_u):
    path = shared / "samples" / f"greenteg-{number}.csv"
    rows = csv.reader(path.read_text().splitlines(), delimiter=";")
    flagged = [row[0] for row in rows if row and row[5] == "1"]
    done = run("analyse", path, *COLUMNS, "--from", flagged[0], "--to", flagged[-1], "--json")
    assert 1 / json.loads(done.out)["average"]["r"]["value"] == pytest.approx(vendors_u, rel=0.005)


def test_a_short_real_test_gets_a_protocol_that_says_why_it_is_not_valid(shared, tmp_path, run):
    text = ONE_ZONE
    for channel, column in (("t_in", "T1"), ("t_out", "T2"), ("q1", "Heat Flux")):
        text = text.replace(f"{channel} = {{", f'{channel} = {{ column = "{column}",')
    path = tmp_path / "real.toml"
    path.write_text(text)
    assert run("import", path, shared / "samples" / "greenteg-3.csv").code == 0
    assert run("report", path, "-o", tmp_path / "out.pdf").code == 0
    protocol = pdf_text(tmp_path / "out.pdf")
    assert "NOT VALID" in protocol
    assert "needs at least 15 days" in protocol
