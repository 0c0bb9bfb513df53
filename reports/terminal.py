"""A document on the terminal. Pictures and signature lines are left out."""

from rich import box
from rich.console import Console, Group, RenderableType
from rich.table import Column
from rich.table import Table as RichTable
from rich.text import Text

from reports.document import (
    Block,
    Document,
    Facts,
    Formula,
    Heading,
    Listing,
    Notice,
    Paragraph,
    Table,
)
from reports.text import printable

_WIDTH_IN_A_FILE = 120


def print_document(document: Document) -> None:
    console = Console(highlight=False)
    if not console.is_terminal:
        console.width = max(console.width, _WIDTH_IN_A_FILE)
    console.print(_text(document.title, "bold"))
    for block in document.blocks:
        if (shown := renderable(block)) is not None:
            console.print(shown, soft_wrap=isinstance(block, Listing))


def renderable(block: Block) -> RenderableType | None:
    match block:
        case Heading(text):
            return _text(f"\n{text}", "bold")
        case Paragraph(text) | Listing(text):
            return _text(text)
        case Formula():
            return _text(f"{block.in_line()}   {block.label}".rstrip())
        case Notice(text, alarm):
            return _text(text, "bold red" if alarm else "bold green")
        case Facts(rows):
            grid = RichTable.grid(Column(overflow="fold"), Column(overflow="fold"), padding=(0, 2))
            for row in rows:
                grid.add_row(*map(_text, row))
            return grid
        case Table(caption=caption):
            return Group(_text(f"\n{caption}"), _table(block)) if caption else _table(block)
    return None


def _text(text: str, style: str = "") -> Text:
    return Text(printable(text), style=style)


def _table(block: Table) -> RichTable:
    table = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, (title, letter) in enumerate(zip(block.header, block.layout, strict=True)):
        # A number is never folded or cut; its heading gives way instead.
        widest = max((len(row[index]) for row in block.rows if not block.spans(row)), default=0)
        table.add_column(
            _text(title),
            justify="right" if letter == "r" else "left",
            min_width=None if letter == "L" else widest,
            overflow="fold",
        )
    for index, row in enumerate(block.rows):
        table.add_row(*map(_text, row), style="bold" if block.is_bold(index) else None)
    return table
