"""What the formats for paper share: numbered captions, drawn plots and tables that fit the page."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from reports import plotting
from reports.document import Document, Facts, Picture, Plot, Prose, Table
from reports.formats import measuring
from reports.language import Translator

# A4 with room for binding, in cm.
TEXT_WIDTH = plotting.WIDTH
LEFT, RIGHT, TOP, BOTTOM = 2.5, 1.5, 1.8, 2.2
APPROVAL_WIDTH = 7.5
SIGNATURE_WIDTHS = (7.0, 4.0, 0.5, 5.5)  # role, signature, space, name
PADDING = 0.12  # on each side of a cell

FACE = "Times New Roman"  # where the reader's own fonts are used
TITLE_SIZE, TEXT_SIZE, SMALL_SIZE, HINT_SIZE = 15.0, 11.0, 9.0, 8.0
HEADING_SIZES = (12.5, 11.0, 10.5)

_TABLE_SIZES = (10.0, 9.0, 8.0)
_NARROWEST = 0.4
_NARROWEST_TEXT = 3.0  # for a column that wraps
_WIDEST_UNWRAPPED = 4.5
_TALLEST_UNBROKEN = 7.0
_USUAL_LABEL, _WIDEST_LABEL = 7.2, 12.0


@dataclass(frozen=True)
class FittedTable:
    """`widths` add up to the width of the text."""

    table: Table
    widths: Sequence[float]
    size: float

    def row_height(self, row: Sequence[str], *, bold: bool = False) -> float:
        widths = [TEXT_WIDTH] if self.table.spans(row) else self.widths
        return PADDING + max(
            measuring.height(cell, self.size, width - 2 * PADDING, bold=bold)
            for cell, width in zip(row, widths, strict=True)
        )

    @property
    def is_short(self) -> bool:
        """Whether to keep it on one page."""
        return sum(map(self.row_height, self.table.rows)) < _TALLEST_UNBROKEN


Laid = Prose | FittedTable | Picture


def laid_out(document: Document) -> Iterator[Laid]:
    t = Translator(document.language)
    tables, figures = count(1), count(1)
    for block in document.blocks:
        if isinstance(block, Plot):
            block = Picture(plotting.render(block, t), block.caption, TEXT_WIDTH, block.height)
        if isinstance(block, Picture):
            caption = t("Figure {number} — {text}", number=next(figures), text=block.caption)
            yield replace(block, caption=caption)
        elif isinstance(block, Table) and block.caption:
            caption = t("Table {number} — {text}", number=next(tables), text=block.caption)
            yield from fit(replace(block, caption=caption))
        elif isinstance(block, Table):
            yield from fit(block)
        else:
            yield block


def heading_size(level: int) -> float:
    return HEADING_SIZES[min(level, len(HEADING_SIZES)) - 1]


def signature_hints(t: Translator) -> list[str]:
    return ["", t("(signature)"), "", t("(name)")]


def page_words(t: Translator) -> list[str]:
    """What stands before, between and after the page's number and the number of pages."""
    return t("Page {page} of {pages}", page="\n", pages="\n").split("\n")


def label_width(facts: Facts) -> float:
    """The usual one, so that lists line up, unless long labels have short values."""
    labels, values = (
        max((measuring.width(row[side], TEXT_SIZE) for row in facts.rows), default=0) + 0.3
        for side in (0, 1)
    )
    return max(_USUAL_LABEL, min(labels, TEXT_WIDTH - values, _WIDEST_LABEL))


def is_short(facts: Facts) -> bool:
    """Whether to keep them on one page."""
    room = TEXT_WIDTH - label_width(facts)
    return (
        sum(measuring.height(value, TEXT_SIZE, room) for _, value in facts.rows)
        < _TALLEST_UNBROKEN / 1.5
    )


def fit(table: Table) -> list[FittedTable]:
    """In the largest type that fits; failing that, in parts that repeat the first column."""
    for size in _TABLE_SIZES:
        least, wished = zip(*_needs(table, size), strict=True)
        if sum(least) <= TEXT_WIDTH:
            return [FittedTable(table, _share(least, wished), size)]
    half = (len(table.layout) + 1) // 2
    first = _columns(table, range(half))
    second = replace(_columns(table, [0, *range(half, len(table.layout))]), caption="")
    return fit(first) + fit(second)


def _needs(table: Table, size: float) -> Iterator[tuple[float, float]]:
    """Each column's least width, and the width at which it would be content."""
    rows = [(row, table.is_bold(n)) for n, row in enumerate(table.rows) if not table.spans(row)]
    for index, (title, letter) in enumerate(zip(table.header, table.layout, strict=True)):
        cells = {(row[index], bold) for row, bold in rows}
        whole = max((measuring.width(cell, size, bold=bold) for cell, bold in cells), default=0)
        words = [measuring.longest_word(cell, size, bold=bold) for cell, bold in cells]
        wrapped = max(min(whole, _NARROWEST_TEXT), *words, 0)
        least = max(
            wrapped if letter == "L" else whole, measuring.longest_word(title, size, bold=True)
        )
        least = min(max(least, _NARROWEST), _WIDEST_UNWRAPPED)
        two_lines = 0.65 * measuring.width(title, size, bold=True)
        yield least + 2 * PADDING, max(least, whole, two_lines) + 2 * PADDING


def _share(least: Sequence[float], wished: Sequence[float]) -> list[float]:
    """Spare width goes to the columns that wish for it, and the rest to all in proportion."""
    widths = list(least)
    wishes = sorted(
        (wish - low, n) for n, (low, wish) in enumerate(zip(least, wished, strict=True))
    )
    for rank, (wish, index) in enumerate(wishes):
        if wish > 0:
            # By the root, so that one long text does not starve its neighbours.
            part = math.sqrt(wish) / sum(math.sqrt(other) for other, _ in wishes[rank:])
            widths[index] += min(wish, part * (TEXT_WIDTH - sum(widths)))
    return [width * TEXT_WIDTH / sum(widths) for width in widths]


def _columns(table: Table, indices: Sequence[int]) -> Table:
    def picked(row: Sequence[str]) -> Sequence[str]:
        return row if table.spans(row) else [row[index] for index in indices]

    rows = [picked(row) for row in table.rows]
    return replace(
        table, header=picked(table.header), rows=rows, layout="".join(picked(table.layout))
    )
