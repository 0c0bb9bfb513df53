"""Columns of cells to numbers: the decimal mark, faults and sentinels."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

import numpy as np
from numpy.typing import NDArray

from daq.files.cells import Kind, Number, kind_of, number_in, parse_number
from daq.files.hints import Hints
from daq.files.sheet import TAB, Sheet, cell_at, spread
from description import InputError

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]
Progress = Callable[[float], None]

_CHUNK = 2000  # rows
_HOLE = "7e-307"  # fills empty cells for `loadtxt`, since NaN means a faulty one
_OVERFLOW = 1e30
_SENTINELS = (-9999, -9999.9, -9999.99, -99999, -999999)
# These can also be true readings, so they count only far outside the rest of their column.
_LIKELY_SENTINELS = (
    *(999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 999999, 6999, 7999, 888.88, 8888),
    *(-99.9, -99.99, -999, -999.9, -999.99, -6999, -7999, -888.88, -8888, -127),
    *(32767, 3276.7, 327.67, 65535, 6553.5, -32767, -32768, -3276.8, -327.68),
)


@dataclass
class Oddities:
    """A column's cells that were not plain numbers, by their index among the rows read."""

    words: dict[int, str] = field(default_factory=dict)
    doubtful: dict[int, str] = field(default_factory=dict)
    units: dict[str, int] = field(default_factory=dict)
    has_other_mark: bool = False


@dataclass(frozen=True, eq=False)
class Values:
    """A row of the arrays for each column. `faulty` tells a bad cell from an empty one."""

    numbers: Floats
    faulty: Mask
    oddities: list[Oddities]


