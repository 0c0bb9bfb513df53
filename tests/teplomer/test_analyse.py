import json

import pandas as pd
import pytest
from pypdf import PdfReader

import teplomer
from envelope.messages import InputError
from tests.support.early import BRICK, simulated, true_r, wave
from tests.support.walls import ONE_ZONE

COLUMNS = ("--flux", "q1", "--inside", "t_in", "--outside", "t_out")


def frame(signals):
    columns = {"q1": signals.flux, "t_in": signals.inside, "t_out": signals.outside}
    return pd.DataFrame(columns, pd.to_datetime(signals.times, unit="s", utc=True).rename("time"))


def test_london_wall_from_inner_flux_alone(shared, run):
    columns = ("--flux", "Q_in", "--inside", "T_int", "--outside", "T_ext", "--surfaces")
    done = run("analyse", shared / "samples" / "london-wall.csv", *columns, "--json")
    found = json.loads(done.out)
    assert found["dynamic"]["r"]["value"] == pytest.approx(0.426, rel=0.05)
    assert 0 < found["dynamic"]["fit_error"] < found["dynamic"]["r"]["error"]
    assert found["average"]["r"]["value"] == pytest.approx(0.372, abs=0.001)
    met = [criterion["met"] for criterion in found["average"]["criteria"]]
    assert (met, found["average"]["converged"]) == ([True, True, True, False], False)
    (warning,) = (finding for finding in found["findings"] if finding["code"] == "stored-heat")
    assert "too low" in warning["message"]


def test_flow_that_turns_has_a_dynamic_value_and_no_gost_one():
    signals = simulated(BRICK, days=2, inside=21.0, outside=21 + 9 * wave(2, 0.1) + 4 * wave(1))
    found = teplomer.analyse(frame(signals), flux="q1", inside="t_in", outside="t_out")
    assert (found.gost.r, found.gost.valid, found.average.r) == (None, False, None)
    assert abs(found.dynamic.r.value - true_r(BRICK)) < found.dynamic.fit_error
    assert found.dynamic.r.percent < 25
    assert "no-temperature-difference" in {finding.code for finding in found.findings}


def test_equal_temperatures_give_no_value():
    readings = frame(simulated(BRICK, days=2))
    with pytest.raises(InputError, match="there is no temperature difference"):
        teplomer.analyse(
            readings.assign(t_out=readings.t_in), flux="q1", inside="t_in", outside="t_out"
        )


def test_a_reversed_plate_gets_a_remedy_that_needs_no_description():
    readings = frame(simulated(BRICK, days=0.3))
    with pytest.raises(InputError, match=r"its sign is wrong.*multiply its column by -1"):
        teplomer.analyse(
            readings.assign(q1=-readings.q1), flux="q1", inside="t_in", outside="t_out"
        )


def test_layers_and_a_document_in_russian(tmp_path, run):
    frame(simulated(BRICK, days=2)).to_csv(tmp_path / "log.csv")
    layer = "thickness = 0.4\nconductivity = 0.7\ndensity = 1750\nheat_capacity = 880\n"
    (tmp_path / "wall.toml").write_text(f"[[layers]]\n{layer}")
    options = ("--layers", tmp_path / "wall.toml", "-o", tmp_path / "out.pdf", "--lang", "ru")
    done = run("analyse", tmp_path / "log.csv", *COLUMNS, *options)
    assert "Среднее с поправкой на аккумуляцию" in done.out
    pages = PdfReader(tmp_path / "out.pdf").pages
    assert "Можно ли завершить испытание?" in pages[0].extract_text()
    assert "модельный тепловой поток" in pages[-1].extract_text()


def test_a_few_hours_give_findings_and_no_early_values(tmp_path, run):
    frame(simulated(BRICK, days=0.3)).to_csv(tmp_path / "log.csv")
    done = run("analyse", tmp_path / "log.csv", *COLUMNS, "--json", "--plot", tmp_path / "r.png")
    found = json.loads(done.out)
    assert (found["dynamic"]["r"], found["dynamic"]["fit_error"]) == (None, None)
    assert {"no-fit", "no-average"} <= {finding["code"] for finding in found["findings"]}
    assert not any(found["progress"]["can_stop"].values())


def test_reduce_fits_only_on_request(tmp_path, run):
    frame(simulated(BRICK, days=1)).to_csv(tmp_path / "log.csv")
    (test := tmp_path / "wall.toml").write_text(ONE_ZONE)
    run("import", test, tmp_path / "log.csv")
    assert teplomer.reduce(test).elements[0].zones[0].dynamic is None
    assert "By the dynamic fit: not yet." in run("reduce", test, "--early").out
