"""Names, units and cells."""

import pytest

from teplomer import InputError
from tests.support.files import cells, codes, read


def table_of(folder, head, *rows, separator=";", **hints):
    lines = [f"2026-01-10 09:{minute:02}{separator}{row}" for minute, row in enumerate(rows)]
    return read(folder, "\n".join([f"time{separator}{head}", *lines, ""]), **hints)


@pytest.mark.parametrize(
    ("header", "asked"),
    [
        *(("Heat Flux", "heatflux"), (" HEAT  FLUX ", "Heat Flux"), ("t_in", "T-in")),
        *(("Т1", "T1"), ("TB", "тв"), ("T1, °C", "t1"), ("T1 [degC]", "T1, °C")),
        *(("Temp, °F (S/N: 5)", "Temp"), ("'-q", "-q"), ("Моё", "мое")),
    ],
)
def test_names_match_as_they_look(tmp_path, header, asked):
    assert table_of(tmp_path, f"other;{header}", "1;2").column(asked).number == 3


@pytest.mark.parametrize(
    ("head", "asked"),
    [("T1;Т1", "T1"), ("T1;T1", "T1"), ("T 1;t_1", "T1"), ("T (S/N 1);T (S/N 2)", "T")],
)
def test_an_ambiguous_name_is_an_error(tmp_path, head, asked):
    table = table_of(tmp_path, head, "1;2")
    with pytest.raises(InputError, match="ambiguous"):
        table.column(asked)
    assert cells(table, "#3") == [2]


def test_the_exact_spelling_wins(tmp_path):
    assert cells(table_of(tmp_path, "T;t", "1;2"), "t") == [2]


@pytest.mark.parametrize(
    ("header", "given", "unit", "expected"),
    [
        *(("T, °F", 68, "°C", 20), ("T (deg F)", -40, "°C", -40), ("Temp_F", 32, "°C", 0)),
        *(("T [K]", 293.15, "°C", 20), ("Т, К", 273.15, "°C", 0), ("T ℉", 50, "°C", 10)),
        *(("q (V)", 0.0012, "mV", 1.2), ("q, В", 0.5, "mV", 500), ("q_uV", 250, "mV", 0.25)),
        *(("q, мкВ", 250, "mV", 0.25), ("q (μV)", 1, "mV", 0.001), ("Q (MV)", 3, "mV", 3)),
        *(("q, кВт/м²", 0.02, "W/m²", 20), ("q, ккал/(м2·ч)", 10, "W/m²", 11.63)),
        *(("R, кОм", 1.1, "Ω", 1100), ("v (km/h)", 36, "m/s", 10), ("T (?F)", 50, "°C", 10)),
        *(("T, шF", 50, "°C", 10), ("T（°F）", 50, "°C", 10)),
        *(("t (в)", 20, "°C", 20), ("Wall F", 20, "°C", 20), ("T (type K)", 20, "°C", 20)),
    ],
)
def test_units_are_converted(tmp_path, header, given, unit, expected):
    assert cells(table_of(tmp_path, header, given), "#2", unit) == [pytest.approx(expected)]


@pytest.mark.parametrize(
    ("header", "unit"),
    [("q, mV", "W/m²"), ("q, Вт/м2", "mV"), ("T, %", "°C"), ("T (K)", "°C"), ("q, W/ft2", "W/m²")],
)
def test_a_contradicting_unit_is_refused_until_overruled(tmp_path, header, unit):
    with pytest.raises(InputError, match='--unit "#2='):
        cells(table_of(tmp_path, header, 20), "#2", unit)
    assert cells(table_of(tmp_path, header, 20, units={"#2": unit}), "#2", unit) == [20]


@pytest.mark.parametrize(
    "text",
    [
        *("9.9E+37", "-9.9E+37", "+9,90000000E+37", "NAN", '"NaN"', "-INF", "-9999", "-9999,0"),
        *("BURN OUT", "+++++++", "#DIV/0!", "#ЗНАЧ!", "обрыв", "Err 5", "1.#QNAN", "7999", "-999"),
        *("3276,7", "about 20", "2O,5"),
    ],
)
def test_sentinels_and_words_are_faulty(tmp_path, text):
    assert cells(table_of(tmp_path, "a", "1,5", text, 2), "a") == [1.5, "faulty", 2]


@pytest.mark.parametrize("text", ["", " ", "-", "—", "–", "нет", "н/д", "N/A", "x"])
def test_dashes_and_words_for_no_reading(tmp_path, text):
    assert cells(table_of(tmp_path, "a;b", "1;1", f"{text};1", "2;1"), "a") == [1, None, 2]


def test_a_round_number_among_its_like_is_a_reading(tmp_path):
    assert cells(table_of(tmp_path, "p", 998.7, 999.9, 1001), "p") == [998.7, 999.9, 1001]


