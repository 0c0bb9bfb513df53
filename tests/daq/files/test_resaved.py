"""Files that Excel has re-saved, or that were copied while a logger wrote them."""

from datetime import date, datetime, timedelta

import pytest
from openpyxl import Workbook

from daq.files.reader import read_table
from teplomer import InputError
from tests.support.files import cells, codes, moments, read

TIMES = [datetime(2026, 1, 11, 9) + timedelta(hours=3 * n) for n in range(24)]
SHOWN = [f"{time:%m-%d %H:%M}" for time in TIMES]


def workbook(folder, header, rows, second_format=None):
    book = Workbook()
    for row in (header, *rows):
        book.active.append(row)
    for cell in book.active["B"][1:] if second_format else ():
        cell.number_format = second_format
    book.save(folder / "log.xlsx")
    return folder / "log.xlsx"


def test_day_and_month_that_excel_swapped_are_asked_about_and_put_back(tmp_path):
    written = [
        t.replace(month=t.day, day=t.month) if t.day <= 12 else f"{t:%m/%d/%Y %H:%M}" for t in TIMES
    ]
    path = workbook(tmp_path, ["time", "a"], [[time, 20] for time in written])
    with pytest.raises(InputError, match="--date-order mdy to read 2026-11-01 as 2026-01-11"):
        read_table(path)
    assert moments(read_table(path, {"date_order": "mdy"})) == SHOWN


def test_dotted_dates_that_leap_by_months_are_read_as_told(tmp_path):
    text = "time;a\n" + "".join(f"{t:%m.%d.%Y %H:%M};20\n" for t in TIMES[:10])
    with pytest.raises(InputError, match="leap by months"):
        read(tmp_path, text)
    assert moments(read(tmp_path, text, date_order="mdy")) == SHOWN[:10]
    assert moments(read(tmp_path, text, date_order="dmy"))[0] == "11-01 09:00"


def test_monthly_readings_are_not_taken_for_swapped_days(tmp_path):
    table = read(tmp_path, "time;a\n01.01.2026 9:00;1\n01.02.2026 9:00;2\n01.03.2026 9:00;3\n")
    assert moments(table, "%m") == ["01", "02", "03"]


def test_a_time_dragged_down_past_midnight_reads_as_it_shows(tmp_path):
    rows = [[time.date(), (9 + 3 * n) / 24, 20] for n, time in enumerate(TIMES)]
    assert moments(read_table(workbook(tmp_path, ["Дата", "Время", "a"], rows, "h:mm"))) == SHOWN


def test_a_whole_day_in_a_cell_of_time_is_24_00(tmp_path):
    rows = [[date(2026, 1, 11), hour / 24, 20] for hour in (18, 21, 24)]
    table = read_table(workbook(tmp_path, ["Дата", "Время", "a"], rows, "h:mm"))
    assert moments(table)[-1] == "01-12 00:00"


def test_dropped_seconds_are_named_as_the_cause(tmp_path):
    text = "time;a\n" + "".join(f"11.01.2026 9:0{n // 3};{n}\n" for n in range(9))
    with pytest.raises(InputError, match=r"drops seconds.*--clock-back first"):
        read(tmp_path, text)
    assert cells(read(tmp_path, text, clock_back="first"), "a") == [0, 3, 6]


@pytest.mark.parametrize(
    "text",
    [
        "time,a,b;;\n2026-01-11 09:00,1.5,2.5;;\n2026-01-11 12:00,1.5,3.5;;\n",
        'time,a,b\n="2026-01-11 09:00",1.5,="2.5"\n="2026-01-11 12:00",1.5,="3.5"\n',
    ],
)
def test_padding_and_guards_around_cells(tmp_path, text):
    assert cells(read(tmp_path, text), "b") == [2.5, 3.5]


def test_a_last_number_cut_in_two_is_no_reading(tmp_path):
    text = "time,a\n" + "\n".join(f"{time},-12.50" for time in TIMES)
    assert cells(read(tmp_path, text), "a") == [-12.5] * 24
    table = read(tmp_path, text[:-4])
    assert (cells(table, "a"), "file-cut-short" in codes(table)) == ([-12.5] * 23, True)
