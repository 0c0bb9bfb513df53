from pathlib import Path
from typing import Annotated, Unpack

from typer import Option

import teplomer
from daq.files.hints import Hints
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Lang, TestFile
from teplomer.cli.output import warn
from teplomer.cli.reader_flags import reader_flags


@app.command(epilog="teplomer init wall.toml\nteplomer init wall.toml --from logger.csv")
@reader_flags
def init(
    test: TestFile,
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
    t = Translator(lang)
    warn(
        t("Written: {path}", path=teplomer.init(test, from_files=sources or (), lang=lang, **hints))
    )
