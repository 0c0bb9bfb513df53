"""XLSX: the document as a printable first sheet, then its data, a plain table to a sheet."""

import math
from io import BytesIO
from itertools import groupby

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.utils.indexed_list import IndexedList
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from reports.document import Document, Sheet
from reports.formats import layout, measuring
from reports.formats.cells import Look, Pen
from reports.formats.layout import FACE
from reports.formats.sheet_page import SheetPage, column_width, row_height
from reports.language import NOTHING, Translator
from reports.text import printable, shortened

_SIZE = 10.0
_NARROWEST, _WIDEST = 1.6, 7.0  # cm
_WIDEST_PAGE = 45.0  # cm that are still legible when reduced to A4
_CM_AN_INCH = 2.54


def render(document: Document) -> bytes:
    t = Translator(document.language)
    book = Workbook()
    # Columns are measured in the first font's digits, and few systems but Windows have Calibri.
    book._fonts = IndexedList([Font(name=FACE, size=_SIZE + 1)])  # type: ignore[attr-defined]
    book._named_styles["Normal"].font = book._fonts[0]  # type: ignore[attr-defined]
    book.properties.title, book.properties.creator = printable(document.title), "Teplomer"
    first = book.worksheets[0]
    first.title = t("Document")
    SheetPage(first, t).write(document)
    for sheet in document.sheets():
        _write_data(book.create_sheet(sheet.name), sheet)
    for page in book.worksheets:
        _set_up_printing(page, document.footer, t)
    content = BytesIO()
    book.save(content)
    return content.getvalue()


def _write_data(page: Worksheet, sheet: Sheet) -> None:
    table, pen = sheet.table, Pen(page)
    widths = [_width(sheet, index) for index in range(len(table.header))]
    for index, width in enumerate(widths, 1):
        page.column_dimensions[get_column_letter(index)].width = column_width(width)
    headings = [[(title, 1) for title in table.header]]
    if sheet.groups:
        headings.insert(0, [(name, len(list(run))) for name, run in groupby(sheet.groups)])
    for number, titles in enumerate(headings, 1):
        page.row_dimensions[number].height = row_height(_write_heading(pen, number, titles, widths))
    top = len(headings)
    for index, row in enumerate(table.rows):
        for column, (text, letter) in enumerate(zip(row, table.layout, strict=False), 1):
            look = Look(_SIZE, table.is_bold(index), "right" if letter == "r" else "left")
            pen.put("" if text == NOTHING else text, look, top + 1 + index, column)
    page.freeze_panes = f"{get_column_letter(sheet.fixed + 1)}{top + 1}"
    page.print_title_rows = f"1:{top}"
    page.print_title_cols = f"A:{get_column_letter(sheet.fixed)}"
    page.page_setup.orientation = "landscape"
    page.page_setup.fitToWidth = math.ceil(sum(widths) / _WIDEST_PAGE)
    page.print_options.gridLines = True


def _write_heading(pen: Pen, row: int, titles: list[tuple[str, int]], widths: list[float]) -> float:
    """Each title has the number of columns under it. Gives the height that the row needs."""
    first, tallest = 0, 0.0
    for title, span in titles:
        pen.put(title, Look(_SIZE, True, "center", "heading"), row, first + 1, columns=span)
        room = sum(widths[first : first + span]) - 2 * layout.PADDING
        tallest = max(tallest, measuring.height(title, _SIZE, room, bold=True))
        first += span
    return tallest + layout.PADDING


def _width(sheet: Sheet, index: int) -> float:
    table = sheet.table
    longest = max((row[index] for row in table.rows if not table.spans(row)), key=len, default="")
    title = table.header[index]
    needs = (
        measuring.width(longest, _SIZE, bold=True),
        measuring.longest_word(title, _SIZE, bold=True),
        measuring.width(title, _SIZE, bold=True) / 3,
    )
    return min(max(_NARROWEST, *needs), _WIDEST) + 3 * layout.PADDING


def _set_up_printing(page: Worksheet, footer: str, t: Translator) -> None:
    page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    page.page_setup.fitToHeight = 0
    page.page_setup.paperSize = page.PAPERSIZE_A4
    margins = page.page_margins
    margins.left, margins.right, margins.top, margins.bottom = (
        cm / _CM_AN_INCH for cm in (layout.LEFT, layout.RIGHT, layout.TOP, layout.BOTTOM)
    )
    assert page.oddFooter is not None
    # An ampersand starts a code there, and the whole footer may have 255 letters.
    page.oddFooter.left.text = shortened(footer, 90).replace("&", "&&")
    page.oddFooter.right.text = t("Page {page} of {pages}", page="&P", pages="&N")
    for part in (page.oddFooter.left, page.oddFooter.right):
        part.size, part.font = 8, f"{FACE},Regular"
