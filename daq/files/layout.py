"""Where the table lies on a sheet: its first row, and the columns that look like times."""

from collections import Counter
from dataclasses import dataclass

from daq.files.cells import Kind, kind_of
from daq.files.names import names_moment
from daq.files.sheet import Sheet, cell_at, spread

_SAMPLE_CELLS = 4000
_LONGEST_PREAMBLE = 2500  # rows; a logger may list each of its channels there


@dataclass(frozen=True)
class Layout:
    """`first` is the first row with readings.

    `stamped` and `numeric` are the columns that hold dates or times, and readings. `sample` is
    the cells of some rows of readings.
    """

    first: int
    stamped: list[int]
    numeric: list[int]
    sample: list[list[str]]

    def texts(self, column: int) -> list[str]:
        return [text for cells in self.sample if (text := cell_at(cells, column))]

    def kinds(self, column: int) -> Counter[Kind]:
        return Counter(map(kind_of, self.texts(column)))


def find_layout(sheet: Sheet) -> Layout | None:
    """None where the sheet has no rows of readings."""
    filled = [row for row, text in enumerate(sheet.rows) if text and not text.isspace()]
    sample = _sample(sheet, filled[::-1])
    if not sample:
        return None
    key = _key_column(sample)
    first = _first_row(sheet, filled, key)
    if first is None:
        return None
    rows = _sample(sheet, filled[filled.index(first) :])
    rows = [cells for cells in rows if _is_data(cells, key)] or [sheet.cells(first)]
    stamped, numeric = [], []
    for column in range(max(map(len, rows))):
        kinds = [kind_of(cell_at(cells, column)) for cells in rows]
        stamps, readings = (sum(k in group for k in kinds) for group in (Kind.STAMP, Kind.READING))
        if stamps > max(readings, kinds.count(Kind.WORDS)):
            stamped.append(column)
        elif readings:
            numeric.append(column)
    return Layout(first, stamped, numeric, rows)


def is_numbering(cells: list[str]) -> bool:
    """The row 1, 2, 3… that Russian forms put under the header."""
    filled = [cell for cell in cells if cell]
    return len(filled) > 2 and filled == [str(n + 1) for n in range(len(filled))]


def has_reading(cells: list[str]) -> bool:
    return any(kind_of(cell) in Kind.READING for cell in cells)


def _sample(sheet: Sheet, rows: list[int]) -> list[list[str]]:
    """Rows that hold a reading and another number or time, the first of `rows` most densely."""
    width = max((sheet.widths[row] for row in rows[:50]), default=1)
    for count in (min(max(_SAMPLE_CELLS // width, 15), 200), _LONGEST_PREAMBLE):
        chosen = (sheet.cells(rows[index]) for index in spread(range(len(rows)), count))
        if found := [cells for cells in chosen if _could_be_data(cells)]:
            return found
    return []


def _could_be_data(cells: list[str]) -> bool:
    kinds = (kind_of(cell) for cell in cells)
    counted = (kind for kind in kinds if kind not in Kind.EMPTY | Kind.WORDS)
    return has_reading(cells) and len([*zip(range(2), counted, strict=False)]) == 2


@dataclass(frozen=True)
class _Key:
    """A column that every row of readings fills, and with what."""

    column: int
    kind: Kind


def _key_column(last_first: list[list[str]]) -> _Key:
    def rows_with(kind: Kind, column: int) -> list[int]:
        return [i for i, row in enumerate(last_first) if kind_of(cell_at(row, column)) in kind]

    columns = range(max(map(len, last_first)))
    for kind in (Kind.TIME | Kind.MOMENT, Kind.DATE):
        found = {column: rows_with(kind, column) for column in columns}
        best = max(found, key=lambda column: len(found[column]))
        # A date above the table is alone among the rows that follow it; a footer is short.
        if found[best] and len(found[best]) * 2 > found[best][-1] - min(found[best][0], 6):
            return _Key(best, Kind.STAMP)
    counts = [len(rows_with(Kind.NUMBER, column)) for column in columns]
    return _Key(next(c for c in columns if counts[c] >= 0.7 * max(counts)), Kind.NUMBER)


def _is_data(cells: list[str], key: _Key) -> bool:
    if kind_of(cell_at(cells, key.column)) not in key.kind or is_numbering(cells):
        return False
    return _could_be_data(cells)


def _first_row(sheet: Sheet, filled: list[int], key: _Key) -> int | None:
    """Details above the header can look like readings, so a true header starts the search anew."""
    first, widest = None, 0
    for row in filled:
        if first is not None and (widest or row > _LONGEST_PREAMBLE):
            break
        cells = sheet.cells(row)
        if _is_data(cells, key):
            first = row if first is None else first
            widest = widest if widest * 2 > len([*filter(None, cells)]) else 0
        elif _is_header(cells, key) and (first is None or _readings_follow(sheet, row, first, key)):
            first, widest = None, len([*filter(None, cells)])
    return first


def _is_header(cells: list[str], key: _Key) -> bool:
    kinds = [kind_of(cell) for cell in cells if cell]
    named = names_moment(cell_at(cells, key.column)) or (
        key.kind is Kind.NUMBER and any(map(names_moment, cells))
    )
    return named and len(kinds) > 1 and not any(kind in Kind.DATA for kind in kinds)


def _readings_follow(sheet: Sheet, header: int, first: int, key: _Key) -> bool:
    """Whether the table lies below `header`, while the rows from `first` were only details."""
    below = range(header + 1, min(header + 6, len(sheet.rows)))
    above = [sheet.cells(row) for row in range(first, header)]
    above = [cells for cells in above if _is_data(cells, key)]
    labelled = all(any(kind_of(cell) is Kind.WORDS for cell in cells) for cells in above)
    few = len(above) < 2 or (labelled and key.kind is Kind.NUMBER)
    return few and any(_is_data(sheet.cells(row), key) for row in below)
