"""`teplomer moisture` as it is used."""

import csv
import json
from datetime import datetime, timedelta

import numpy as np
import pytest
from pypdf import PdfReader

import teplomer
from tests.support.moisture import BRICK_TOML, MOSCOW_TOML

FROM_FILE = '[run]\nweather = "{path}"\n{run}\n[outside]\ntemperature = "{t}"\nhumidity = "{rh}"\n'


def described(folder, text):
    path = folder / "my.toml"
    path.write_text(text, encoding="utf-8")
    return path


def weather(folder, temperature=-10, humidity=85):
    """Ten days, with 2 mm of rain on the wall in one hour."""
    rows = [
        f"{datetime(2026, 1, 25) + timedelta(hours=hour)},{temperature},{humidity},"
        f"{2 if hour == 50 else ''}"
        for hour in range(241)
    ]
    (folder / "w.csv").write_text("\n".join(["time,T,U,R", *rows]), encoding="utf-8")
    return FROM_FILE.format(path="w.csv", run="", t="T", rh="U")


def test_the_standards_example_is_wettest_in_february_as_it_says(run, tmp_path):
    done = run("moisture", tmp_path / "a.toml", "--example", "moisture-gost-32494", "--json")
    result = json.loads(done.out)
    last = result["profiles"][-1]
    assert (len(result["profiles"]), last["time"][:10]) == (37, "2004-02-01")
    assert len(last["x"]) == len(last["temperature"]) == len(last["moisture"])
    assert result["wettest"]["month"] == 2
    assert 0 < min(last["moisture"]) < max(last["moisture"]) < 0.045  # the axis of Figure А.1
    assert result["balance_error"] < 1e-3
    assert result["builds_up"] is False
    layers = 0.03 / 0.93 + 0.3 / 0.15 + 0.1 / 0.05
    assert result["r0_design"] == pytest.approx(1 / 8.7 + layers + 1 / 23)

    russian = run(
        "moisture",
        tmp_path / "b.toml",
        "--example",
        "moisture-gost-32494",
        "--json",
        "--lang",
        "ru",
    )
    assert json.loads(russian.out)["profiles"] == result["profiles"]


def test_a_russian_sheet_plot_and_tables(run, tmp_path):
    film = '[[layers]]\nname = "Плёнка"\nthickness = 0.001\nconductivity = 0.2\n'
    film += "vapour_resistance = 7.3\n"
    rain = "[outside]\nrain = 5\nrain_hours = 10\n[run]\nyears = 2\n"
    path = described(
        tmp_path, MOSCOW_TOML + film + BRICK_TOML.replace("Brick", "=$x^$; *b*") + rain
    )
    sheet, plot, profiles, history = (tmp_path / n for n in ("s.pdf", "p.svg", "p.csv", "h.csv"))
    files = "-o", sheet, "--plot", plot, "--profiles", profiles, "--history", history
    done = run("moisture", path, *files, "--lang", "ru")
    assert done.code == 0
    assert "Плоскость" in done.out
    text = " ".join(page.extract_text() for page in PdfReader(sheet).pages)
    assert all(
        part in text for part in ("ГОСТ 32494", "=$x^$; *b*", "Москва", "7,3", "0,11", "январь")
    )
    assert b"<svg" in plot.read_bytes()

    def table(file):
        return list(csv.DictReader(file.read_text("utf-8-sig").splitlines(), delimiter=";"))

    first = table(profiles)[0]
    assert (first["layer"], first["name"], first["x_m"]) == ("2", "'=$x^$; *b*", "0,001")
    assert (len(table(history)), table(history)[0]["moisture_2_pct"]) == (25, "0,4")


def test_a_short_weather_file_is_passed_once_with_its_dates_and_rain(tmp_path):
    path = described(tmp_path, BRICK_TOML + weather(tmp_path) + 'rain = "R"')
    result = teplomer.moisture(path, timezone="Europe/Moscow")
    assert [p.time.isoformat() for p in result.profiles[::10]] == [
        "2026-01-25T00:00:00+03:00",
        "2026-02-04T00:00:00+03:00",
    ]
    assert result.balance.rain == pytest.approx(2)
    flux = 30 / (1 / 8.7 + 0.38 / 0.7 + 1 / 23)
    assert result.profiles[-1].temperature[0] == pytest.approx(20 - flux / 8.7, abs=1e-3)


