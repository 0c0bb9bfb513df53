from datetime import UTC, datetime

import numpy as np
import pytest

from teplomer import InputError
from tests.support.files import MOSCOW, cells, codes, moments, read


def column(*times, head="time"):
    return f"{head};a\n" + "".join(f"{time};{n}\n" for n, time in enumerate(times, 1))


def utc(table):
    return [f"{datetime.fromtimestamp(time, UTC):%H:%M}" for time in table.times]


@pytest.mark.parametrize(
    "text",
    [
        *("2026-01-31T15:04:00", "2026/01/31 15:04", "2026.1.31 15:04", "31.01.2026 15:04"),
        *("31/01/2026 15:04", "1/31/2026 3:04:00 PM", "01-31-2026 03:04 p.m.", "15:04 31.01.2026"),
        *("31 Jan 2026 15:04", "31-JAN-26 15:04", "Jan 31, 2026, 3:04 pm", "31.01.2026 15.04"),
        *("31 января 2026 г. 15:04", "Sat Jan 31 15:04:00 2026", "сб, 31.01.2026, 15:04"),
        *("20260131T150400", "202601311504", "2026-01-31_15-04-00", "2026-01-31t15:04:00"),
        *("46053,62778", "46053.6277777778", "1769861040", "1769861040000", "31.01.2026 15ч04"),
        *("2026-01-31T12:04:00Z", "2026-01-31 17:04+05:00", "31.01.2026 07:04 -0500"),
        *("31.01.2026 15:04 МСК", "2026-01-31 13:04:00 UTC+1"),
    ],
)
def test_spellings_of_one_moment(tmp_path, text):
    table = read(tmp_path, column(text), zone=MOSCOW)
    assert table.times.tolist() == [datetime(2026, 1, 31, 15, 4, tzinfo=MOSCOW).timestamp()]


@pytest.mark.parametrize("text", ["15:04:05.25", "15:04:05,250", "15:04:05:250"])
def test_fractions_of_a_second(tmp_path, text):
    assert moments(read(tmp_path, column(f"31.01.2026 {text}")), "%S.%f") == ["05.250000"]


@pytest.mark.parametrize(
    ("times", "first"),
    [
        (["02.03.2026 9:00"], "2026-03-02"),
        (["02/03/2026 9:00", "13/03/2026 9:00"], "2026-03-02"),
        (["02/03/2026 18:00", "02/03/2026 21:00", "02/04/2026 0:00"], "2026-02-03"),
        (["02/03/26 18:00", "02/03/26 21:00", "03/03/26 0:00"], "2026-03-02"),
        (["26.03.02 18:00", "26.03.02 21:00", "26.03.03 0:00"], "2026-03-02"),
        (["03/03/2026 9:00"], "2026-03-03"),
    ],
)
def test_day_and_month_are_settled_by_the_whole_column(tmp_path, times, first):
    assert moments(read(tmp_path, column(*times)), "%Y-%m-%d")[0] == first


@pytest.mark.parametrize(
    "times",
    [
        ["02/03/2026 9:00", "02/03/2026 12:00"],
        ["02/03/2026 9:00", "02/04/2026 9:00", "02/05/2026 9:00"],
        ["02/03/2026 9:00", "02/03/2026 9:10", "02/04/2026 9:00", "02/04/2026 9:10"],
        ["02.03.26 9:00"],
    ],
)
def test_an_open_order_is_asked_for(tmp_path, times):
    with pytest.raises(InputError, match=r"line 2.*--date-order mdy for 2026-02-03"):
        read(tmp_path, column(*times))
    assert moments(read(tmp_path, column(*times), date_order="mdy"))[0] == "02-03 09:00"


@pytest.mark.parametrize(
    "text",
    [
        column("31.01.2026 12:00", head="Time, GMT+05:00"),
        "Time zone: Asia/Yekaterinburg\n" + column("31.01.2026 12:00"),
        "latitude;timezone\n56.8;Asia/Yekaterinburg\n\n" + column("31.01.2026 12:00"),
        "Часовой пояс;UTC+5\n" + column("31.01.2026 12:00"),
        column("31.01.2026 07:00", head="time_utc"),
        column("31.01.2026 12:00;+05:00", head="time;offset"),
    ],
)
def test_the_files_zone_wins(tmp_path, text):
    assert utc(read(tmp_path, text, zone=MOSCOW, timezone="UTC+1")) == ["07:00"]


@pytest.mark.parametrize("way", [1, -1])
@pytest.mark.parametrize(
    ("local", "expected"),
    [
        ("01:30 02:00 02:30 02:00 02:30 03:00", "23:30 00:00 00:30 01:00 01:30 02:00"),
        ("01:00 02:00 02:00 03:00", "23:00 00:00 01:00 02:00"),
    ],
)
def test_the_repeated_autumn_hour(tmp_path, way, local, expected):
    times = [f"25.10.2026 {time}" for time in local.split()]
    table = read(tmp_path, column(*times[::way]), timezone="Europe/Berlin")
    assert utc(table) == expected.split()
    assert cells(table, "a")[::way] == list(range(1, len(times) + 1))


