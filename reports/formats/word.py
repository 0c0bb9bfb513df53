"""A blank Word file with the protocol's styles, and the markup that python-docx has no call for."""

from collections.abc import Sequence
from datetime import UTC, datetime
from io import BytesIO
from typing import Any, NamedTuple

import docx
from docx.document import Document as Word
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH as Align
from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Cm, Pt
from docx.table import Table, _Cell, _Row
from docx.text.paragraph import Paragraph

from reports.document import Fraction, Root, Term
from reports.formats import layout
from reports.formats.layout import FACE
from reports.text import runs

SIDES = ("top", "left", "bottom", "right")

_A4 = (21.0, 29.7)
_LOCALES = {"ru": "ru-RU", "en": "en-GB"}


class _Style(NamedTuple):
    """Sizes and spaces are in points."""

    size: float = layout.TEXT_SIZE
    before: float = 0
    after: float = 0
    bold: bool = False
    centred: bool = False
    with_next: bool = False
    italic: bool = False


_STYLES = {
    "Normal": _Style(after=5),
    "Title": _Style(layout.TITLE_SIZE, 10, 4, bold=True, centred=True),
    "Subtitle": _Style(after=10, centred=True),
    "Heading 1": _Style(layout.heading_size(1), 12, 5, bold=True, with_next=True),
    "Heading 2": _Style(layout.heading_size(2), 9, 4, bold=True, with_next=True),
    "Heading 3": _Style(layout.heading_size(3), 6, 2, with_next=True, italic=True),
    "Caption": _Style(after=8, centred=True),
    "Footer": _Style(layout.SMALL_SIZE),
    "Table Caption": _Style(before=4, after=3, with_next=True),
    "Cell": _Style(before=1, after=1),
    "Gap": _Style(size=4),
    "Note": _Style(layout.SMALL_SIZE, after=4),
    "Notice": _Style(before=8, after=8, bold=True),
    "Listing": _Style(layout.SMALL_SIZE, after=6),
    "Picture": _Style(before=6, after=3, centred=True, with_next=True),
    "Letterhead": _Style(layout.SMALL_SIZE, centred=True),
    "Approval": _Style(after=4),
}


