from pathlib import Path
from typing import Annotated, Literal, Unpack

from typer import Option

import teplomer
from daq.files.hints import Hints
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Lang, TestFile
from teplomer.cli.output import tell_written
from teplomer.cli.reader_flags import reader_flags

_EXAMPLES = """\
teplomer init wall.toml
teplomer init panel.toml --kind chamber
teplomer init wall.toml --from logger.csv"""


@app.command(epilog=_EXAMPLES)
@reader_flags
def init(
    test: TestFile,
    kind: Annotated[
        Literal["field", "chamber"], Option(help="A wall in the weather, or panels in a chamber.")
    ] = "field",
    sources: Annotated[
        list[Path] | None,
        Option(
            "--from", metavar="FILE", help="Draft the channels from this file. May be repeated."
        ),
    ] = None,
    lang: Lang = None,
    **hints: Unpack[Hints],
) -> None:
    """Write a commented description to start from."""
    path = teplomer.init(test, kind=kind, from_files=sources or (), lang=lang, **hints)
    t = Translator(lang)
    tell_written(t, path)
