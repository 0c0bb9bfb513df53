import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, End, Json, Lang, Start, TestFile
from teplomer.cli.output import show


@app.command(epilog="teplomer reduce wall.toml --from 2026-01-12")
def reduce(
    test: TestFile,
    start: Start = None,
    end: End = None,
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Compute a test's result by GOST 26254-84."""
    from reports.protocol.summary import summary_document

    t = Translator(lang)
    result = teplomer.reduce(test, db=db, start=start, end=end)
    show(result, lambda: summary_document(result, t), t, as_json)