def test_a_users_own_sentinel(tmp_path):
    table = table_of(tmp_path, "a", 20, "85,0", 21, missing=["85"])
    assert cells(table, "a") == [20, "faulty", 21]


def test_a_mistyped_cell_is_named(tmp_path):
    table = table_of(tmp_path, "a", 1, "2..5", 3)
    assert "file-not-numbers" in codes(table)
    assert "'2..5'. Lines: 3" in str(table.column("a").notes[0].message)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["1 234,5", "1\xa0234,5", "1.234,5", "1,234.5", "1'234.5"], [1234.5] * 5),
        (["1,5-", "− 1,5", "–1,5", "-1,5E0", "-15e-1"], [-1.5] * 5),
        (["20,125", "21", ",5"], [20.125, 21, 0.5]),
        (["20,125", "20,250"], [20.125, 20.25]),
    ],
)
def test_spellings_of_numbers(tmp_path, texts, expected):
    assert cells(table_of(tmp_path, "a", *texts), "a") == expected


@pytest.mark.parametrize(
    ("rows", "separator", "decimal", "expected"),
    [
        (["987\t1", "1,234\t1"], "\t", "point", [987, 1234]),
        (['987,"1.5"', '"1,234",2'], ",", "point", [987, 1234]),
        (["987;1,5", "1.234;2"], ";", "comma", [987, 1234]),
    ],
)
def test_a_mark_that_may_part_thousands_is_asked_about(
    tmp_path, rows, separator, decimal, expected
):
    head = f"a{separator}b"
    with pytest.raises(InputError, match="--decimal"):
        cells(table_of(tmp_path, head, *rows, separator=separator), "a")
    assert (
        cells(table_of(tmp_path, head, *rows, separator=separator, decimal=decimal), "a")
        == expected
    )


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (["1;1", "(2,5);1"], r"line 3, column 'a': '\(2,5\)'"),
        (["1;1", "<0,1;1", "<0,1;1"], "--missing"),
        (["1 mV;1", "2 V;1"], "Keep to one unit"),
        (["north;1", "south;1"], "holds text"),
    ],
)
def test_a_doubtful_column_stops_only_its_own_use(tmp_path, rows, words):
    table = table_of(tmp_path, "a;b", *rows)
    assert cells(table, "b") == [1] * len(rows)
    with pytest.raises(InputError, match=words):
        cells(table, "a")


@pytest.mark.parametrize(
    "text",
    [
        "Date/Time,Unit,Value\n2026-01-10 09:00,F,50\n",
        "Position;Time;Value;Unit\n1;2026-01-10 09:00;50;DEGREE F\n",
        "Temperature unit: °F\n\nTime;Value\n2026-01-10 09:00;50\n",
    ],
)
def test_a_unit_beside_or_above_the_readings(tmp_path, text):
    assert cells(read(tmp_path, text), "Value", "°C") == [10]


@pytest.mark.parametrize(
    ("header", "given", "unit", "expected"),
    [
        ("q_uV_Avg", 1500, "mV", 1.5),
        ("T °F inside", 68, "°C", 20),
        ("T1-degF", 68, "°C", 20),
        ("T_out_K", 263.15, "°C", -10),
        ("T_wall_K", 18, "°C", 18),
        ("T_x100", 18, "°C", 18),
    ],
)
def test_a_unit_inside_a_name(tmp_path, header, given, unit, expected):
    assert cells(table_of(tmp_path, header, given), "#2", unit) == [pytest.approx(expected)]


@pytest.mark.parametrize(
    ("header", "unit"), [("T_out_F", "°C"), ("q_V", "mV"), ("e, в", "mV"), ("t x10, °C", "°C")]
)
def test_a_doubtful_unit_or_a_factor_is_asked_about(tmp_path, header, unit):
    with pytest.raises(InputError, match="--unit"):
        cells(table_of(tmp_path, header, 15), "#2", unit)
    told = read(tmp_path, f"time;{header}\n31.01.2026 9:00;15\n", units={"#2": unit})
    assert cells(told, "#2", unit) == [15]


def test_a_zero_typed_for_the_degree_sign(tmp_path):
    assert table_of(tmp_path, "t, 0С", 20).column("t").unit == "°C"


def test_a_letter_in_every_row_does_not_decide_the_encoding(tmp_path):
    text = "Дата;Время;tв\n" + "".join(f"31.01.2026;{hour} ч;20\n" for hour in range(24))
    assert cells(read(tmp_path, text, "cp1251"), "tв") == [20] * 24


def test_a_remark_gives_no_unit_to_its_neighbour(tmp_path):
    text = "time;t;Примечание\n31.01.2026 9:00;-9;ветер 5 м/с\n31.01.2026 12:00;-8;\n"
    assert cells(read(tmp_path, text), "t", "°C") == [-9, -8]
