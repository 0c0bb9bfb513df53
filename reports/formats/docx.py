"""DOCX for a lab to edit: named styles, real tables, Word's own equations and page numbers."""

from collections.abc import Sequence
from io import BytesIO
from itertools import pairwise

from docx.document import Document as Word
from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT as Vertical
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.shared import Cm, Pt
from docx.table import Table as WordTable
from docx.table import _Cell
from docx.text.paragraph import Paragraph as WordParagraph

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
from reports.formats import layout, word
from reports.formats.layout import TEXT_WIDTH, FittedTable, Laid
from reports.language import Translator
from reports.text import join, printable, runs

_FORMULA_LABEL_WIDTH = 1.8


def render(document: Document) -> bytes:
    t = Translator(document.language)
    file = word.blank(document.language)
    file.core_properties.title = printable(document.title)[:255]
    _head(file, document)
    _footer(file, document.footer, t)
    for block, following in pairwise([*layout.laid_out(document), None]):
        assert block
        _block(file, block, t)
        if isinstance(block, Paragraph) and not block.small and isinstance(following, FittedTable):
            file.paragraphs[-1].paragraph_format.keep_with_next = True
    content = BytesIO()
    file.save(content)
    return content.getvalue()


def _head(file: Word, document: Document) -> None:
    for index, line in enumerate(document.letterhead):
        paragraph = _add(
            file, line, "Letterhead", bold=index == 0, size=None if index else layout.TEXT_SIZE
        )
        if index == len(document.letterhead) - 1:
            word.frame(paragraph, ["bottom"], 0.75)
            paragraph.paragraph_format.space_after = Pt(8)
    for line in document.approval:
        _add(file, line, "Approval")
    _add(file, document.title, "Title")
    if document.subtitle:
        _add(file, document.subtitle, "Subtitle")


def _footer(file: Word, text: str, t: Translator) -> None:
    paragraph = file.sections[0].footer.paragraphs[0]
    word.frame(paragraph, ["top"], 0.5)
    before, between, after = layout.page_words(t)
    _write(paragraph, text)
    paragraph.add_run(f"\t{before}")
    word.field(paragraph, "PAGE")
    paragraph.add_run(between)
    word.field(paragraph, "NUMPAGES")
    paragraph.add_run(after)


def _block(file: Word, block: Laid, t: Translator) -> None:
    match block:
        case Heading(text, level, new_page):
            paragraph = _add(file, text, f"Heading {min(level, len(layout.HEADING_SIZES))}")
            paragraph.paragraph_format.page_break_before = new_page or None
        case Paragraph(text, small):
            _add(file, text, "Note" if small else "Normal")
        case Listing(text):
            _add(file, text, "Listing")
        case Notice(text, alarm):
            word.frame(_add(file, text, "Notice"), word.SIDES, 2.25 if alarm else 0.75)
        case Facts():
            _facts(file, block)
        case FittedTable():
            _table(file, block)
        case Formula():
            _formula(file, block)
        case Picture(content, caption, width):
            word.picture(file.add_paragraph(style="Picture"), content, width)
            _add(file, caption, "Caption")
        case Signatures():
            _signatures(file, block, t)


def _facts(file: Word, facts: Facts) -> None:
    left = layout.label_width(facts)
    grid = _grid(file, (left, TEXT_WIDTH - left))
    short = layout.is_short(facts)
    for index, (label, value) in enumerate(facts.rows, 1):
        cells = word.add_row(grid).cells
        kept = short and index < len(facts.rows)
        _fill(cells[0], label).paragraph_format.keep_with_next = kept or None
        _fill(cells[1], value)
        if not value:
            word.underline(cells[1])