def read_values(
    sheet: Sheet,
    rows: Sequence[int],
    columns: Sequence[int],
    hints: Hints,
    progress: Progress | None = None,
) -> Values:
    sample = [sheet.cells(rows[i]) for i in spread(range(len(rows)), 2000 // len(columns) + 10)]
    texts = [[cell_at(cells, column) for cells in sample] for column in columns]
    parser = _Parser(sheet, texts, hints)
    shape = len(columns), len(rows)
    values = Values(np.empty(shape), np.zeros(shape, bool), [Oddities() for _ in columns])
    plain = [i for i, cells in enumerate(texts) if any(cells) and all(map(_is_plain, cells))]
    for start in range(0, len(rows), _CHUNK):
        chunk = [sheet.rows[row] for row in rows[start : start + _CHUNK]]
        parser.read(chunk, columns, plain, values, start)
        if progress:
            progress((start + len(chunk)) / len(rows))
    for numbers, faulty in zip(values.numbers, values.faulty, strict=True):
        _drop_sentinels(numbers, faulty, parser.missing_numbers)
    return values


def _is_plain(text: str) -> bool:
    return text.lower() in ("", "nan") or (text[-1].isdigit() and kind_of(text) is Kind.NUMBER)


class _Parser:
    """Tries the quickest way first: a block of rows, then a column, then cell by cell."""

    def __init__(self, sheet: Sheet, sample: list[list[str]], hints: Hints) -> None:
        given = hints.get("missing") or ()
        self._missing = {
            str(s).strip() for s in ([given] if isinstance(given, str | float | int) else given)
        }
        self.missing_numbers = [n for s in self._missing if (n := number_in(s)) is not None]
        self._told = {"point": ".", "comma": ","}.get(hints.get("decimal") or "")
        self._typed = sheet.separator is None
        self._mark = self._told or _decimal_mark(sample, sheet.separator)

    def read(
        self, chunk: list[str], columns: Sequence[int], plain: list[int], into: Values, start: int
    ) -> None:
        part, rest = slice(start, start + len(chunk)), set(range(len(columns)))
        with suppress(ValueError):
            if plain:
                used = [columns[index] for index in plain]
                block = self._block(chunk, used)
                into.faulty[plain, part] = np.isnan(block)
                into.numbers[plain, part] = np.where(block == float(_HOLE), np.nan, block)
                rest -= set(plain)
        cells = [row.split(TAB) for row in chunk] if rest else []
        for index in rest:
            column = columns[index]
            texts = [row[column] if column < len(row) else "" for row in cells]
            found = self._column(texts, into.oddities[index], start)
            into.numbers[index, part], into.faulty[index, part] = found

    def _block(self, chunk: list[str], columns: list[int]) -> Floats:
        load = partial(np.loadtxt, delimiter=TAB, usecols=columns, comments=None, ndmin=2)
        lines = [*map(self._with_points, chunk)]
        try:
            return load(lines).T
        except ValueError:
            empty, filled = TAB * 2, f"{TAB}{_HOLE}{TAB}"
            padded = (f"{TAB}{line}{TAB}".replace(empty, filled) for line in lines)
            return load([line.replace(empty, filled)[1:] for line in padded]).T

    def _with_points(self, text: str) -> str:
        """Spoils numbers with the other mark, which leaves them to the careful path."""
        if self._mark == ".":
            return text
        return (text if self._typed else text.replace(".", "!")).replace(",", ".")

    def _column(self, texts: Sequence[str], odd: Oddities, start: int) -> tuple[Floats, Mask]:
        numbers, marked = [], np.ones(len(texts), bool)
        quick = self._with_points(TAB.join(texts)).replace("_", "!").split(TAB)
        for row, text in enumerate(quick):
            try:
                numbers.append(float(text))
            except ValueError:
                number = self._cell(texts[row].strip(), odd, start + row) if text else None
                numbers.append(math.nan if number is None else number)
                marked[row] = number is not None
        array = np.array(numbers)
        return array, marked & np.isnan(array)

    def _cell(self, text: str, odd: Oddities, row: int) -> float | None:
        """None for no reading and NaN for a faulty one."""
        kind = kind_of(text)
        if kind is Kind.EMPTY:
            return None
        if kind is Kind.FAULT or text in self._missing:
            return math.nan
        if (number := parse_number(text)) is None:
            odd.words[row] = text
            return math.nan
        if number.unit:
            odd.units.setdefault(number.unit, row)
        if number.mark in ("", self._mark) or (self._typed and number.mark == "."):
            return number.value
        if not number.doubtful:
            odd.has_other_mark = True
        elif self._told:
            return round(number.value * 1000)
        else:
            odd.doubtful[row] = text
        return number.value


def _decimal_mark(sample: list[list[str]], separator: str | None) -> str:
    columns = [_readings(texts) for texts in sample]
    numbers = [number for column in columns for number in column.values()]
    sure = Counter(number.mark for number in numbers if not number.doubtful)
    if sure["."] or sure[","]:
        return "," if sure[","] > sure["."] else "."
    marks = Counter(number.mark for number in numbers)
    mark = "," if marks[","] > marks["."] else "."
    for column in columns if (mark == ",") != (separator == ";") else ():
        # 987 beside 1,234 is how a spreadsheet shows whole numbers.
        marked = [text for text, number in column.items() if number.mark == mark]
        if marked and any(not n.mark and 100 <= abs(n.value) < 1000 for n in column.values()):
            raise InputError(
                "in '{text}' the mark may be decimal or may part thousands. Name the decimal "
                "mark with --decimal comma or --decimal point.",
                text=min(marked),
            )
    return mark


def _readings(texts: list[str]) -> dict[str, Number]:
    """Sentinels keep their logger's spelling when a spreadsheet changes the other numbers."""
    numbers = {text: number for text in set(texts) if (number := parse_number(text))}
    marks = (*_SENTINELS, *_LIKELY_SENTINELS)
    return {t: n for t, n in numbers.items() if abs(n.value) < _OVERFLOW and n.value not in marks}


def _drop_sentinels(numbers: Floats, faulty: Mask, given: list[float]) -> None:
    bad = np.isin(numbers, given)
    if (abs(numbers) > 99).any():
        bad |= (abs(numbers) >= _OVERFLOW) | np.isin(numbers, _SENTINELS)
        likely = np.isin(numbers, _LIKELY_SENTINELS)
        others = numbers[~(bad | likely)]
        for value in np.unique(numbers[likely]):
            if not (others / value > 0.6).any():
                bad |= numbers == value
    numbers[bad], faulty[bad] = np.nan, True
