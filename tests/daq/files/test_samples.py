"""Real loggers' files. The expected figures were read off the files themselves."""

import pytest

import teplomer
from daq.files.grid import read_grid
from daq.files.reader import read_table

# file: hints, rows, start, end, column, its unit, its first value
SAMPLES = {
    "greenteg-1.csv": ({}, 510, "2019-02-21T17:45:24", "2019-02-25T06:35:24", "T2", None, 14.5),
    "greenteg-3.csv": ({}, 709, "2018-12-14T16:35:26", "2018-12-19T14:35:26", "T1", None, 23.875),
    "greenteg-4.csv": ({}, 735, "2019-02-27T10:10:28", "2019-03-04T12:30:28", "T1", None, 22.125),
    "london-wall.csv": ({}, 864, "2014-10-05T16:30", "2014-10-08T16:25", "Q_in", "W/m²", 10.994),
    "campbell-toa5.dat": (
        *({}, 1151, "2019-05-26T12:00", "2019-07-13T10:00"),
        *("Temperature_Avg", "°C", -2.071),
    ),
    "hobo-fahrenheit.csv": ({}, 49, "2021-04-08T21:00", "2021-04-09T09:00", "Temp", "°F", 65.788),
    "hobo-semicolon.txt": (
        *({}, 48, "2021-04-08T23:00:00+02:00", "2021-04-09T10:45:00+02:00"),
        *("Temp", "°C", 18.771),
    ),
    "hobo-split-time.csv": (
        *({}, 48, "2021-04-08T23:00:00+02:00", "2021-04-09T10:45:00+02:00"),
        *("RH", "%", 43.792),
    ),
    "benchlink.csv": (
        *({}, 13, "2023-04-03T13:46:59.479", "2023-04-03T13:48:59.463"),
        *("101", "°C", 19.6),
    ),
    "graphtec.csv": ({}, 10, "2025-11-19T17:58:21", "2025-11-19T17:58:21.9", "CH10", "V", -0.019),
    "labview.lvm": (
        *({}, 10, "2013-02-19T09:51:40.727189", "2013-02-19T09:51:40.72754"),
        *("Excitation", "Newtons", 0.914018),
    ),
    "picolog.csv": (
        *({"start_time": "2026-01-10 12:00"}, 309, "2026-01-10T12:00:00", "2026-01-10T12:05:08"),
        *("Single-ended 12 Ave.", "V", 0.029847),
    ),
    "rp5-yekaterinburg.csv": ({}, 2919, "2023-01-01T02:00", "2023-12-31T23:00", "T", None, -25.1),
    "weather-vantaa.csv": ({}, 8760, "2002-01-01T00:00", "2002-12-31T23:00", "TEMP", None, -6.15),
}


@pytest.mark.parametrize("name", SAMPLES)
def test_a_sample_reads_right(shared, name):
    hints, rows, start, end, column, unit, first = SAMPLES[name]
    table = read_table(shared / "samples" / name, hints)
    assert len(table.times) == rows
    assert table.local(table.times[0]).isoformat().startswith(start)
    assert table.local(table.times[-1]).isoformat().startswith(end)
    assert (table.column(column).unit, table.column(column).values[0]) == (unit, first)


def test_three_exports_of_one_logger_agree(shared):
    names = ("hobo-fahrenheit.csv", "hobo-semicolon.txt", "hobo-split-time.csv")
    first, *others = (read_table(shared / "samples" / name) for name in names)
    for table in others:
        assert table.times.tolist() == first.times[:48].tolist()
        celsius = first.values(first.column("Temp"), "°C")[:48]
        assert table.column("Temp").values == pytest.approx(celsius, abs=0.001)


@pytest.mark.parametrize(
    ("name", "hints", "column", "counts", "least"),
    [
        ("benchlink.csv", {}, "102 (C)", (5, 8), -187.496),
        ("graphtec.csv", {}, "CH9", (0, 10), None),
        ("rp5-yekaterinburg.csv", {}, "T", (2918, 0), -33.5),
    ],
)
def test_open_channels_give_no_numbers(shared, name, hints, column, counts, least):
    result = teplomer.inspect(shared / "samples" / name, **hints)
    found = next(c for c in result.columns if c.name == column)
    assert ((found.readings, found.faulty), found.min) == (counts, least)


@pytest.mark.parametrize(
    ("name", "flag"),
    [("picolog.csv", "--start"), ("flir-matrix.csv", "--time")],
)
def test_an_ambiguous_sample_names_its_flag(shared, run, name, flag):
    done = run("inspect", shared / "samples" / name)
    assert (done.code, flag in done.err) == (2, True)


def test_the_thermal_matrix_is_a_grid(shared):
    values = read_grid(shared / "samples" / "flir-matrix.csv").values
    assert (values.shape, values[0, 0], values[1, 0]) == ((120, 160), 5.598, 5.871)
