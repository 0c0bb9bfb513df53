"""`import`, `inspect`, `init --from` and `journal`, as a user runs them."""

import hashlib
import json

import numpy as np
import pandas as pd
import pytest
from openpyxl import load_workbook

import teplomer
from teplomer.api.opened import open_test
from teplomer.api.reading import read_columns
from tests.support.walls import ONE_ZONE, START, clock, write_csv

PLATE = ONE_ZONE.replace('sensor = "flux",', 'sensor = "flux-plate", coefficient = 20,')


@pytest.fixture
def wall(tmp_path):
    (tmp_path / "wall.toml").write_text(ONE_ZONE)
    return tmp_path / "wall.toml"


def log(wall, name, days, **values):
    return write_csv(
        wall.with_name(name), clock(days), **{"t_in": 20, "t_out": -10, "q1": 12} | values
    )


def text_file(wall, text, name="file.csv"):
    wall.with_name(name).write_text(text, encoding="utf-8")
    return wall.with_name(name)


def stored(wall, name):
    return open_test(wall).readings().raw.channels[name].values.tolist()


def finding_codes(result):
    return {finding.code for file in result.files for finding in file.findings}


def test_a_longer_download_adds_only_what_is_new(wall):
    short, long = log(wall, "a.csv", 1), log(wall, "b.csv", 2)
    counts = [teplomer.import_files(wall, file).files[0].new_rows for file in (short, short, long)]
    assert counts == [8, 0, 8]
    past = teplomer.imports(wall).imports
    assert [(p.name, p.sha256) for p in past] == [
        (file.name, hashlib.sha256(file.read_bytes()).hexdigest()) for file in (short, long)
    ]


@pytest.mark.parametrize("flags", [(), ("--json",)])
def test_a_conflict_stops_the_import_and_changes_nothing(wall, run, flags):
    teplomer.import_files(wall, log(wall, "a.csv", 1))
    done = run("import", wall, log(wall, "b.csv", 2, q1=13), *flags)
    assert (done.code, done.out) == (2, "")
    for words in ("those of a.csv (8)", "12 there, and 13", "--withdraw"):
        assert words in done.err
    assert (stored(wall, "q1"), stored(wall, "t_in")) == ([12] * 8, [20] * 8)
    teplomer.withdraw(wall, "a.csv")
    teplomer.import_files(wall, wall.with_name("b.csv"))
    assert stored(wall, "q1") == [13] * 16


def test_files_of_one_import_are_compared_with_each_other(wall):
    files = log(wall, "a.csv", 1), log(wall, "b.csv", 1, q1=13)
    result = teplomer.import_files(wall, *files, dry_run=True)
    assert [c.conflicts for c in result.files[1].channels] == [0, 0, 8]
    with pytest.raises(teplomer.InputError, match="nothing was imported"):
        teplomer.import_files(wall, *files)
    assert teplomer.import_files(wall, files[0]).files[0].new_rows == 8


@pytest.mark.parametrize("lang", ["en", "ru"])
def test_init_writes_the_chamber_example(tmp_path, run, lang):
    assert run("init", tmp_path / "new.toml", "--kind", "chamber", "--lang", lang).code == 0
    assert open_test(tmp_path / "new.toml").description.test.kind == "chamber"


def test_a_chamber_draft_needs_only_its_set_points(wall):
    path = teplomer.init(wall.with_name("new.toml"), kind="chamber", from_files=log(wall, "a", 1))
    text = path.read_text("utf-8").replace("# inside =", "inside = 20")
    path.write_text(text.replace("# outside =", "outside = -26"), "utf-8")
    assert open_test(path).description.chamber.outside == -26


def test_a_cell_filled_in_or_corrected_later_is_new(wall):
    text = "time;t_in;q1\n10.01.2026 0:00;{};1\n10.01.2026 3:00;{};1\n"
    teplomer.import_files(wall, text_file(wall, text.format("", "обрыв")))
    assert np.isnan(stored(wall, "t_in")).tolist() == [True]
    teplomer.import_files(wall, text_file(wall, text.format(19, 20)))
    assert (stored(wall, "t_in"), stored(wall, "q1")) == ([19, 20], [1, 1])


