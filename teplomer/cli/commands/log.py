from typing import Annotated

from typer import Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, Lang, TestFile
from teplomer.cli.stopping import until_stopped


@app.command(epilog="teplomer log wall.toml")
def log(
    test: TestFile,
    scans: Annotated[int | None, Option(min=1, help="Stop after this many scans.")] = None,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Poll the instruments on schedule and store the readings."""
    from teplomer.cli.logger_screen import logger_screen

    with until_stopped(), logger_screen(Translator(lang)) as callbacks:
        teplomer.log(test, scans=scans, db=db, **callbacks)
