"""One small table, laid out in the ways that people and loggers lay it out."""

import pytest

from teplomer import InputError
from tests.support.files import cells, codes, moments, read

TIMES = ["01-10 21:00", "01-11 00:00", "01-11 03:00"]
ROWS = "10.01.2026 21:00;20,5;-10\n11.01.2026 00:00;21;-11,25\n11.01.2026 03:00;19,5;-12\n"
A, B, C = ROWS.splitlines(keepends=True)
HEAD = "time;tв;tн\n"


def split(date_a, time_a, date_b, time_b, date_c, time_c, head="Дата;Время"):
    return (
        f"{head};tв;tн\n{date_a};{time_a};20,5;-10\n"
        f"{date_b};{time_b};21;-11,25\n{date_c};{time_c};19,5;-12\n"
    )


LAYOUTS = {
    "title": f"Журнал наблюдений\nОбъект: дом 5, кв. 12\n\n{HEAD}{ROWS}",
    "details touching the header": f"Оператор;Иванов\nИнтервал;180\n{HEAD}{ROWS}",
    "a date and a number in the details": f"09.01.2026 10:00;5\n\n{HEAD}{ROWS}",
    "details as wide as the table": f"Объект;Дом;Стена\nДата;09.01.2026;\n{HEAD}{ROWS}",
    "units row": f"{HEAD};°С;°С\n{ROWS}",
    "units and numbering": f"{HEAD}дд.мм.гггг;град. С;град. С\n1;2;3\n{ROWS}",
    "serial numbers below the names": f"{HEAD}Зав. №;1041;1042\n{ROWS}",
    "means above the readings": f"{HEAD}Среднее;20,3;-11,1\n{ROWS}",
    "group above": f"Время;Температура, °C;\n;tв;tн\n{ROWS}",
    "group repeated above": f";Воздух;Воздух\n{HEAD}{ROWS}",
    "descriptions below": f"{HEAD};в комнате;на улице\n{ROWS}",
    "blank under the header": f"{HEAD}\n;;\n{ROWS}",
    "repeated header": f"{HEAD};°C;°C\n{A}{HEAD};°C;°C\n{B}{C}",
    "repeated page": f"Журнал\n{HEAD}{A}\nЛист 2\nЖурнал\n{HEAD}{B}{C}",
    "footer": f"{HEAD}{ROWS}Среднее;20,3;-11,1\n;3;3\nИсполнитель;Иванов;12.01.2026\n",
    "daily means": f"{HEAD}{A}Среднее за 10.01.2026;20,5;-10\n{B}{C}",
    "remark": f"{HEAD}{A}открывали окно 5 минут\n{B}{C}",
    "empty columns": "".join(f";{r.replace(';', ';;')};\n" for r in (HEAD + ROWS).splitlines()),
    "time last": "".join(";".join(r.split(";")[::-1]) + "\n" for r in (HEAD + ROWS).splitlines()),
    "newest first": HEAD + C + B + A,
    "joined downloads": HEAD + A + B + HEAD + A + B + C,
    "tabs": (HEAD + ROWS).replace(";", "\t"),
    "bars": "| time | tв | tн |\n|--|--|--|\n"
    + "".join(f"| {r.replace(';', ' | ')} |\n" for r in ROWS.splitlines()),
    "spaces": "Дата Время   tв   tн\n" + ROWS.replace(";", "   "),
    "commas with quoted decimals": "".join(
        '"' + row.replace(";", '","') + '"\n' for row in (HEAD + ROWS).splitlines()
    ),
    "each line quoted whole": "".join(f'"{row}"\n' for row in (HEAD + ROWS).splitlines()),
    "separator line": f"sep=;\n{HEAD}{ROWS}",
    "line break in a name": f'time;"tв,\n°C";"tн\n(°C)"\n{ROWS}',
    "stray quotes": f'time;tв;tн;note\n{A[:-1]};"a\n{B[:-1]};\n{C[:-1]};b"\n',
    "commented header": f"# logger 5\n# {HEAD}{ROWS}",
    "typographic minus": HEAD + ROWS.replace("-", "−"),
    "mixed decimal marks": HEAD + ROWS.replace("20,5", "20.5"),
    "units in cells": HEAD + ROWS.replace(";-10", " °C;-10°С"),
    "midnight as a date": HEAD + ROWS.replace(" 00:00", ""),
    "date once in one column": HEAD + ROWS.replace("11.01.2026 03", "03"),
    "dates as headings": "Время;tв;tн\n10 января 2026 г.\n21:00;20,5;-10\n"
    "Дата: 11.01.2026;;\n0:00;21;-11,25\n3:00;19,5;-12\n",
    "date once a day": split("10.01.2026", "21:00", "11.01.2026", "0:00", "", "3:00"),
    "ditto": split("10.01.2026", "21:00", "11.01.2026", "0:00", "-//-", "3:00"),
    "24:00": split("10.01.2026", "21:00", "", "24:00", "11.01.2026", "3:00"),
    "0:00 under the old date": split("10.01.2026", "21:00", "", "0:00", "11.01.2026", "3:00"),
    "0:00 closing its date": split(
        "10.01.2026", "21:00", "10.01.2026", "0:00", "11.01.2026", "3:00"
    ),
    "blank inside the header": f"{HEAD}\n;°C;°C\n;Avg;Avg\n{ROWS}",
    "three rows of header": f"Время;Температура, °C;\n;воздуха;\n;tв;tн\n{ROWS}",
    "whole hours": split("10.01.2026", "21", "", "24", "11.01.2026", "3", "Дата;Час"),
    "hours with a point": split("10.01.2026", "21.00", "11.01.2026", "0.00", "", "3.00"),
    "hours with a dash": split("10.01.2026", "21-00", "11.01.2026", "00-00", "", "03-00"),
    "hours in words": split("10.01.2026", "21 ч", "11.01.2026", "0 ч", "", "3 ч 00 мин"),
    "packed": split("20260110", "2100", "20260111", "0", "20260111", "300"),
    "dotted seconds": split("10.01.2026", "21.00.00", "11.01.2026", "00.00.00", "", "03.00.00"),
    "serials": split("46032", "0,875", "46033", "0", "46033", "0,125"),
    "serials and clock": split("46032", "21:00", "46033", "0:00", "", "3:00"),
    "dates shown with midnight": split(
        "10.01.2026 0:00", "21:00", "11.01.2026 0:00", "0:00", "11.01.2026 0:00", "3:00"
    ),
    "time before date": split(
        "21:00", "10.01.2026", "0:00", "11.01.2026", "3:00", "", "Время;Дата"
    ),
    "parts": split("2026;1", "10;21", "2026;1", "10;24", "2026;1", "11;3", "Год;Месяц;День;Час"),
    "counter": split("1", *A.split(";")[:1], "2", "11.01.2026 0:00", "3", "11.01.2026 3:00", "№;"),
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_a_layout_reads_like_the_clean_table(tmp_path, name):
    table = read(tmp_path, LAYOUTS[name])
    assert moments(table) == TIMES
    assert table.local(table.times[0]).year == 2026
    assert (cells(table, "tв"), cells(table, "tн")) == ([20.5, 21, 19.5], [-10, -11.25, -12])
    assert len(table.columns) == 2


@pytest.mark.parametrize(
    "encoding", ["cp1251", "cp866", "koi8-r", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be"]
)
@pytest.mark.parametrize("head", ["time;tв;tн", "ВРЕМЯ;ТВ;ТН", "Время;Тв, °С;Тн, °С"])
def test_a_short_russian_header_tells_its_encoding(tmp_path, encoding, head):
    table = read(tmp_path, f"{head}\r\n{ROWS}", encoding)
    assert [column.name for column in table.columns] == head.split(";")[1:]


def test_a_western_code_page_keeps_its_signs(tmp_path):
    table = read(tmp_path, f"Zeit;Außen (°F);Wärmestrom (W/m²)\n{ROWS}", "cp1252")
    assert [(c.bare_name, c.unit) for c in table.columns] == [
        ("Außen", "°F"),
        ("Wärmestrom", "W/m²"),
    ]


def test_groups_tell_equal_names_apart_and_give_units(tmp_path):
    table = read(tmp_path, "Время;Т, °F;;q, мВ;\n;1;2;1;2\n10.01.2026 9:00;32;50;1;2\n")
    assert (cells(table, "Т 2", "°C"), cells(table, "q 2", "mV")) == ([10], [2])


def test_columns_with_no_header_go_by_number(tmp_path):
    assert cells(read(tmp_path, f"Logger 5\n{ROWS}"), "#3") == [-10, -11.25, -12]


def test_channels_may_be_named_by_numbers(tmp_path):
    assert cells(read(tmp_path, f"Time;101;102\n{ROWS}"), "102") == [-10, -11.25, -12]


def test_a_last_line_cut_short_is_skipped(tmp_path):
    table = read(tmp_path, HEAD + ROWS + "11.01.2026 06:00;1")
    assert (moments(table), "file-cut-short" in codes(table)) == (TIMES, True)


def test_numbers_with_no_time_are_skipped_aloud(tmp_path):
    table = read(tmp_path, f"{HEAD}{A};1;2\n{B}{C}")
    assert (moments(table), "file-lines-untimed" in codes(table)) == (TIMES, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        (HEAD, "no readings"),
        ("a;b\n1;2\n3;4\n", "--time-column"),
        ("\x89PNG\r\n\x1a\n\0\0\x01\x02\x03\x04\x05\x06", "neither text nor a workbook"),
        ("<html><table><tr><td>1", "save it as XLSX"),
        ("PK\x03\x04 broken", "damaged"),
        ((HEAD + ROWS).replace(";", ","), "line 2 has 4 cells"),
        (f"{HEAD}{A}time;tн;tв\n{B}{C}", "line 3: another table"),
        (f"{HEAD};°C;°C\n{A}{HEAD};°F;°F\n{B}{C}", "line 5: another table"),
        (HEAD + ROWS.replace("11.01.2026 00", "11.01.2026 25"), "line 3: '11.01.2026 25:00'"),
        (HEAD + ROWS.replace("10.01.2026 21", "10.01.2026 2I"), "line 2: '10.01.2026 2I:00'"),
        (HEAD + ROWS.replace("11.01.2026 03", "31.02.2026 03"), "line 4: there is no such date"),
        ("time;sensor;value\n10.01.2026 9:00;a;1\n10.01.2026 9:01;b;2\n", "a column for each"),
        (
            "time;a;time;b\n10.01.2026 9:00;1;10.01.2026 9:30;5\n"
            "10.01.2026 9:10;2;10.01.2026 10:30;6\n",
            "--time-column",
        ),
        ("time,a,b,note\n2026-01-10 9:00,2,3,\n2026-01-10 9:10,2,5,4,\n", "line 3 has 5 cells"),
        ("Дата;Время;a\n10.01.2026;09:00-12:00;1\n", "not a date or a time"),
        ("Сутки;Время;a\n1;9:00;1\n3;9:00;2\n", "not a date or a time"),
        ("Дата;Время;a;Дата;Время;b\n10.01.2026;9:00;1;12.01.2026;9:00;5\n", "--time-column"),
        ("time;a;note\n10.01.2026 9:00;1;\n10.01.2026 1O:00;2;max\n", "line 3"),
        ("time;a\n" + "".join(f"10.01.2026 {h}:00;1\n" for h in (11, 12, 1, 2)), "goes back"),
        ("time" + ";a" * 2500 + "\n", "the limit is 2000"),
    ],
    ids=lambda value: ascii(value[:30]),
)
def test_what_cannot_be_read_surely_is_refused(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)
