"""A document on the terminal. Plots and signature lines are left out."""

from rich import box
from rich.console import Console, RenderableType
from rich.table import Table as RichTable
from rich.text import Text

from reports.document import Block, Document, Facts, Heading, Notice, Paragraph, Table

_WIDTH_IN_A_FILE = 120


def print_document(document: Document) -> None:
    console = Console(highlight=False)
    if not console.is_terminal:
        console.width = max(console.width, _WIDTH_IN_A_FILE)
    console.print(Text(document.title, style="bold"))
    for block in document.blocks:
        if (shown := renderable(block)) is not None:
            console.print(shown)


def renderable(block: Block) -> RenderableType | None:
    match block:
        case Heading(text):
            return Text(f"\n{text}", style="bold")
        case Paragraph(text):
            return Text(text)
        case Notice(text, alarm):
            return Text(text, style="bold red" if alarm else "bold green")
        case Facts(rows):
            grid = RichTable.grid(padding=(0, 2))
            for row in rows:
                grid.add_row(*map(Text, row))
            return grid
        case Table():
            return _table(block)
    return None


def _table(block: Table) -> RichTable:
    table = RichTable(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for index, (title, letter) in enumerate(zip(block.header, block.layout, strict=True)):
        # A number is never folded or cut; its heading gives way instead.
        widest = max((len(row[index]) for row in block.rows), default=0)
        table.add_column(
            Text(title),
            justify="right" if letter == "r" else "left",
            min_width=None if letter == "L" else widest,
            overflow="fold",
        )
    for row in block.rows:
        table.add_row(*map(Text, row))
    return table
