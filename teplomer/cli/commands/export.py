from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, Lang, TestFile
from teplomer.cli.output import tell_written


@app.command(epilog="teplomer export wall.toml readings.csv")
def export(
    test: TestFile,
    out: Annotated[Path, Argument(metavar="OUT.csv", help="The file to write.")],
    raw: Annotated[
        bool, Option("--raw", help="Give values as the instruments did: mV, Ω, uncorrected.")
    ] = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Write a test's readings as CSV."""
    t = Translator(lang)
    tell_written(t, teplomer.export(test, out, raw=raw, db=db))
