"""What the design calculations' commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from reports.language import Translator
from teplomer.cli.output import tell_written

DesignFile = Annotated[Path, Argument(metavar="FILE.toml", help="What is to be calculated.")]
Sheet = Annotated[
    Path | None,
    Option("--out", "-o", metavar="SHEET.pdf", help="Write the calculation sheet to this file."),
]
Picture = Annotated[
    Path | None, Option(metavar="PLOT.png", help="Write the plot to this file: PNG, SVG or PDF.")
]


def start_from_example(name: str | None, path: Path, t: Translator) -> None:
    if name:
        from teplomer.api.starting import write_example

        write_example(name, path, t)
        tell_written(t, path)