def _table(file: Word, fitted: FittedTable) -> None:
    table = fitted.table
    first_kept = 0 if fitted.is_short else len(table.rows) - table.totals - 1
    if table.caption:
        _add(file, table.caption, "Table Caption")
    grid = _grid(file, fitted.widths, "Table Grid")
    aligns = [Align.RIGHT if letter == "r" else Align.LEFT for letter in table.layout]
    for index, texts in enumerate((table.header, *table.rows), -1):
        heading, spans = index < 0, table.spans(texts)
        row = word.add_row(grid)
        cells = row.cells
        if spans:
            cells[0].merge(cells[-1])
        for cell, text, align in zip(cells, texts, aligns, strict=False):
            paragraph = _fill(cell, text, bold=heading or table.is_bold(index), size=fitted.size)
            paragraph.alignment = Align.CENTER if heading else Align.LEFT if spans else align
            if heading or spans or first_kept <= index < len(table.rows) - 1:
                paragraph.paragraph_format.keep_with_next = True
            if heading:
                word.shade(cell)
            cell.vertical_alignment = Vertical.CENTER
        word.keep_row(row, repeat=heading)


def _formula(file: Word, formula: Formula) -> None:
    grid = _grid(file, (TEXT_WIDTH - _FORMULA_LABEL_WIDTH, _FORMULA_LABEL_WIDTH))
    row = word.add_row(grid)
    word.keep_row(row)
    body, label = row.cells
    paragraph = body.paragraphs[0]
    paragraph.paragraph_format.left_indent = Cm(0.4)
    for index, step in enumerate(formula.steps):
        if index:
            paragraph.add_run(" =\u00a0")
        # Plain text stays out of the equation, so that it can wrap.
        texts = [term for term in step if isinstance(term, str)]
        if len(texts) == len(step):
            _write(paragraph, join(texts))
        else:
            word.equation(paragraph, step)
    _fill(label, formula.label).alignment = Align.RIGHT
    label.vertical_alignment = Vertical.CENTER


def _signatures(file: Word, signatures: Signatures, t: Translator) -> None:
    # Signatures never stand on a page with nothing that they sign.
    for paragraph in file.paragraphs[-2:]:
        paragraph.paragraph_format.keep_with_next = True
    grid = _grid(file, layout.SIGNATURE_WIDTHS)
    for role, name in signatures.lines():
        line, hints = word.add_row(grid), word.add_row(grid)
        line.height = Cm(1.1)
        word.keep_row(line)
        for cell, text in zip(line.cells, (role, "", "", name), strict=True):
            _fill(cell, text)
            cell.vertical_alignment = Vertical.BOTTOM
        for cell in line.cells[1::2]:
            word.underline(cell)
            cell.paragraphs[0].alignment = Align.CENTER
        for cell, text in zip(hints.cells, layout.signature_hints(t), strict=True):
            _fill(cell, text, size=layout.HINT_SIZE).alignment = Align.CENTER
    for row in list(grid.rows)[:-1]:
        for cell in row.cells:
            cell.paragraphs[0].paragraph_format.keep_with_next = True


def _grid(file: Word, widths: Sequence[float], style: str | None = None) -> WordTable:
    grid: WordTable = file.add_table(0, len(widths), style)
    grid.autofit = False
    word.pad_cells(grid, layout.PADDING)
    for column, width in zip(grid.columns, widths, strict=True):
        column.width = Cm(width)
    # Word joins tables that touch.
    file.add_paragraph(style="Gap")
    return grid


def _fill(
    cell: _Cell, text: str, *, bold: bool = False, size: float | None = None
) -> WordParagraph:
    paragraph: WordParagraph = cell.paragraphs[0]
    word.set_style(paragraph, "Cell")
    _write(paragraph, text, bold, size)
    return paragraph


def _add(
    file: Word, text: str, style: str, *, bold: bool = False, size: float | None = None
) -> WordParagraph:
    paragraph = file.add_paragraph()
    word.set_style(paragraph, style)
    _write(paragraph, text, bold, size)
    return paragraph


def _write(
    paragraph: WordParagraph, text: str, bold: bool = False, size: float | None = None
) -> None:
    for letters, position in runs(text):
        font = paragraph.add_run(letters).font
        if bold:
            font.bold = True
        if size:
            font.size = Pt(size)
        if position == "sub":
            font.subscript = True
        elif position == "super":
            font.superscript = True