def test_a_logged_test_gives_the_climate(run, tmp_path):
    weather(tmp_path)
    test = tmp_path / "flat.toml"
    channels = '[channels.T]\nsensor = "temperature"\n[channels.U]\nsensor = "humidity"\n'
    test.write_text(f'[test]\nname = "Flat"\ntimezone = "Asia/Omsk"\n{channels}', encoding="utf-8")
    assert run("import", test, tmp_path / "w.csv").code == 0
    sides = '[outside]\ntemperature = "T"\nhumidity = "U"\n[inside]\nsurface_temperature = 17\n'
    text = f'{BRICK_TOML}[run]\ntest = "flat.toml"\n{sides}'
    last = teplomer.moisture(described(tmp_path, text)).profiles[-1]
    assert last.time.isoformat() == "2026-02-04T00:00:00+06:00"
    outer = -10 + 27 / 23 / (0.38 / 0.7 + 1 / 23)
    assert last.temperature[[0, -1]] == pytest.approx([17, outer], abs=1e-3)
    refused = run("moisture", described(tmp_path, text.replace('"U"', '"u"')))
    assert (refused.code, "no channel 'u'. Did you mean 'U'?" in refused.err) == (2, True)


def test_a_reference_year_repeats_and_its_sun_is_on_the_south_wall_at_noon(run, shared, tmp_path):
    source = FROM_FILE.format(
        path=(shared / "samples" / "weather-vantaa.csv").as_posix(),
        run="years = 1",
        t="TEMP",
        rh="RH",
    )
    sun = 'absorptance = 0.7\nsun = {direct="DNI", diffuse="DHI", '
    sun += "latitude=60.3, longitude=25, azimuth=180}"
    path = described(tmp_path, BRICK_TOML + source + sun)
    climate = teplomer.moisture(path, timezone="Etc/GMT-2").climate
    assert climate.timeline.typical
    by_hour = climate.outside.absorbed_sun.values.reshape(365, 24).mean(axis=0)
    assert by_hour.argmax() in (12, 13)  # solar noon at 25° E is 12:20 of UTC+2
    assert by_hour[0] < 0.01 * by_hour.max()
    assert "--timezone" in run("moisture", path).err


def test_an_rp5_archive_is_a_year(shared, tmp_path):
    archive = (shared / "samples" / "rp5-yekaterinburg.csv").as_posix()
    source = FROM_FILE.format(path=archive, run="years = 2\nstart_month = 9", t="T", rh="U")
    result = teplomer.moisture(described(tmp_path, BRICK_TOML + source))
    assert np.min(result.climate.outside.temperature.values) == -33.5
    assert (len(result.profiles), result.profiles[-1].time.month) == (25, 9)


@pytest.mark.parametrize(
    ("air", "change", "flags", "expected"),
    [
        ({"temperature": 263}, ("", ""), [], "'T' holds 263"),
        ({"humidity": 0.85}, ("", ""), [], "'U' looks like a fraction"),
        ({}, ("[outside]", "years = 3\n[outside]"), [], "not one whole year but 10.0 days"),
        ({}, ('"T"', '"Temp"'), [], "Temp"),
        ({}, ("w.csv", "lost.csv"), [], "no such file"),
        ({}, ("", ""), ["--history", "h.txt"], "unknown format"),
        ({}, ("", ""), ["--profiles", "w.csv"], "another use"),
    ],
)
def test_bad_input_exits_with_two(run, tmp_path, monkeypatch, air, change, flags, expected):
    monkeypatch.chdir(tmp_path)
    path = described(tmp_path, BRICK_TOML + weather(tmp_path, **air).replace(*change))
    done = run("moisture", path, *flags)
    assert (done.code, done.out) == (2, "")
    assert expected in done.err
