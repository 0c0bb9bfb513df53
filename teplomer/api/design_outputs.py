"""The files that a calculation ends in."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from reports.document import Document, Plot
from reports.formats import check_format, write_document
from reports.language import Translator
from reports.output import check_ending, write_file
from teplomer import __version__
from teplomer.api import FilePath


@dataclass(frozen=True)
class Outputs:
    """A calculation sheet and a picture, each optional. Wrong endings are refused at once."""

    source: FilePath
    sheet: FilePath | None
    picture: FilePath | None
    t: Translator

    def __post_init__(self) -> None:
        if self.sheet:
            check_format(Path(self.sheet))
        if self.picture:
            check_ending(self.picture, ".png", ".svg", ".pdf")

    def write(self, sheet: Callable[[str], Document], plot: Plot) -> None:
        """`sheet` makes the document from its footer."""
        if self.sheet:
            footer = f"{Path(self.source).name} · Teplomer {__version__}"
            write_document(sheet(footer), Path(self.sheet))
        if self.picture:
            from reports.plotting import render

            path = Path(self.picture)
            write_file(path, render(plot, self.t, path.suffix.lower().lstrip(".")))
