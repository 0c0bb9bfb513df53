from typing import Annotated

from typer import Argument

import teplomer
from reports.document import Document, Facts, Table
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, Json, Lang, TestFile
from teplomer.cli.output import show


@app.command(
    epilog="teplomer copy wall.toml backup.sqlite\n"
    "teplomer copy wall.toml postgresql://lab@server/walls"
)
def copy(
    test: TestFile,
    target: Annotated[
        str, Argument(metavar="STORE", help="A .sqlite file or a postgresql:// URL.")
    ],
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Copy a test to another store, or back it up while it is logging."""
    t = Translator(lang)
    copied = teplomer.copy(test, target, db=db)
    facts = Facts([(t("Copied to"), copied.target), (t("New scans"), str(copied.new_scans))])
    show(copied, lambda: Document(copied.key, [facts], t.language), t, as_json)


@app.command("list", epilog="teplomer list postgresql://lab@server/walls")
def list_tests(
    store: Annotated[str, Argument(metavar="STORE", help="A .sqlite file or a postgresql:// URL.")],
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """List the tests in a store."""
    t = Translator(lang)
    listing = teplomer.list_tests(store)
    rows = [
        (test.key, str(test.scans), *(t.moment(m) if m else "—" for m in (test.start, test.end)))
        for test in listing.tests
    ]
    table = Table([t("Test"), t("Scans"), t("First, UTC"), t("Last, UTC")], rows, "Lrll")
    show(listing, lambda: Document(listing.store, [table], t.language), t, as_json)
