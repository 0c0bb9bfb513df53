from pathlib import Path
from typing import Annotated

from typer import Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, End, Json, Lang, Start, TestFile
from teplomer.cli.output import show, tell_written, warn


@app.command(epilog="teplomer report wall.toml -o protocol.pdf --lang ru")
def report(
    test: TestFile,
    out: Annotated[
        Path | None,
        Option("--out", "-o", help="A .pdf, .docx or .xlsx file. The default is TEST.pdf."),
    ] = None,
    start: Start = None,
    end: End = None,
    no_early: Annotated[
        bool, Option("--no-early", help="Leave out the ISO 9869-1 estimates, which take time.")
    ] = False,
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Write a test's protocol."""
    from reports.protocol.summary import summary_document

    t = Translator(lang)
    out = out or test.with_suffix(".pdf")
    warn(t("Writing the protocol…"))
    result = teplomer.report(test, out, lang=lang, db=db, start=start, end=end, early=not no_early)
    show(result, lambda: summary_document(result, t, early=False), t, as_json)
    tell_written(t, out)