def test_a_logger_that_ignores_summer_time_is_noticed(tmp_path):
    spring = column("29.03.2026 01:30", "29.03.2026 02:30")
    with pytest.raises(InputError, match=r"line 3.*--timezone UTC\+01:00"):
        read(tmp_path, spring, timezone="Europe/Berlin")
    assert utc(read(tmp_path, spring, timezone="UTC+01:00")) == ["00:30", "01:30"]
    autumn = column("25.10.2026 01:30", "25.10.2026 02:30", "25.10.2026 03:30")
    assert "file-repeated-hour" in codes(read(tmp_path, autumn, timezone="Europe/Berlin"))


@pytest.mark.parametrize(
    ("minutes", "first", "last"),
    [
        ("00 10 20 30 20 30 40", [1, 2, 3, 4, 7], [1, 2, 5, 6, 7]),
        ("00 10 20 30 15 25 35", [1, 2, 3, 4, 7], [1, 2, 5, 6, 7]),
    ],
)
def test_a_clock_set_back_is_the_users_choice(tmp_path, minutes, first, last):
    text = column(*(f"10.01.2026 09:{minute}" for minute in minutes.split()))
    with pytest.raises(InputError, match="--clock-back first"):
        read(tmp_path, text)
    assert cells(read(tmp_path, text, clock_back="first"), "a") == first
    assert cells(read(tmp_path, text, clock_back="last"), "a") == last


def test_a_row_entered_late_finds_its_place(tmp_path):
    table = read(tmp_path, column(*(f"10.01.2026 {hour}:00" for hour in (0, 3, 9, 12, 6, 15))))
    assert (cells(table, "a"), "file-sorted" in codes(table)) == ([1, 2, 5, 3, 4, 6], True)


def test_a_mistyped_year_is_not_sorted_away(tmp_path):
    times = ["10.01.2026 0:00", "10.01.2026 3:00", "10.01.2025 6:00", "10.01.2026 9:00"]
    with pytest.raises(InputError, match="line 4: the time goes back"):
        read(tmp_path, column(*times))


def test_jitter_is_kept(tmp_path):
    times = ["10.01.2026 08:59:58", "10.01.2026 09:10:03", "10.01.2026 09:19:59"]
    assert np.diff(read(tmp_path, column(*times)).times).tolist() == [605, 596]


@pytest.mark.parametrize(
    ("text", "hints"),
    [
        (column("00:00:00", "12:00:00", "24:00:00"), {}),
        (column("0:00:00", "12:00:00", "1 day, 0:00:00"), {}),
        (column(0, 43200, 86400, head="Time (s)"), {}),
        (column(0, 12, 24, head="t, ч"), {}),
        (column(0, 720, 1440), {"time_unit": "min"}),
        (column(0, "0,5", 1, head="x"), {"time_unit": "d", "time_column": "x"}),
        (column("18:00", "06:00", "18:00"), {"start_time": "10.01.2026"}),
        (column("10.01 18:00", "11.01 06:00", "11.01 18:00"), {}),
        (
            "Start time;2026-01-10;18:00:00\n" + column(0, 12, 24, head="Hours"),
            {"start_time": None},
        ),
    ],
)
def test_times_with_no_date_count_from_the_start(tmp_path, text, hints):
    table = read(tmp_path, text, **{"start_time": "2026-01-10 18:00"} | hints)
    assert moments(table) == ["01-10 18:00", "01-11 06:00", "01-11 18:00"]


@pytest.mark.parametrize(
    ("text", "hints", "words"),
    [
        (column("00:00:00", "00:00:01"), {}, "--start"),
        (column(0, 10), {"start_time": "2026-01-10"}, "--time-unit"),
        (column("09:00", "09:10"), {"start_time": "2026-01-10 15:00"}, "the date alone"),
        (column("09:00"), {"start_time": "soon"}, "--start cannot be 'soon'"),
        (column("10.01.2026", "10.01.2026"), {}, "the same time"),
        (column("10.01.2026 9:00"), {"date_order": "dym"}, "dmy, mdy, ymd"),
        (column("10.01.2026 9:00"), {"timezone": "Moscow"}, "Europe/Moscow"),
    ],
)
def test_what_is_lacking_is_named(tmp_path, text, hints, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text, **hints)


