"""The rows above the readings: names, groups of names, units, and the details above them."""

import re
import unicodedata
from dataclasses import dataclass
from itertools import takewhile

from daq.files.cells import Kind, kind_of
from daq.files.layout import Layout, has_reading, is_numbering
from daq.files.names import names_moment, names_summary
from daq.files.sheet import Sheet, cell_at
from daq.files.stamps import find_day
from daq.files.titles import Title
from daq.files.units import known_unit, split_unit

_MOST_ROWS = 6
_PROCESSING = re.compile(r"(?i)avg|smp|min|max|tot|std|wvc|tmx|tmn|")
_UNITS_LABEL = re.compile(r"(?i)units?:?|ед(\.|иницы?) ?(изм\w*\.?)?:?")
_NO_UNIT = re.compile(r"(?i)[-–—]*|units?|n/?a|none|arb|ед\.?")

Row = list[str]


@dataclass(frozen=True)
class Header:
    """`rows` are the header's own, `preamble` those above it, and `end` the first row below it."""

    titles: list[Title]
    rows: list[Row]
    preamble: list[Row]
    end: int

    @property
    def named_width(self) -> int:
        return max((i + 1 for row in self.rows for i, cell in enumerate(row) if cell), default=0)

    def text(self, column: int) -> str:
        """All that stands over a column."""
        return " ".join(filter(None, (cell_at(row, column) for row in self.rows)))


def find_header(sheet: Sheet, layout: Layout) -> Header:
    block = _block(sheet, layout)
    units = next((row for row in reversed(block) if _is_units(row, block, layout)), None)
    named = {n: cells for n, cells in block.items() if n != units}
    used = _name_rows(named, layout)
    top_row = min([*used, *[row for row in block if row == units]]) if used else layout.first
    own = {n: cells for n, cells in block.items() if n >= top_row}
    width = max(map(len, [*layout.sample, *own.values()]))
    unit_row = block[units] if units is not None and used else []
    titles = _titles([block[n] for n in used], unit_row, layout, width)
    preamble = [sheet.cells(row) for row in range(top_row) if sheet.rows[row].strip()]
    return Header(titles, list(own.values()), preamble, max(own, default=layout.first - 1) + 1)


def _block(sheet: Sheet, layout: Layout) -> dict[int, Row]:
    """The rows next above the readings that may belong to the header, from the top down."""
    block: dict[int, Row] = {}
    for row in reversed(range(layout.first)):
        cells = sheet.cells(row)
        if len(block) == _MOST_ROWS or (not any(cells) and _has_names(block, layout)):
            break
        if _may_name(cells, layout) and (len([*filter(None, cells)]) > 1 or not cells[0]):
            block[row] = cells
    return dict(sorted(block.items()))


def _has_names(block: dict[int, Row], layout: Layout) -> bool:
    """Whether some row has more over the readings than units and words such as Avg."""
    for cells in block.values():
        texts = _over_readings(cells, layout)
        names = [text for text in texts if not (known_unit(text) or _PROCESSING.fullmatch(text))]
        if _covers(cells, layout) and (len(names) * 2 > len(texts) or _names_times(cells, layout)):
            return True
    return False


def _may_name(cells: Row, layout: Layout) -> bool:
    if is_numbering(cells) or not any(re.search(r"[\w%°]", cell) for cell in cells):
        return False
    if any(kind_of(cell) in Kind.STAMP for cell in cells):
        return False
    if not has_reading(cells):
        return True
    # Readings with a mistyped time, or their means, are no header.
    times = [cell_at(cells, column) for column in layout.stamped]
    if any(text[:1].isdigit() or find_day(text) for text in times):
        return False
    numbers = [cell for cell in cells if kind_of(cell) is Kind.NUMBER]
    if len(numbers) * 2 < len(layout.numeric):
        return True
    whole = all(cell.isdecimal() for cell in numbers)
    return any(map(names_moment, cells)) or (whole and not any(map(names_summary, cells)))


def _over_readings(cells: Row, layout: Layout) -> Row:
    return [text for column in layout.numeric if (text := cell_at(cells, column))]


def _covers(cells: Row, layout: Layout) -> bool:
    return len(_over_readings(cells, layout)) * 2 >= len(layout.numeric)


