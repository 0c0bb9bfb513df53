"""Tables written a column at a time, so that a column with nothing in it can be left out."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from reports.document import Table
from reports.language import NOTHING, Translator


class Column(NamedTuple):
    """`letter` is as in `Table.layout`. A `required` column stays even when it is empty."""

    title: str
    cells: Sequence[str]
    letter: str = "r"
    required: bool = False


def numbers(title: str, values: Iterable[float | None], spec: str, t: Translator) -> Column:
    return Column(title, [t.number(value, spec) for value in values])


def serial_numbers(count: int, t: Translator) -> Column:
    return numbers(t("No."), range(1, count + 1), "d", t)


def table_of(columns: Iterable[Column], caption: str = "", totals: int = 0) -> Table:
    shown = [c for c in columns if c.required or any(x not in ("", NOTHING) for x in c.cells)]
    return Table(
        [column.title for column in shown],
        list(zip(*(column.cells for column in shown), strict=True)),
        "".join(column.letter for column in shown),
        caption,
        totals,
    )