def test_an_import_is_all_or_nothing(wall):
    teplomer.import_files(wall, log(wall, "a.csv", 1))
    wrong = text_file(wall, "time;q1, mV\n20.01.2026 0:00;1\n")
    with pytest.raises(teplomer.InputError, match="is in mV, but W/m² is needed"):
        teplomer.import_files(wall, log(wall, "b.csv", 2), wrong)
    assert len(stored(wall, "q1")) == 8


def test_a_dry_run_shows_the_mapping_and_makes_no_store(wall, run):
    file = text_file(wall, "time;T IN, °F;spare\n10.01.2026 0:00;68;1\n")
    result = json.loads(run("import", wall, file, "--dry-run", "--json").out)
    channel = result["files"][0]["channels"][0]
    assert (channel["name"], channel["column"], channel["file_unit"]) == ("t_in", "T IN, °F", "°F")
    assert result["files"][0]["skipped_columns"] == ["spare"]
    assert result["channels_without_readings"] == ["t_out", "q1"]
    assert not wall.with_suffix(".sqlite").exists()


def test_a_withdrawn_import_gives_way_to_its_correction(wall, run):
    file = log(wall, "a.csv", 1)
    teplomer.import_files(wall, file, timezone="UTC")
    assert "--withdraw" in run("import", wall, file).err
    assert run("import", wall, "--withdraw", file).code == 0
    assert run("import", wall, file).code == 0
    assert open_test(wall).readings().raw.span[0] == START
    listed = json.loads(run("import", wall, "--list", "--json").out)["imports"]
    assert [past["withdrawn"] is None for past in listed] == [False, True]
    assert run("import", wall, "--withdraw", "1").code == 2


def test_the_same_log_with_shifted_times_is_noticed(wall):
    teplomer.import_files(wall, log(wall, "a.csv", 1))
    shifted = write_csv(wall.with_name("b.csv"), clock(1) + 26, q1=12)
    assert "import-overlap" in finding_codes(teplomer.import_files(wall, shifted))


def test_like_loggers_are_told_apart_by_channel(wall, run):
    wall.write_text(ONE_ZONE.replace('"temperature",', '"temperature", column = "Temp",'))
    file = text_file(wall, "time;Temp\n10.01.2026 0:00;-5\n")
    assert "--channel" in run("import", wall, file).err
    assert run("import", wall, file, "--channel", "t_out").code == 0
    assert (stored(wall, "t_in"), stored(wall, "t_out")) == ([], [-5])


def test_three_loggers_with_their_own_clocks_give_one_result(wall):
    def frame(times, **values):
        return pd.DataFrame(values, pd.to_datetime(times, unit="s", utc=True))

    def outside(times):
        return -10 + 5 * np.sin((times - START) * 2 * np.pi / 86400)

    fast, slow = clock(16, 1 / 6) + 17, clock(16, 3) - 3600
    frame(fast, q1=(20 - outside(fast)) / 2.5).to_csv(flux := wall.with_name("q.csv"))
    inside = write_csv(wall.with_name("in.csv"), clock(16, 0.5) + 200, t_in=20)
    weather = frame(slow, t_out=outside(slow)).tz_convert("Asia/Yekaterinburg")[::-1]
    weather.to_csv(archive := wall.with_name("w.csv"), sep=";", decimal=",")
    teplomer.import_files(wall, flux, inside, archive)
    assert teplomer.reduce(wall).elements[0].r0_reduced.value == pytest.approx(2.5, rel=0.003)


def test_an_export_imports_back(wall, tmp_path):
    wall.write_text(
        PLATE.replace("t_in = {", 't_in = { column = "t_out",').replace(
            "t_out = {", 't_out = { column = "T2",'
        )
    )
    text = (
        "time;t_out;T2;q1 (V)\n10.01.2026 0:00:00,25;20,1;NAN;0,0006\n10.01.2026 3:00;;-9;0,0007\n"
    )
    teplomer.import_files(wall, text_file(wall, text))
    first = teplomer.export(wall, tmp_path / "first.csv", raw=True)
    assert teplomer.import_files(wall, first).files[0].new_rows == 0
    result = teplomer.import_files(wall, first, db=tmp_path / "other.sqlite")
    assert "import-taken-as-raw" in finding_codes(result)
    second = teplomer.export(wall, tmp_path / "second.csv", raw=True, db=tmp_path / "other.sqlite")
    assert second.read_bytes() == first.read_bytes()
    assert stored(wall, "q1") == [0.6, 0.7]


