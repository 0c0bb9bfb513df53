"""PDF through Typst. Text reaches the template as JSON, so none of it is read as markup."""

import json
import re
from collections.abc import Sequence
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import typst

from reports.document import (
    Document,
    Facts,
    Formula,
    Fraction,
    Heading,
    Listing,
    Notice,
    Paragraph,
    Picture,
    Root,
    Signatures,
    Term,
)
from reports.formats import layout, measuring
from reports.formats.layout import TEXT_SIZE, TEXT_WIDTH, FittedTable, Laid
from reports.language import Translator
from reports.text import printable, runs

Data = dict[str, Any]

# Typst's own fonts have Latin, Greek, Cyrillic and the signs. Looking for others takes time.
_OTHER_SCRIPTS = re.compile("[\u0530-\u1cff\u2e00-\U0010ffff]")
_MAY_BREAK = "\u200b"


def render(document: Document) -> bytes:
    t = Translator(document.language)
    with TemporaryDirectory() as name:
        folder = Path(name)
        blocks = [_block(b, folder / str(n), t) for n, b in enumerate(layout.laid_out(document))]
        data = json.dumps({**_frame(document, t), "blocks": blocks}, ensure_ascii=False)
        source = folder / "document.typ"
        source.write_bytes((files("reports.formats") / source.name).read_bytes())
        return typst.compile(
            str(source),
            sys_inputs={"document": data},
            ignore_system_fonts=not _OTHER_SCRIPTS.search(data),
        )


def _frame(document: Document, t: Translator) -> Data:
    return {
        "name": printable(document.title),
        "language": document.language,
        "title": _text(document.title, size=layout.TITLE_SIZE, bold=True),
        "subtitle": _text(document.subtitle),
        "letterhead": [_text(line, bold=True) for line in document.letterhead],
        "approval": [_text(line, layout.APPROVAL_WIDTH) for line in document.approval],
        "footer": _text(document.footer, TEXT_WIDTH / 2, layout.SMALL_SIZE),
        "page": layout.page_words(t),
        "measures": {name: value for name, value in vars(layout).items() if name.isupper()},
    }


def _block(block: Laid, picture: Path, t: Translator) -> Data:
    data: Data = {"kind": type(block).__name__}
    match block:
        case Heading(text, level, new_page):
            size = layout.heading_size(level)
            data |= {"text": _text(text, size=size, bold=True), "level": level, "size": size}
            data["new-page"] = new_page
        case Paragraph(text, small):
            data |= {"text": _text(text), "small": small}
        case Listing(text):
            data["text"] = printable(text)
        case Notice(text, alarm):
            data |= {"text": _text(text, TEXT_WIDTH - 1, bold=True), "alarm": alarm}
        case Facts(rows):
            data["short"] = layout.is_short(block)
            data["label-width"] = left = layout.label_width(block)
            data["rows"] = [[_text(a, left - 0.4), _text(b, TEXT_WIDTH - left)] for a, b in rows]
        case FittedTable():
            data |= _table(block)
        case Formula(steps, label):
            data |= {"steps": [_terms(step) for step in steps], "label": _text(label)}
        case Picture(content, caption, width):
            picture.write_bytes(content)
            data |= {"file": picture.name, "caption": _text(caption), "width": width}
        case Signatures():
            room = layout.SIGNATURE_WIDTHS[-1]
            data["rows"] = [[_text(cell, room) for cell in line] for line in block.lines()]
            data["hints"] = layout.signature_hints(t)
    return data


def _table(fitted: FittedTable) -> Data:
    table = fitted.table

    def cells(row: Sequence[str], bold: bool) -> Data:
        rooms = [TEXT_WIDTH] if table.spans(row) else fitted.widths
        texts = [
            _text(cell, room - 2 * layout.PADDING, fitted.size, bold)
            for cell, room in zip(row, rooms, strict=True)
        ]
        return {"cells": texts, "bold": bold, "tall": fitted.row_height(row) > 10}

    return {
        "caption": _text(table.caption),
        "header": cells(table.header, True),
        "rows": [cells(row, table.is_bold(index)) for index, row in enumerate(table.rows)],
        "layout": table.layout,
        # The totals take a row with them to a new page.
        "last": table.totals + 1 if 0 < table.totals < len(table.rows) else 0,
        "widths": fitted.widths,
        "size": fitted.size,
        "short": fitted.is_short,
    }


def _terms(terms: Sequence[Term]) -> list[Data]:
    def one(term: Term) -> Data:
        match term:
            case Fraction(top, bottom):
                return {"top": _text(top), "bottom": _text(bottom)}
            case Root(inner):
                return {"root": _terms(inner)}
        return {"text": _text(term)}

    return [one(term) for term in terms]


def _text(
    text: str, room: float = TEXT_WIDTH, size: float = TEXT_SIZE, bold: bool = False
) -> list[tuple[str, str]]:
    """Runs in which a word too long for its line may break anywhere, as Typst would not let it."""

    def breakable(word: re.Match[str]) -> str:
        fits = measuring.width(word[0], size, bold=bold) <= room + layout.PADDING / 2
        return word[0] if fits else _MAY_BREAK.join(word[0])

    return [(re.sub(r"[^ \n]{6,}", breakable, piece), at) for piece, at in runs(text) if piece]
