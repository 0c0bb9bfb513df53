"""Text into a spreadsheet's cell: a number or a date as such, anything else never as a formula."""

import math
import re
from copy import copy
from datetime import date, datetime
from typing import Any, Literal, NamedTuple

from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.worksheet.cell_range import CellRange
from openpyxl.worksheet.worksheet import Worksheet

from reports.formats.layout import FACE, TEXT_SIZE
from reports.text import Indexed, Numeral, Stamp, printable, runs

Frame = Literal["", "line", "box", "heavy box", "heading"]

_THIN, _THICK = Side(style="thin"), Side(style="thick")
_BOX = Border(_THIN, _THIN, _THIN, _THIN)
_BORDERS = {
    "": Border(),
    "line": Border(bottom=_THIN),
    "box": _BOX,
    "heading": _BOX,
    "heavy box": Border(_THICK, _THICK, _THICK, _THICK),
}
_LONGEST_TEXT = 32767
_EXCEL_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


class Look(NamedTuple):
    size: float = TEXT_SIZE
    bold: bool = False
    align: str = "left"
    frame: Frame = ""


class Pen:
    """Writes on one worksheet. openpyxl's own styling and merging would take ten times as long."""

    def __init__(self, page: Worksheet) -> None:
        self._page = page
        self._styles: dict[tuple[Look, str], Any] = {}

    def put(
        self, text: str, look: Look, row: int, column: int, *, rows: int = 1, columns: int = 1
    ) -> None:
        value, number_format = _content(text, look)
        cell: Any = self._page.cell(row, column)
        cell.value = value
        if isinstance(value, str):
            cell.data_type = "s"
        self._style(cell, look, number_format)
        if rows * columns > 1:
            area = CellRange(None, column, row, column + columns - 1, row + rows - 1)
            self._page.merged_cells.ranges.add(area)
            # Excel draws a merged cell's border from each of the cells under it.
            for place in area.cells if look.frame else ():
                self._style(self._page.cell(*place), look, number_format)

    def _style(self, cell: Any, look: Look, number_format: str) -> None:
        if known := self._styles.get((look, number_format)):
            cell._style = copy(known)
            return
        cell.font = Font(name=FACE, size=look.size, bold=look.bold)
        cell.alignment = Alignment(horizontal=look.align, vertical="center", wrap_text=True)
        cell.border, cell.number_format = _BORDERS[look.frame], number_format
        if look.frame == "heading":
            cell.fill = PatternFill("solid", fgColor="F0F0F0")
        self._styles[look, number_format] = copy(cell._style)


def _content(text: str, look: Look) -> tuple[float | date | str | CellRichText | None, str]:
    """A cell's value and its number format."""
    if isinstance(text, Numeral) and math.isfinite(text.value):
        return text.value, _number_format(text)
    if isinstance(text, Stamp):
        day = r"DD\.MM\.YYYY" if "." in text else r"YYYY\-MM\-DD"
        if isinstance(text.value, datetime):
            # A spreadsheet knows no zones, so it gets the test's local clock.
            return text.value.replace(tzinfo=None), f"{day} hh:mm"
        return text.value, day
    if isinstance(text, Indexed):
        return _rich(text, look), "General"
    # The format "@" keeps what looks like a formula as text even after the cell is edited.
    guarded = text.startswith(("=", "+", "-", "@"))
    return _literal(text)[:_LONGEST_TEXT] or None, "@" if guarded else "General"


def _number_format(numeral: str) -> str:
    """As many decimals as were printed. The reader's Excel chooses the point or the comma."""
    if not (found := re.fullmatch(r"[−+]?\d+(?:[.,](\d+))?", numeral)):
        return "General"
    return f"0.{'0' * len(found[1])}" if found[1] else "0"


def _rich(text: str, look: Look) -> CellRichText:
    blocks = []
    for letters, position in runs(text):
        font = InlineFont(rFont=FACE, sz=look.size, b=look.bold)
        if position:
            font.vertAlign = "subscript" if position == "sub" else "superscript"
        # openpyxl writes a run of spaces alone in a way that Excel calls damage.
        blocks.append(TextBlock(font, _literal(letters if letters.strip() else "\u00a0")))
    return CellRichText(blocks)


def _literal(text: str) -> str:
    return _EXCEL_ESCAPE.sub("_x005F_", printable(text))