def test_an_export_in_degrees_is_not_taken_for_millivolts(wall, tmp_path):
    junction = 't_in = { sensor = "thermocouple-K", cold_junction = 0,'
    wall.write_text(ONE_ZONE.replace('t_in = { sensor = "temperature",', junction))
    teplomer.import_files(wall, log(wall, "a.csv", 1, t_in=0.798))
    converted = teplomer.export(wall, tmp_path / "out.csv")
    with pytest.raises(teplomer.InputError, match="export --raw"):
        teplomer.import_files(wall, converted, db=tmp_path / "other.sqlite")


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_a_blank_journal_imports_back_once_filled(wall, run, lang):
    wall.write_text(PLATE.replace("t_in = {", 't_in = { column = "T1",'))
    path = wall.with_name("journal.xlsx")
    assert run("journal", wall, path, "--from", "10.01.2026 08:00", "--lang", lang).code == 0
    assert "no readings" in run("import", wall, path).err
    book = load_workbook(path)
    for row in range(6, 16):
        for column, value in zip("CDEF", (20, "-10,5", row / 10, "ясно"), strict=True):
            book.active[f"{column}{row}"] = value
    book.save(path)
    file = teplomer.import_files(wall, path).files[0]
    assert (file.rows, file.start.timestamp()) == (10, START + 9 * 3600)
    assert [(c.name, c.file_unit) for c in file.channels] == [
        *(("t_in", "°C"), ("t_out", "°C"), ("q1", "mV"))
    ]
    assert stored(wall, "t_out") == [-10.5] * 10
    assert "already exists" in run("journal", wall, path).err


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_a_drafted_description_takes_its_file(tmp_path, run, lang):
    columns = {"Тн (°F)": 14, 'Т "в"': 20, "Heat Flux": 12, "Battery (V)": 3}
    file = write_csv(tmp_path / "log.csv", clock(16), **columns)
    path = tmp_path / "new.toml"
    assert run("init", path, "--from", file, "--timezone", "UTC+3", "--lang", lang).code == 0
    imported = teplomer.import_files(path, file).files[0]
    assert (imported.skipped_columns, imported.start.timestamp()) == (("Battery (V)",), START)
    assert teplomer.reduce(path).elements[0].r0_reduced.value == pytest.approx(2.5)


def test_a_draft_invents_no_coefficient(tmp_path, run):
    file = text_file(tmp_path / "x", ",q (V)\n00:00:00,0.001\n00:00:01,0.002\n")
    teplomer.init(tmp_path / "new.toml", from_files=file)
    assert "coefficient" in run("import", tmp_path / "new.toml", file).err


def test_inspect_gives_the_fixed_keys(wall, run):
    file = text_file(
        wall, "№;time;T, °F\n1;10.01.2026 0:00;50\n2;10.01.2026 3:00;\n3;10.01.2026 6:00;60\n"
    )
    result = json.loads(run("inspect", file, "--json", "--timezone", "Europe/Moscow").out)
    assert (result["rows"], result["end"]) == (2, "2026-01-10T06:00:00+03:00")
    assert [(c["name"], c["unit"], c["mean"]) for c in result["columns"]] == [("T, °F", "°F", 55)]
    assert "Строк" in run("inspect", file, "--lang", "ru").out


def test_progress_runs_to_the_end(wall):
    seen = []
    file = write_csv(wall.with_name("a.csv"), clock(4, 1 / 60), q1=1)
    teplomer.import_files(wall, file, progress=seen.append)
    assert (len(seen) > 3, seen, seen[-1]) == (True, sorted(seen), 1)


@pytest.mark.parametrize(
    "shape",
    [
        lambda frame: frame,
        lambda frame: frame.reset_index(),
        lambda frame: frame.reset_index()[::-1],
        lambda frame: frame.set_axis(frame.index.strftime("%d.%m.%Y %H:%M")),
        lambda frame: frame.tz_localize("Europe/Moscow").tz_convert("UTC"),
    ],
)
def test_a_frame_has_its_times_in_the_index_or_a_column(shape):
    frame = pd.DataFrame(
        {"T, °F": [50, None, 68]}, pd.date_range("2026-01-10", periods=3, freq="h")
    )
    found = read_columns(shape(frame), {"t": ("t", "°C")}, timezone="Europe/Moscow")
    series = found.record.channels["t"]
    assert (series.times.tolist(), series.values.tolist()) == ([START, START + 7200], [10, 20])
