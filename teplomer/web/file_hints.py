"""The fields that tell the reader what a logger's file does not say itself."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import cast

from daq.files.hints import Hints
from envelope.messages import InputError
from reports.language import Translator
from teplomer.web.choices import Choices
from teplomer.web.forms import Form

FILE = "file"
"""The field with the names of the dropped files."""

_LISTS = ("missing", "units")


@dataclass(frozen=True)
class HintField:
    """The reader's errors name the command line's `flag`, so the field shows it too."""

    key: str
    flag: str
    label: str
    example: str = ""
    choices: Choices | None = None

    @property
    def name(self) -> str:
        return f"hint-{self.key}"


def hint_fields(t: Translator) -> list[HintField]:
    orders = {"dmy": t("day, month, year"), "mdy": t("month, day, year")}
    orders["ymd"] = t("year, month, day")
    units = {"ms": t("milliseconds"), "s": t("seconds"), "min": t("minutes"), "h": t("hours")}
    units["d"] = t("whole days")
    kept = {"first": t("keep the first"), "last": t("keep the last"), "all": t("keep all")}
    marks = {"comma": "12,5", "point": "12.5"}
    return [
        HintField("date_order", "--date-order", t("Order in dates"), choices=orders),
        HintField("timezone", "--timezone", t("Zone of the logger's clock"), "UTC+3"),
        HintField("time_column", "--time-column", t("Column of times")),
        HintField("start_time", "--start", t("Start of a file with no dates"), "31.01.2026 09:00"),
        HintField("time_unit", "--time-unit", t("Unit of elapsed time"), choices=units),
        HintField("clock_back", "--clock-back", t("Where the clock was set back"), choices=kept),
        HintField("decimal", "--decimal", t("Decimal mark"), choices=marks),
        HintField("missing", "--missing", t("Values that mean no reading"), "-999; Err"),
        HintField("units", "--unit", t("True units of columns"), "T1=°F; Q=mV"),
        HintField("encoding", "--encoding", t("Encoding"), "cp1251"),
        HintField("sheet", "--sheet", t("Sheet of a workbook")),
    ]


def hints_of(form: Form, t: Translator) -> Hints:
    given = {field.key: form[field.name] for field in hint_fields(t) if form[field.name]}
    lists = {key: [*map(str.strip, given[key].split(";"))] for key in _LISTS if key in given}
    return cast(Hints, given | lists)


@contextmanager
def blaming_hints(form: Form, t: Translator) -> Iterator[None]:
    """An error goes beside the first field that it names, or else beside the file."""
    with form.blaming():
        try:
            yield
        except InputError as error:
            text = str(error)
            named = {text.find(f.flag): f.name for f in hint_fields(t) if f.flag in text}
            form.reject(named[min(named)] if named else FILE, error.message)