def test_labview_segments_each_have_their_start(tmp_path):
    segment = (
        "Date\t2026/01/10\nTime\t{}\nY_Unit_Label\tVolts\nX0\t0\nDelta_X\t60\n"
        "***End_of_Header***\nX_Value\tq\tComment\n\t0,001\n\t0,002\n\n"
    )
    text = "LabVIEW Measurement\t\n" + segment.format("09:00:00") + segment.format("12:00:00")
    table = read(tmp_path, text)
    assert moments(table, "%H:%M") == ["09:00", "09:01", "12:00", "12:01"]
    assert cells(table, "q", "mV") == [1, 2, 1, 2]


@pytest.mark.parametrize(
    ("hours", "expected"),
    [("9,3 9,45 10", "09:30 09:45 10:00"), ("9 9,5 10", "09:00 09:30 10:00")],
)
def test_hours_written_as_numbers(tmp_path, hours, expected):
    text = column(*(f"10.01.2026;{hour}" for hour in hours.split()), head="Дата;Время")
    assert moments(read(tmp_path, text), "%H:%M") == expected.split()


@pytest.mark.parametrize(
    ("head", "hour"),
    [
        ("Date-Time (CET)", "08:00"),
        ("Date-Time (EST)", "14:00"),
        ("Date-Time (CEST/CET)", "08:00"),
        ("Time (Asia/Omsk)", "03:00"),
        ("TimeUTC", "09:00"),
        ("All times are UTC\ntime", "09:00"),
        ("Время местное (UTC+05:00)\ntime", "04:00"),
        ("Время выгрузки: 01.02.2026 10:00 UTC\ntime", "06:00"),
        ("Date/Time", "06:00"),
    ],
)
def test_zones_named_in_or_above_the_header(tmp_path, head, hour):
    assert utc(read(tmp_path, column("31.01.2026 9:00", head=head), zone=MOSCOW)) == [hour]


def test_a_zone_with_several_meanings_is_warned_of(tmp_path):
    text = column("31.01.2026 9:00", head="Date-Time (CST)")
    assert "file-zone-unknown" in codes(read(tmp_path, text, zone=MOSCOW))
    assert "file-zone-unknown" not in codes(read(tmp_path, text, timezone="UTC-6"))


@pytest.mark.parametrize(
    ("detail", "month"),
    [
        ("Started:;2026-02-05 09:00", "02"),
        ("Started:;2 May 2026 08:59", "05"),
        ("Name:;Data 1 2/5/2026 09:00:00", "02"),
    ],
)
def test_a_sure_start_above_the_table_settles_day_and_month(tmp_path, detail, month):
    text = column("05/02/2026 9:00", "05/02/2026 9:01", head=f"{detail}\n\ntime")
    assert moments(read(tmp_path, text), "%m") == [month] * 2


@pytest.mark.parametrize("detail", ["Saved:;2026-05-02 17:00", "Name:;Data 1 5/2/2026 09:00:00"])
def test_other_dates_above_the_table_settle_nothing(tmp_path, detail):
    with pytest.raises(InputError, match="--date-order"):
        read(tmp_path, column("05/02/2026 9:00", "05/02/2026 9:01", head=f"{detail}\n\ntime"))


def test_minutes_and_seconds_are_not_hours_and_minutes(tmp_path):
    table = read(tmp_path, column("00:00", "01:30", head="Time (mm:ss)"), start_time="31.01.2026")
    assert np.diff(table.times).tolist() == [90]


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("Date,Time,us,a\n2026/01/31,09:00:00,250000,1\n", "31 09:00:00.25"),
        ("Date\tTime\ta\n31.01.2026\t9:00 a\t1\n31.01.2026\t9:00 p\t2\n", "31 21:00"),
        ("Дата;;;Время;a\n31.01.2026;;;9;1\n31.01.2026;;;12;2\n", "31 12:00"),
        ("Дата: 29.01.2026\ntime;a\n9:00;18,25\nДата: 31.01.2026\n12:00;18,75\n", "31 12:00"),
        (
            "time;a\n29.01.2026\n9:00;1\nЛист 2 журнала, стена А, дата 31.01.2026\n12:00;2\n",
            "31 12",
        ),
        (column("31.01.2026 9:00", "31.01.2026 12:00", "31.01.2026"), "31 12:00"),
        (column("2026-01-31 09:00", "2026-01-31 12:00", "# 2026-01-31 13:00"), "31 12:00"),
    ],
)
def test_the_time_of_the_last_reading(tmp_path, text, last):
    assert moments(read(tmp_path, text), "%d %H:%M:%S.%f")[-1].startswith(last)


def test_a_date_with_no_year_on_a_row_of_its_own(tmp_path):
    text = "Время;a\n9 января\n9:00;1\n12 января\n12:00;2\n"
    assert moments(read(tmp_path, text, start_time="2026-01-09")) == ["01-09 09:00", "01-12 12:00"]
