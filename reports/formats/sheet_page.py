"""A document laid out on a worksheet as on paper: tables merge cells of one fine grid."""

import math
from collections.abc import Sequence
from io import BytesIO
from itertools import accumulate, pairwise

from openpyxl.drawing.image import Image
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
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
from reports.formats.cells import Look, Pen
from reports.formats.layout import SMALL_SIZE, TEXT_SIZE, TEXT_WIDTH, FittedTable, Laid
from reports.language import Translator

_COLUMNS = 68
_PIXELS_A_CM = 96 / 2.54
_PIXELS_A_DIGIT = 7  # Excel's unit of width
_ENLARGED = 1.1  # against paper, since a spreadsheet sets the same type wider
_TALLEST_ROW = 409 * measuring.CM_A_POINT
_PAGE_HEIGHT = 1.05 * (29.7 - layout.TOP - layout.BOTTOM)  # it is printed reduced
_GAP = 0.25
_HEADING_NEEDS = 4.0  # of the page, not to be left alone at its foot
_PLAIN = Look()
_CENTRED = Look(align="center")


def column_width(cm: float) -> float:
    return cm * _PIXELS_A_CM / _PIXELS_A_DIGIT


def row_height(cm: float) -> float:
    return min(cm, _TALLEST_ROW) / measuring.CM_A_POINT


class SheetPage:
    """Writes rows from the top down. It breaks the pages too, or Excel would cut pictures."""

    def __init__(self, page: Worksheet, t: Translator) -> None:
        self._page, self._pen, self._t = page, Pen(page), t
        self._row = 1
        self._used = 0.0
        page.sheet_view.showGridLines = False
        for index in range(1, _COLUMNS + 1):
            width = column_width(_ENLARGED * TEXT_WIDTH / _COLUMNS)
            page.column_dimensions[get_column_letter(index)].width = width

    def write(self, document: Document) -> None:
        for index, line in enumerate(document.letterhead):
            self._line(line, Look(SMALL_SIZE if index else TEXT_SIZE, not index, "center"))
        for line in document.approval:
            widths = [TEXT_WIDTH - layout.APPROVAL_WIDTH, layout.APPROVAL_WIDTH]
            self._cells(["", line], widths, [_PLAIN, _PLAIN])
        self._skip(_GAP)
        self._line(document.title, Look(layout.TITLE_SIZE, True, "center"))
        if document.subtitle:
            self._line(document.subtitle, _CENTRED)
        for block in layout.laid_out(document):
            self._skip(_GAP)
            self._block(block)
        self._page.print_area = f"A1:{get_column_letter(_COLUMNS)}{self._row}"

    def _block(self, block: Laid) -> None:
        match block:
            case Heading(text, level, new_page):
                self._make_room(math.inf if new_page else _HEADING_NEEDS)
                self._line(text, Look(layout.heading_size(level), bold=True))
            case Paragraph(text, small):
                self._line(text, Look(SMALL_SIZE if small else TEXT_SIZE))
            case Listing(text):
                self._line(text, Look(SMALL_SIZE))
            case Notice(text, alarm):
                self._line(text, Look(bold=True, frame="heavy box" if alarm else "box"))
            case Facts():
                self._facts(block)
            case FittedTable():
                self._table(block)
            case Formula(label=label):
                looks = [_PLAIN, Look(align="right")]
                self._cells([block.in_line(), label], [TEXT_WIDTH - 2, 2], looks)
            case Picture():
                self._picture(block)
            case Signatures():
                self._signatures(block)

    def _facts(self, facts: Facts) -> None:
        left = layout.label_width(facts)
        for label, value in facts.rows:
            looks = [_PLAIN, Look(frame="" if value else "line")]
            self._cells([label, value], [left, TEXT_WIDTH - left], looks)

    def _table(self, fitted: FittedTable) -> None:
        table, size = fitted.table, fitted.size
        aligns = ["right" if letter == "r" else "left" for letter in table.layout]
        heading = [Look(size, True, "center", "heading")] * len(aligns)
        self._make_room(_HEADING_NEEDS - 1)
        if table.caption:
            self._line(table.caption, _PLAIN)
        self._cells(table.header, fitted.widths, heading)
        for index, row in enumerate(table.rows):
            bold = table.is_bold(index)
            if self._make_room(fitted.row_height(row, bold=bold)):
                self._cells(table.header, fitted.widths, heading)
            if table.spans(row):
                self._line(row[0], Look(size, bold, frame="box"))
            else:
                self._cells(row, fitted.widths, [Look(size, bold, side, "box") for side in aligns])

    def _picture(self, picture: Picture) -> None:
        self._make_room(_ENLARGED * picture.height + 1.5)
        image = Image(BytesIO(picture.content))
        scale = 0.98 * _ENLARGED * _PIXELS_A_CM
        image.width, image.height = round(scale * picture.width), round(scale * picture.height)
        indent = int(_COLUMNS * (1 - picture.width / TEXT_WIDTH) / 2)
        self._page.add_image(image, f"{get_column_letter(indent + 1)}{self._row}")
        self._skip(_ENLARGED * picture.height)
        self._line(picture.caption, _CENTRED)

    def _signatures(self, signatures: Signatures) -> None:
        widths, hints = layout.SIGNATURE_WIDTHS, layout.signature_hints(self._t)
        self._make_room(2 * len(signatures.roles))
        for role, name in signatures.lines():
            self._skip(2 * _GAP)
            self._cells([role, "", "", name], widths, [_PLAIN, _CENTRED._replace(frame="line")] * 2)
            self._cells(hints, widths, [Look(layout.HINT_SIZE, align="center")] * len(hints))

    def _line(self, text: str, look: Look) -> None:
        self._cells([text], [TEXT_WIDTH], [look])

    def _cells(self, texts: Sequence[str], widths: Sequence[float], looks: Sequence[Look]) -> None:
        """One row, with the height that a merged cell does not take by itself."""
        edges = [round(edge / TEXT_WIDTH * _COLUMNS) for edge in accumulate(widths, initial=0.0)]
        height = layout.PADDING + max(
            measuring.height(text, look.size, width - 2 * layout.PADDING, bold=look.bold)
            for text, width, look in zip(texts, widths, looks, strict=True)
        )
        self._make_room(height)
        top = self._row
        self._skip(height)
        for text, look, (left, right) in zip(texts, looks, pairwise(edges), strict=True):
            self._pen.put(text, look, top, left + 1, rows=self._row - top, columns=right - left)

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
