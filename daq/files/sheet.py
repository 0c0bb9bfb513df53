"""Rows of cells, whatever held them."""

from dataclasses import dataclass
from functools import cached_property

TAB = "\t"


@dataclass(frozen=True, eq=False)
class Sheet:
    """Each row is its cells joined by tabs, which keeps a large file compact and quick to parse.

    `lines` are the rows' numbers as an editor shows them. `separator` is the text file's own,
    and None where cells were typed, as in a workbook. `unfinished` means that the last line has
    no line end.
    """

    rows: list[str]
    lines: list[int]
    separator: str | None = None
    name: str | None = None
    unfinished: bool = False

    @cached_property
    def widths(self) -> list[int]:
        return [row.count(TAB) + 1 for row in self.rows]

    def cells(self, row: int) -> list[str]:
        return [cell.strip() for cell in self.rows[row].split(TAB)]


def cell_at(cells: list[str], column: int) -> str:
    return cells[column] if column < len(cells) else ""


def joined(cells: list[str]) -> str:
    row = TAB.join(cells)
    if row.count(TAB) < len(cells) and "\n" not in row:
        return row
    return TAB.join(" ".join(cell.split()) for cell in cells)


def spread(rows: range, count: int) -> list[int]:
    """Up to `count` rows from the start and as many from all through the rest."""
    rest = rows[count:]
    return [*rows[:count], *rest[:: len(rest) // count + 1]]
