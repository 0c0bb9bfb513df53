from typing import Annotated

from typer import Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, Json, Lang, TestFile
from teplomer.cli.output import show, warn


@app.command(epilog="teplomer check wall.toml")
def check(
    test: TestFile,
    search: Annotated[
        bool, Option("--search", help="Seek a silent instrument at every address; takes minutes.")
    ] = False,
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Read each channel once and name what is wrong."""
    from reports.site import check_document

    t = Translator(lang)
    warn(t("Asking the instruments…"))
    result = teplomer.check(test, db=db, search=search)
    show(result, lambda: check_document(result, t), t, as_json)
