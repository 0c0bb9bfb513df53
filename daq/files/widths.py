"""Lines of a text file that are cut short, or have a cell too many or too few."""

import re
from collections import Counter

from daq.files.cells import Kind, kind_of
from daq.files.delimited import SPACES
from daq.files.header import Header
from daq.files.notes import Note, some
from daq.files.sheet import Sheet
from description import InputError, Message


def whole_lines(sheet: Sheet, header: Header, notes: list[Note]) -> int:
    """A file copied while its logger was writing ends in the middle of a line."""
    last = range(max(header.end, len(sheet.rows) - 50), len(sheet.rows))
    if not (sheet.unfinished and len(last) > 2 and re.match(r"\d", sheet.rows[-1])):
        return len(sheet.rows)
    narrow = sheet.widths[-1] < min(sheet.widths[row] for row in last[-6:-1])
    if not (narrow or _ends_inside_a_number([sheet.cells(row) for row in last])):
        return len(sheet.rows)
    message = Message("Line {line}, the last, is cut short and was skipped.", line=sheet.lines[-1])
    notes.append(Note("file-cut-short", "warning", message))
    return len(sheet.rows) - 1


def _ends_inside_a_number(rows: list[list[str]]) -> bool:
    """A logger writes a fixed count of decimals in each column."""
    *above, last = ([len(re.sub(r"^[^.,]*", "", cell)) for cell in cells] for cells in rows)
    steady = len(above) >= 10 and all(decimals == above[0] for decimals in above)
    return steady and last[:-1] == above[0][:-1] and last[-1] < above[0][-1]


def check_widths(sheet: Sheet, header: Header, rows: list[int], notes: list[Note]) -> None:
    """A separator too many or too few would put readings under the wrong names."""
    if sheet.separator is None or not rows:
        return
    widths = [sheet.widths[row] for row in rows]
    usual = Counter(widths).most_common(1)[0][0]
    full, named = max(map(len, header.rows), default=usual), header.named_width or usual
    short = []
    for row, width in zip(rows, widths, strict=True):
        unusual = width != usual and sheet.separator == ","
        spilt = width > full and _is_spilt(sheet.cells(row), named, unusual)
        if spilt or (sheet.separator == SPACES and width != full):
            raise InputError(
                "line {line} has {count} cells, but the header has {width}. If its numbers have "
                "decimal commas, save the file with semicolons; otherwise correct the line.",
                line=sheet.lines[row],
                count=width,
                width=full,
            )
        if width < min(usual, named):
            short.append(sheet.lines[row])
    if short:
        message = Message(
            "Lines with fewer cells than the rest ({count}): {lines}. Their last cells were "
            "taken to be empty; check that no cell is missing before them.",
            count=len(short),
            lines=some(short),
        )
        notes.append(Note("file-short-lines", "warning", message))


def _is_spilt(cells: list[str], named: int, unusual: bool) -> bool:
    """A remark with a separator in it spills harmlessly; a number with one does not."""
    kinds = [kind_of(cell) for cell in cells[named - 1 :]]
    pushed = unusual and kinds[0] is Kind.NUMBER and Kind.WORDS not in kinds and cells[-1] == ""
    return Kind.NUMBER in kinds[1:] or (pushed and "." not in "".join(cells[named - 2 : named]))
