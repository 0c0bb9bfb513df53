"""A random table, written in a random dialect, reads back as it was."""

import csv
from contextlib import suppress
from datetime import datetime, timedelta
from io import StringIO

from hypothesis import given, settings
from hypothesis import strategies as st

from daq.files.reader import read_table
from teplomer import InputError
from tests.support.files import cells, read

NAMES = ["T1", "tв", "t нар", "Heat Flux", "q_1", "Сенсор 2", "Поток 3", "CH4", "Стена, низ"]
CLOCKS = ["%H:%M:%S", "%I:%M:%S %p", "%H:%M:%S.000"]
DATES = {
    **{"%Y-%m-%d": None, "%d.%m.%Y": None, "%Y/%m/%d": None, "%d %b %Y": None},
    **{"%d/%m/%Y": "dmy", "%m/%d/%Y": "mdy", "%d.%m.%y": "dmy", "%y-%m-%d": "ymd"},
}

numbers = st.integers(-60_000, 98_000).map(lambda n: n / 1000)
tables = st.fixed_dictionaries(
    {
        "start": st.datetimes(datetime(2015, 1, 1), datetime(2035, 1, 1)),
        "step": st.sampled_from([1, 60, 600, 3600, 10800]),
        "names": st.lists(st.sampled_from(NAMES), min_size=3, max_size=3, unique=True),
        "rows": st.lists(
            st.tuples(numbers, *[numbers | st.sampled_from([None, "faulty"])] * 2),
            min_size=2,
            max_size=25,
        ),
    }
)
dialects = st.fixed_dictionaries(
    {
        "encoding": st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp866"]),
        "separator": st.sampled_from(";,\t"),
        "mark": st.sampled_from(".,"),
        "quoting": st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
        "end": st.sampled_from(["\n", "\r\n", "\r"]),
        "date": st.sampled_from(list(DATES)),
        "clock": st.sampled_from(CLOCKS),
        "absent": st.sampled_from(["", "-", "нет"]),
        "fault": st.sampled_from(["NAN", "-9999", "9.9E+37", "BURN OUT"]),
        "case": st.sampled_from([str, str.upper, str.lower]),
        "habits": st.sets(
            st.sampled_from(
                [
                    *("title", "units", "split", "once a day", "newest first", "counter"),
                    *("blank row", "header again", "footer", "margin", "remarks"),
                ]
            )
        ),
    }
)


def times_of(table):
    start = table["start"].replace(microsecond=0)
    return [start + timedelta(seconds=table["step"] * n) for n in range(len(table["rows"]))]


def body_of(table, dialect):
    habits, last_day = dialect["habits"], None
    spelled = {None: dialect["absent"], "faulty": dialect["fault"]}
    rows = list(zip(times_of(table), table["rows"], strict=True))
    for number, (time, values) in enumerate(rows[:: -1 if "newest first" in habits else 1], 1):
        day, clock = time.strftime(dialect["date"]), time.strftime(dialect["clock"])
        shown, last_day = "" if "once a day" in habits and day == last_day else day, day
        yield [
            *[number] * ("counter" in habits),
            *([shown, clock] if "split" in habits else [f"{day} {clock}"]),
            *(spelled.get(value, str(value).replace(".", dialect["mark"])) for value in values),
            *[["", "окно, 5 мин; ветер"][number % 2]] * ("remarks" in habits),
        ]


def written(table, dialect):
    habits = dialect["habits"]
    lead = ["№"] * ("counter" in habits) + (["Дата", "Время"] if "split" in habits else ["Time"])
    names = [*lead, *table["names"], *["Примечание"] * ("remarks" in habits)]
    header = [[*map(dialect["case"], names)]]
    header += [[""] * len(lead) + ["°C"] * 3] * ("units" in habits)
    first, *rest = body_of(table, dialect)
    rows = [
        *[["Журнал испытания 12 от 09.01.2026"], []] * ("title" in habits),
        *header,
        first,
        *[[]] * ("blank row" in habits),
        *header * ("header again" in habits),
        *rest,
        *[["Среднее", *[""] * (len(lead) - 1), 1, 2, 3]] * ("footer" in habits),
    ]
    text = StringIO()
    form = {"delimiter": dialect["separator"], "lineterminator": dialect["end"]}
    writer = csv.writer(text, quoting=dialect["quoting"], **form)
    writer.writerows(["", *row, ""] if "margin" in habits else row for row in rows)
    return text.getvalue()


@settings(max_examples=100)
@given(table=tables, dialect=dialects)
def test_a_table_reads_back(tmp_path_factory, table, dialect):
    folder, text = tmp_path_factory.getbasetemp(), written(table, dialect)
    try:
        found = read(folder, text, dialect["encoding"])
    except InputError as error:
        if "is ambiguous. Give --date-order" not in str(error):
            raise
        found = read(folder, text, dialect["encoding"], date_order=DATES[dialect["date"]])
    assert [found.local(time).replace(tzinfo=None) for time in found.times] == times_of(table)
    columns = [cells(found, name) for name in table["names"]]
    assert list(zip(*columns, strict=True)) == table["rows"]


@settings(max_examples=100)
@given(
    table=tables,
    dialect=dialects,
    edits=st.lists(
        st.tuples(st.floats(0, 1), st.integers(0, 40), st.text('09:.,;"\t\n-+e /zч', max_size=6)),
        min_size=1,
        max_size=4,
    ),
)
def test_a_damaged_file_is_read_or_explained(tmp_path_factory, table, dialect, edits):
    text = written(table, dialect)
    for place, length, insertion in edits:
        at = int(place * len(text))
        text = text[:at] + insertion + text[at + length :]
    path = tmp_path_factory.getbasetemp() / "damaged.csv"
    path.write_bytes(text.encode(dialect["encoding"]))
    with suppress(InputError):
        times = read_table(path, {"date_order": DATES[dialect["date"]]}).times
        assert (times[1:] > times[:-1]).all()
