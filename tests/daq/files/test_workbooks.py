import zipfile
from datetime import date, datetime, time, timedelta
from pathlib import Path

import pytest
from openpyxl import Workbook

from daq.files import limits
from daq.files.grid import read_grid
from daq.files.reader import read_table
from teplomer import InputError
from tests.support.files import cells, moments

JOURNAL = [
    ["Журнал"],
    ["Дата", "Время", "tв", "tн"],
    [date(2026, 1, 10), time(21), 20.125, "−10,5"],
    [None, timedelta(hours=24), 21, "—"],
    [date(2026, 1, 11), time(3), "19,5", -12],
]


def book(folder, **sheets):
    workbook = Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(folder / "book.xlsx")
    return folder / "book.xlsx"


def check_journal(table):
    assert moments(table) == ["01-10 21:00", "01-11 00:00", "01-11 03:00"]
    assert (cells(table, "tв"), cells(table, "tн")) == ([20.125, 21, 19.5], [-10.5, None, -12])


def test_typed_and_text_cells_mix(tmp_path):
    check_journal(read_table(book(tmp_path, About=[["Объект", "дом 5"]], Data=JOURNAL)))


def test_the_old_format_reads_alike():
    check_journal(read_table(Path(__file__).with_name("journal.xls")))


def test_times_dragged_down_a_column_come_out_whole(tmp_path):
    rows = [["time", "a"], [datetime(2026, 1, 10, 2, 59, 59, 997000), 1], [date(2026, 1, 11), 2]]
    assert moments(read_table(book(tmp_path, S=rows)), "%d %T") == ["10 03:00:00", "11 00:00:00"]


def test_a_csv_file_that_landed_in_one_column(tmp_path):
    rows = [["time,a,b"], ["2026-01-10 09:00,1.5,2"]]
    assert cells(read_table(book(tmp_path, S=rows)), "a") == [1.5]


def test_one_of_several_tables_must_be_chosen(tmp_path):
    path = book(tmp_path, North=JOURNAL[:3], South=JOURNAL)
    with pytest.raises(InputError, match=r"North, South.*--sheet"):
        read_table(path)
    check_journal(read_table(path, {"sheet": "south"}))
    check_journal(read_table(path, {"sheet": "2"}))
    with pytest.raises(InputError, match="Did you mean 'South'"):
        read_table(path, {"sheet": "Sout"})


def test_a_stray_far_cell_is_refused_before_the_sheet_is_read(tmp_path):
    workbook = Workbook()
    workbook.active["A1"] = workbook.active["ALL1000000"] = 1
    workbook.save(tmp_path / "far.xlsx")
    with pytest.raises(InputError, match="1000000 rows"):
        read_table(tmp_path / "far.xlsx")


def test_sizes_are_checked_before_reading(tmp_path, monkeypatch):
    path = book(tmp_path, S=JOURNAL)
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", bytes(2 * limits.MEGABYTE))
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", limits.MEGABYTE)
    with pytest.raises(InputError, match="3 MB, and the limit is 1 MB"):
        read_table(path)
    monkeypatch.setattr(limits, "MAX_BYTES", 100)
    with pytest.raises(InputError, match="holds 1 MB"):
        read_table(path)


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ("18,5;17\n16;15,25\n", None, None),
        ("File:,a.jpg\nEmissivity:,0.95\nFrame 1,18.5,17,\n,16,15.25,\n", None, None),
        ("y\\x;0;0,5\n0;18,5;17\n1;16;15,25\n", ("0", "1"), ("0", "0,5")),
        ("\tA\tB\ntop\t18.5\t17\nlow\t16\t15.25\n", ("top", "low"), ("A", "B")),
    ],
)
def test_a_grid_is_found_among_its_labels(tmp_path, text, rows, columns):
    (tmp_path / "grid.csv").write_text(text)
    grid = read_grid(tmp_path / "grid.csv")
    assert grid.values.tolist() == [[18.5, 17], [16, 15.25]]
    assert (grid.row_labels, grid.column_labels) == (rows, columns)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1,2\n3,18.x\n", "line 2: '18.x'"),
        ("1,2\nnext\n5,6\n", "one grid"),
        ("1;2;3\n4;5\n", "dash"),
    ],
)
def test_a_grid_loses_no_cell_in_silence(tmp_path, text, words):
    (tmp_path / "grid.csv").write_text(text)
    with pytest.raises(InputError, match=words):
        read_grid(tmp_path / "grid.csv")