def _is_units(row: int, block: dict[int, Row], layout: Layout) -> bool:
    texts = [t for t in _over_readings(block[row], layout) if not _NO_UNIT.fullmatch(t)]
    known = sum(known_unit(text) is not None for text in texts)
    others = [cells for n, cells in block.items() if n != row and _covers(cells, layout)]
    above = [cells for n, cells in block.items() if n < row and cells in others]
    if others and _UNITS_LABEL.fullmatch(next(filter(None, block[row]))):
        return True
    if not known or not others:
        return False
    if not above:
        return known == len(texts)
    if any(_names_times(cells, layout) for cells in above):
        return known * 3 >= len(texts)
    return known * 2 >= len(texts) and not _names_times(block[row], layout)


def _names_times(cells: Row, layout: Layout) -> bool:
    over = [cell_at(cells, column) for column in layout.stamped] or cells
    return any(map(names_moment, over))


def _name_rows(block: dict[int, Row], layout: Layout) -> list[int]:
    """The row of names, then the rows that add to it."""

    def merit(row: int) -> tuple[bool, int, int, bool, int]:
        texts = set(_over_readings(block[row], layout))
        words = sum(kind_of(text) is not Kind.NUMBER for text in texts)
        timed = _names_times(block[row], layout) and _covers(block[row], layout)
        whole = all(cell_at(block[row], column) for column in layout.stamped)
        return timed, len(texts), words, whole, row

    rows = [n for n in block if not all(map(_PROCESSING.fullmatch, block[n]))]
    rows = [n for n in rows if _over_readings(block[n], layout)]
    if not rows:
        return []
    best = max(rows, key=merit)
    lower = [n for n in rows if n > best]
    if lower and _is_group_of(block[best], block[lower[0]], layout):
        return [lower[0], best, *lower[1:]]
    above = takewhile(rows.__contains__, range(best - 1, -1, -1))
    upper = list(takewhile(lambda n: _may_group(block[n], block[best], layout), above))
    if not (upper or lower or _covers(block[best], layout) or _names_times(block[best], layout)):
        return []
    return [best, *upper, *lower]


def _is_group_of(upper: Row, lower: Row, layout: Layout) -> bool:
    """Whether cells of `upper` span several columns that `lower` tells apart."""
    named = [column for column in layout.numeric if cell_at(lower, column)]
    uppers, lowers = ({cell_at(row, column) for column in named} - {""} for row in (upper, lower))
    return len(uppers) < len(named) and len(lowers) > 1


def _may_group(upper: Row, names: Row, layout: Layout) -> bool:
    """A detail such as `Operator;Ivanov` may also stand right above the names."""
    texts = _over_readings(names, layout)
    incomplete = len(set(texts)) < len(layout.numeric) and len(upper) >= len(names)
    return incomplete or not upper[0] or _names_times(upper, layout)


def _titles(rows: list[Row], units: Row, layout: Layout, width: int) -> list[Title]:
    names, *others = [[cell_at(row, c) for c in range(width)] for row in rows] or [[""] * width]
    others = [_spanned(row, names, layout) for row in others]
    titles = []
    for column, own in enumerate(names):
        more = [row[column] for row in others if row[column]]
        name = own or next(iter(more), f"#{column + 1}")
        aliases = [*more, *(f"{text} {name}" for text in more), *(f"{name} {t}" for t in more)]
        if own and more and names.count(own) > 1:
            name, aliases = f"{split_unit(more[0])[0]} {own}", [own, *aliases]
        found = (split_unit(text)[1] or known_unit(text) for text in more)
        unit = _stated(cell_at(units, column)) or split_unit(own)[1]
        # Export guards a name such as -q from Excel with an apostrophe.
        name = re.sub(r"^'(?=[-+=@])", "", " ".join(unicodedata.normalize("NFC", name).split()))
        titles.append(Title(column + 1, name, unit or next(filter(None, found), None), (*aliases,)))
    return titles


def _spanned(group: Row, names: Row, layout: Layout) -> Row:
    """A merged cell is saved in its first column alone."""
    spanned = list(group)
    for column in range(1, len(group)):
        if not group[column] and names[column] and column - 1 not in layout.stamped:
            spanned[column] = spanned[column - 1] if names[column - 1] else ""
    return spanned


def _stated(text: str) -> str | None:
    return known_unit(text) or (None if _NO_UNIT.fullmatch(text) else text.strip("()[] "))
