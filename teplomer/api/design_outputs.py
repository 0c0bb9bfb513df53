"""The files that a design calculation starts from and ends in."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib.resources import files
from os import PathLike
from pathlib import Path

from envelope.messages import InputError
from reports.document import Document, Plot
from reports.formats import check_format, write_document
from reports.language import Translator
from reports.output import write_file
from teplomer import __version__

FilePath = str | PathLike[str]

_PICTURES = (".png", ".svg", ".pdf")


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
        if self.picture and Path(self.picture).suffix.lower() not in _PICTURES:
            raise InputError(
                "{path}: unknown format. End the name with one of: {endings}.",
                path=self.picture,
                endings=_PICTURES,
            )

    def write(self, sheet: Callable[[str], Document], plot: Plot) -> None:
        """`sheet` makes the document from its footer."""
        if self.sheet:
            footer = f"{Path(self.source).name} · Teplomer {__version__}"
            write_document(sheet(footer), Path(self.sheet))
        if self.picture:
            from reports.plotting import render

            path = Path(self.picture)
            write_file(path, render(plot, self.t, path.suffix.lower().lstrip(".")))


def write_example(name: str, path: Path, t: Translator) -> None:
    """Copy a shipped example, in the reader's language where it has one. Nothing is replaced."""
    if path.exists():
        raise InputError(
            "{path} already exists and is left as it is. Choose another name.", path=path
        )
    folder = files("teplomer.config") / "examples"
    translated = folder / f"{name}.{t.language}.toml"
    write_file(path, (translated if translated.is_file() else folder / f"{name}.toml").read_bytes())
