"""A document laid out on a worksheet as on paper: tables merge cells of one fine grid."""

import math
from collections.abc import Sequence
from io import BytesIO
from itertools import accumulate

from openpyxl.cell import Cell
from openpyxl.drawing.image import Image
from openpyxl.styles import Border, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from reports.document import (
    Document,
    Facts,
    Formula,
    Heading,
    Listing,
    Notice,
    Paragraph,
    Picture,
    Signatures,
)
from reports.formats import layout, measuring
from reports.formats.cells import BOXED, LINE, SHADED, put
from reports.formats.layout import SMALL_SIZE, TEXT_SIZE, TEXT_WIDTH, FittedTable, Laid
from reports.language import Translator

_COLUMNS = 51
_PIXELS_A_CM = 96 / 2.54
_PIXELS_A_DIGIT = 7  # Excel's unit of width
_ENLARGED = 1.1  # against paper, since a spreadsheet sets the same type wider
_TALLEST_ROW = 409 * measuring.CM_A_POINT
_PAGE_HEIGHT = 29.7 - layout.TOP - layout.BOTTOM
_GAP = 0.25
_HEADING_NEEDS = 4.0  # of the page, not to be left alone at its foot
_UNDERLINED = Border(bottom=LINE)


def column_width(cm: float) -> float:
    return cm * _PIXELS_A_CM / _PIXELS_A_DIGIT


def row_height(cm: float) -> float:
    return min(cm, _TALLEST_ROW) / measuring.CM_A_POINT


