from pathlib import Path
from typing import Annotated

from typer import Argument

import teplomer
from reports.document import Document, Table
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, Json, Lang, TestFile
from teplomer.cli.output import show


@app.command("import", epilog="teplomer import wall.toml logger.csv")
def import_(
    test: TestFile,
    files: Annotated[list[Path], Argument(metavar="FILE...", help="Loggers' files.")],
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Store the readings of loggers' files in a test."""
    t = Translator(lang)
    result = teplomer.import_files(test, *files, db=db)
    rows = [(f.name, ", ".join(f.channels), str(f.rows), str(f.new_rows)) for f in result.files]
    table = Table([t("File"), t("Channels"), t("Rows"), t("New rows")], rows, "LLrr")
    show(result, lambda: Document(str(test), [table], t.language), t, as_json)
