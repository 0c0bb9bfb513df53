"""A plain grid of numbers, such as a thermal camera's matrix."""

from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from daq.files.cells import Kind, kind_of, number_in
from daq.files.hints import Hints, check_hints
from daq.files.opening import open_file, several_sheets
from daq.files.sheet import TAB, Sheet, cell_at
from daq.files.values import Floats, read_values
from description import InputError
from description.place import within


@dataclass(frozen=True, eq=False)
class Grid:
    """NaN is an empty or faulty cell. Labels are the texts left of and above the numbers."""

    values: Floats
    row_labels: tuple[str, ...] | None
    column_labels: tuple[str, ...] | None


def read_grid(path: Path, hints: Hints | None = None) -> Grid:
    hints = hints or {}
    check_hints(hints)
    with within(str(path)):
        blocks = {sheet: _block(sheet) for sheet in open_file(Path(path), hints, []).sheets}
        sheets = [sheet for sheet, rows in blocks.items() if rows]
        if not sheets:
            raise InputError("no grid of numbers was found. Check that this is the right file.")
        if len(sheets) > 1:
            raise several_sheets(sheets)
        return _grid(sheets[0], blocks[sheets[0]], hints)


def _block(sheet: Sheet) -> list[int]:
    """The run of rows that holds the most numbers. Empty lines do not end a run."""
    runs: list[dict[int, int]] = [{}]
    for row, text in enumerate(sheet.rows):
        cells = [cell.strip() for cell in text.strip().split(TAB, 40)[:40]]
        kinds = Counter(map(kind_of, cells))
        numbers = kinds[Kind.NUMBER] + kinds[Kind.FAULT]
        dashes = len(cells) > 1 and kinds[Kind.EMPTY] == len(cells)
        if (numbers and numbers >= kinds[Kind.WORDS]) or (dashes and runs[-1]):
            runs[-1][row] = numbers
        elif any(cells):
            runs.append({})
    rows = list(max(runs, key=lambda run: sum(run.values())))
    # A detail such as `Emissivity;0.95` may touch the grid.
    widest = max((_reach(sheet, row) for row in rows), default=0)
    _check_alone(sheet, [run for run in runs if run and min(run) not in rows], rows, widest)
    for end in (0, -1):
        while rows and _reach(sheet, rows[end]) < widest and _is_detail(sheet, rows, end):
            rows.pop(end)
    return rows


def _check_alone(sheet: Sheet, others: list[dict[int, int]], rows: list[int], width: int) -> None:
    for run in others:
        if wide := [row for row, n in run.items() if n > 1 and _reach(sheet, row) * 2 > width]:
            raise InputError(
                "the numbers at lines {first} and {second} are parted by text. Keep one grid in "
                "the file, with nothing between its rows.",
                first=sheet.lines[min(wide[0], rows[0])],
                second=sheet.lines[max(wide[0], rows[0])],
            )


def _reach(sheet: Sheet, row: int) -> int:
    return sheet.rows[row].rstrip().count(TAB) + 1


def _is_detail(sheet: Sheet, rows: list[int], end: int) -> bool:
    first, *rest = [*filter(None, sheet.cells(rows[end]))]
    middle = next(filter(None, sheet.cells(rows[len(rows) // 2])))
    if kind_of(first) is not Kind.WORDS or len(rest) > 3:
        return False
    return kind_of(middle) is not Kind.WORDS or len(rest) == 1


def _grid(sheet: Sheet, rows: list[int], hints: Hints) -> Grid:
    left = min(len(sheet.rows[row]) - len(sheet.rows[row].lstrip(TAB)) for row in rows)
    width = max(_reach(sheet, row) for row in rows)
    side = [cell_at(sheet.rows[row].split(TAB, left + 1), left).strip() for row in rows]
    if kind_of(side[0]) is Kind.WORDS and len(side) > 1 and not any(side[1:]):
        # A camera writes the frame's name before the first row.
        left += 1
        side = [cell_at(sheet.rows[row].split(TAB, left + 1), left).strip() for row in rows]
    worded = sum(kind_of(text) is Kind.WORDS for text in side) * 2 > len(side)
    top = sheet.cells(rows[0])
    cornered = len(rows) > 1 and _is_corner(side, top[left + 1 : width], worded)
    if cornered:
        rows, side = rows[1:], side[1:]
    else:
        top = sheet.cells(rows[0] - 1) if rows[0] else []
    columns = range(left + (worded or cornered), width)
    labels = tuple(cell_at(top, column) for column in columns)
    values = read_values(sheet, rows, columns, hints)
    for oddities in values.oddities:
        for row, text in oddities.words.items():
            raise InputError(
                "line {line}: '{text}' is not a number. Correct it or leave the cell empty.",
                line=sheet.lines[rows[row]],
                text=text[:60],
            )
    _check_rectangular(sheet, rows, width)
    return Grid(
        np.ascontiguousarray(values.numbers.T),
        tuple(side) if worded or cornered else None,
        labels if all(labels) else None,
    )


def _is_corner(side: list[str], top: list[str], worded: bool) -> bool:
    """Numbers that label rows and columns rise or fall steadily; an unread corner has none."""
    if kind_of(side[0]) is Kind.NUMBER or (worded and side[0]):
        return False
    if worded or kind_of(side[0]) is Kind.WORDS:
        return True
    return not side[0] and _is_scale(side[1:]) and _is_scale(top)


def _is_scale(texts: list[str]) -> bool:
    steps = np.diff(np.array([number_in(text) for text in texts], float))
    return len(steps) > 0 and bool((steps > 0).all() or (steps < 0).all())


def _check_rectangular(sheet: Sheet, rows: list[int], width: int) -> None:
    for row in rows if sheet.separator else ():
        if (count := sheet.widths[row]) < width:
            raise InputError(
                "line {line} has {count} cells, but other rows have {width}. Put a dash for "
                "each point that was not read.",
                line=sheet.lines[row],
                count=count,
                width=width,
            )