class SheetPage:
    """Writes rows from the top down. It breaks the pages too, or Excel would cut pictures."""

    def __init__(self, page: Worksheet, t: Translator) -> None:
        self._page, self._t = page, t
        self._row = 1
        self._used = 0.0
        page.sheet_view.showGridLines = False
        page.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
        page.page_setup.fitToHeight = 0
        for index in range(1, _COLUMNS + 1):
            width = column_width(_ENLARGED * TEXT_WIDTH / _COLUMNS)
            page.column_dimensions[get_column_letter(index)].width = width

    def write(self, document: Document) -> None:
        for index, line in enumerate(document.letterhead):
            self._line(line, SMALL_SIZE if index else TEXT_SIZE, bold=not index, align="center")
        for line in document.approval:
            self._cells(["", line], [TEXT_WIDTH - layout.APPROVAL_WIDTH, layout.APPROVAL_WIDTH])
        self._skip(_GAP)
        self._line(document.title, layout.TITLE_SIZE, bold=True, align="center")
        if document.subtitle:
            self._line(document.subtitle, align="center")
        for block in layout.laid_out(document):
            self._skip(_GAP)
            self._block(block)
        self._page.print_area = f"A1:{get_column_letter(_COLUMNS)}{self._row}"

    def _block(self, block: Laid) -> None:
        match block:
            case Heading(text, level, new_page):
                self._make_room(math.inf if new_page else _HEADING_NEEDS)
                self._line(text, layout.heading_size(level), bold=True)
            case Paragraph(text, small):
                self._line(text, SMALL_SIZE if small else TEXT_SIZE)
            case Listing(text):
                self._line(text, SMALL_SIZE)
            case Notice(text, alarm):
                side = Side(style="thick") if alarm else LINE
                self._cells([text], [TEXT_WIDTH], bold=True, borders=[Border(*[side] * 4)])
            case Facts():
                self._facts(block)
            case FittedTable():
                self._table(block)
            case Formula(label=label):
                self._cells([block.in_line(), label], [TEXT_WIDTH - 2, 2], aligns=["left", "right"])
            case Picture():
                self._picture(block)
            case Signatures():
                self._signatures(block)

    def _facts(self, facts: Facts) -> None:
        left = layout.label_width(facts)
        widths = [left, TEXT_WIDTH - left]
        for label, value in facts.rows:
            self._cells([label, value], widths, borders=[] if value else [None, _UNDERLINED])

    def _table(self, fitted: FittedTable) -> None:
        table, boxed = fitted.table, [BOXED] * len(fitted.widths)
        aligns = ["right" if letter == "r" else "left" for letter in table.layout]

        def heading() -> None:
            centred = ["center"] * len(aligns)
            for cell in self._cells(table.header, fitted.widths, fitted.size, True, centred, boxed):
                cell.fill = SHADED

        self._make_room(_HEADING_NEEDS - 1)
        if table.caption:
            self._line(table.caption)
        heading()
        for index, row in enumerate(table.rows):
            bold = table.is_bold(index)
            if self._make_room(fitted.row_height(row, bold=bold) + 1):
                heading()
            if table.spans(row):
                self._cells(row, [TEXT_WIDTH], fitted.size, bold, borders=boxed)
            else:
                self._cells(row, fitted.widths, fitted.size, bold, aligns, boxed)

    def _picture(self, picture: Picture) -> None:
        self._make_room(_ENLARGED * picture.height + 1.5)
        image = Image(BytesIO(picture.content))
        scale = 0.98 * _ENLARGED * _PIXELS_A_CM
        image.width, image.height = round(scale * picture.width), round(scale * picture.height)
        indent = int(_COLUMNS * (1 - picture.width / TEXT_WIDTH) / 2)
        self._page.add_image(image, f"{get_column_letter(indent + 1)}{self._row}")
        self._skip(_ENLARGED * picture.height)
        self._line(picture.caption, align="center")

    def _signatures(self, signatures: Signatures) -> None:
        role_width, sign_width, name_width = layout.SIGNATURE_WIDTHS
        widths = [role_width, sign_width - 0.5, 0.5, name_width]
        aligns, lines = ["left", "center"] * 2, [None, _UNDERLINED] * 2
        t = self._t
        for role, name in signatures.lines():
            self._make_room(2.5)
            self._skip(2 * _GAP)
            self._cells([role, "", "", name], widths, aligns=aligns, borders=lines)
            self._cells(["", t("(signature)"), "", t("(name)")], widths, 8, aligns=aligns)

    def _line(
        self, text: str, size: float = TEXT_SIZE, *, bold: bool = False, align: str = "left"
    ) -> None:
        self._cells([text], [TEXT_WIDTH], size, bold, [align])

    def _cells(
        self,
        texts: Sequence[str],
        widths: Sequence[float],
        size: float = TEXT_SIZE,
        bold: bool = False,
        aligns: Sequence[str] = (),
        borders: Sequence[Border | None] = (),
    ) -> list[Cell]:
        """One row, with the height that a merged cell does not take by itself."""
        edges = [round(edge / TEXT_WIDTH * _COLUMNS) for edge in accumulate(widths, initial=0.0)]
        height = layout.PADDING + max(
            measuring.height(text, size, width - 2 * layout.PADDING, bold=bold)
            for text, width in zip(texts, widths, strict=True)
        )
        self._make_room(height)
        top, cells = self._row, []
        self._skip(height)
        for index, text in enumerate(texts):
            cell = self._page.cell(top, edges[index] + 1)
            put(cell, text, size, bold=bold, align=aligns[index] if aligns else "left")
            if borders and (border := borders[index]):
                cell.border = border
            self._page.merge_cells(None, top, edges[index] + 1, self._row - 1, edges[index + 1])
            cells.append(cell)
        return cells

    def _skip(self, height: float) -> None:
        rows = math.ceil(height / _TALLEST_ROW)
        for _ in range(rows):
            self._page.row_dimensions[self._row].height = row_height(height / rows)
            self._row += 1
        self._used += height

    def _make_room(self, height: float) -> bool:
        """Starts a new page if this one has less left, and says whether it did."""
        if not self._used or self._used + height <= _PAGE_HEIGHT:
            return False
        self._page.row_breaks.append(Break(id=self._row - 1))
        self._used = 0.0
        return True
