"""Text into a spreadsheet's cell: a number or a date as such, anything else never as a formula."""

import math
import re
from datetime import datetime
from functools import cache

from openpyxl.cell import Cell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from reports.formats.layout import FACE
from reports.text import Indexed, Numeral, Stamp, printable, runs

LINE = Side(style="thin")
BOXED = Border(LINE, LINE, LINE, LINE)
SHADED = PatternFill("solid", fgColor="F0F0F0")

_LONGEST_TEXT = 32767
_EXCEL_ESCAPE = re.compile("_(?=x[0-9A-Fa-f]{4}_)")


def put(cell: Cell, text: str, size: float, *, bold: bool = False, align: str = "left") -> None:
    cell.font, cell.alignment = _font(size, bold), _alignment(align)
    if isinstance(text, Numeral) and math.isfinite(text.value):
        cell.value, cell.number_format = text.value, _number_format(text)
    elif isinstance(text, Stamp):
        day = "DD.MM.YYYY" if "." in text else "YYYY-MM-DD"
        if isinstance(text.value, datetime):
            # A spreadsheet knows no zones, so it gets the test's local clock.
            cell.value, cell.number_format = text.value.replace(tzinfo=None), f"{day} hh:mm"
        else:
            cell.value, cell.number_format = text.value, day
    elif isinstance(text, Indexed):
        cell.value = _rich(text, size, bold)
    elif text:
        cell.value = _literal(text)[:_LONGEST_TEXT]
        cell.data_type = "s"
        # Keeps it text even after someone has edited the cell.
        cell.quotePrefix = not text[0].isalpha()


def _number_format(numeral: str) -> str:
    """As many decimals as were printed. The reader's Excel chooses the point or the comma."""
    if not (found := re.fullmatch(r"[−+]?\d+(?:[.,](\d+))?", numeral)):
        return "General"
    return f"0.{'0' * len(found[1])}" if found[1] else "0"


def _rich(text: str, size: float, bold: bool) -> CellRichText:
    blocks = []
    for letters, position in runs(text):
        font = InlineFont(rFont=FACE, sz=size, b=bold)
        if position:
            font.vertAlign = "subscript" if position == "sub" else "superscript"
        # openpyxl writes a run of spaces alone in a way that Excel calls damage.
        blocks.append(TextBlock(font, _literal(letters if letters.strip() else "\u00a0")))
    return CellRichText(blocks)


def _literal(text: str) -> str:
    return _EXCEL_ESCAPE.sub("_x005F_", printable(text))


@cache
def _font(size: float, bold: bool) -> Font:
    return Font(name=FACE, size=size, bold=bold)


@cache
def _alignment(align: str) -> Alignment:
    return Alignment(horizontal=align, vertical="center", wrap_text=True)