def blank(language: str) -> Word:
    file = docx.Document()
    page = file.sections[0]
    page.page_width, page.page_height = map(Cm, _A4)
    page.left_margin, page.right_margin = Cm(layout.LEFT), Cm(layout.RIGHT)
    page.top_margin, page.bottom_margin = Cm(layout.TOP), Cm(layout.BOTTOM)
    page.footer_distance = Cm(layout.BOTTOM / 2)
    for name, style in _STYLES.items():
        _define(file, name, style, language)
    file.styles["Listing"].font.name = "Courier New"
    indent = Cm(layout.TEXT_WIDTH - layout.APPROVAL_WIDTH)
    file.styles["Approval"].paragraph_format.left_indent = indent
    stops = file.styles["Footer"].paragraph_format.tab_stops
    stops.add_tab_stop(Cm(layout.TEXT_WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    about = file.core_properties
    about.author = about.last_modified_by = "Teplomer"
    about.comments = ""
    about.created = about.modified = datetime.now(UTC)
    return file


def _define(file: Word, name: str, style: _Style, language: str) -> None:
    styles = file.styles
    target = styles[name] if name in styles else styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
    # Drops the colours, rules and theme fonts of python-docx's own template.
    target.element.remove_all("w:pPr", "w:rPr")
    target.font.name, target.font.size, target.font.bold = FACE, Pt(style.size), style.bold
    target.font.italic = style.italic
    target.element.rPr.append(_element("w:lang", val=_LOCALES[language]))
    form = target.paragraph_format
    form.space_before, form.space_after, form.line_spacing = Pt(style.before), Pt(style.after), 1
    form.alignment = Align.CENTER if style.centred else Align.LEFT
    form.keep_with_next = style.with_next
    if name.startswith("Heading"):
        target.element.pPr.append(_element("w:outlineLvl", val=int(name[-1]) - 1))


def set_style(paragraph: Paragraph, name: str) -> None:
    """By its id: python-docx would search all styles for each of thousands of cells."""
    paragraph._p.style = name.replace(" ", "")


def frame(paragraph: Paragraph, sides: Sequence[str], points: float) -> None:
    lines = [_element(f"w:{side}", val="single", sz=round(8 * points), space=4) for side in sides]
    paragraph._p.get_or_add_pPr().append(_element("w:pBdr", *lines))


def field(paragraph: Paragraph, code: str) -> None:
    paragraph._p.append(_element("w:fldSimple", paragraph.add_run("1")._r, instr=code))


def picture(paragraph: Paragraph, content: bytes, cm: float) -> None:
    shape = paragraph.add_run().add_picture(BytesIO(content), Cm(cm))
    # Unless told, LibreOffice keeps a margin that pushes a wide picture off the text.
    shape._inline.attrib.update({"distL": "0", "distR": "0"})


def pad_cells(table: Table, cm: float) -> None:
    sides = [_element(f"w:{side}", w=Cm(cm).twips, type="dxa") for side in ("left", "right")]
    table._tbl.tblPr.insert_element_before(_element("w:tblCellMar", *sides), "w:tblLook")


def add_row(table: Table) -> _Row:
    row: _Row = table.add_row()  # type: ignore[no-untyped-call]
    return row


def keep_row(row: _Row, *, repeat: bool = False) -> None:
    """On one page; with `repeat`, at the top of each."""
    properties = row._tr.get_or_add_trPr()
    properties.append(_element("w:cantSplit"))
    if repeat:
        properties.append(_element("w:tblHeader"))


def shade(cell: _Cell) -> None:
    _style_cell(cell, _element("w:shd", val="clear", fill="F0F0F0"))


def underline(cell: _Cell) -> None:
    _style_cell(cell, _element("w:tcBorders", _element("w:bottom", val="single", sz=4)))


def equation(paragraph: Paragraph, terms: Sequence[Term]) -> None:
    paragraph._p.append(_element("m:oMath", *_math(terms)))


def _math(terms: Sequence[Term]) -> list[Any]:
    parts = []
    for term in terms:
        match term:
            case Fraction(top, bottom):
                halves = _element("m:num", *_symbols(top)), _element("m:den", *_symbols(bottom))
                parts.append(_element("m:f", *halves))
            case Root(inner):
                square = _element("m:radPr", _element("m:degHide", val=1)), _element("m:deg")
                parts.append(_element("m:rad", *square, _element("m:e", *_math(inner))))
            case _:
                parts += _symbols(term)
    return parts


def _symbols(text: str) -> list[Any]:
    parts: list[Any] = []
    for letters, position in runs(text):
        part = _math_text(letters)
        if position:
            base = _element("m:e", parts.pop() if parts else _math_text(""))
            index = "m:sub" if position == "sub" else "m:sup"
            part = _element(
                "m:sSub" if position == "sub" else "m:sSup", base, _element(index, part)
            )
        parts.append(part)
    return parts


def _math_text(letters: str) -> Any:
    """As ordinary text, or Word would put a space after a decimal comma."""
    content = _element("m:t")
    content.text = letters
    content.set(qn("xml:space"), "preserve")
    return _element("m:r", _element("m:rPr", _element("m:nor")), content)


def _style_cell(cell: _Cell, style: Any) -> None:
    cell._tc.get_or_add_tcPr().insert_element_before(style, "w:vAlign")


def _element(tag: str, *children: Any, **attributes: object) -> Any:
    space = tag.partition(":")[0]
    element = OxmlElement(tag, {qn(f"{space}:{k}"): str(v) for k, v in attributes.items()})
    element.extend(children)
    return element
