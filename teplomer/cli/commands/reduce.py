from typing import Annotated

from typer import Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Daily, Db, End, Json, Lang, Start, TestFile
from teplomer.cli.output import show


@app.command(
    epilog="teplomer reduce wall.toml --from 2026-01-12\nteplomer reduce wall.toml --early"
)
def reduce(
    test: TestFile,
    start: Start = None,
    end: End = None,
    early: Annotated[
        bool,
        Option("--early", help="Add ISO 9869-1, the dynamic fit and whether the test can stop."),
    ] = False,
    daily: Daily = False,
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Compute a test's result by GOST 26254-84."""
    from reports.protocol.summary import summary_document

    t = Translator(lang)
    result = teplomer.reduce(test, db=db, start=start, end=end, early=early, daily=daily)
    show(result, lambda: summary_document(result, t), t, as_json)
