from pathlib import Path
from typing import Annotated, Unpack

from typer import Argument, Option

from daq.files.hints import Hints
from envelope.messages import InputError
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.file_documents import import_document, imports_document
from teplomer.cli.options import Db, Json, Lang, TestFile
from teplomer.cli.output import show
from teplomer.cli.reader_flags import reader_flags, reading_progress

_EXAMPLES = """\
teplomer import wall.toml logger.csv weather.xls --dry-run
teplomer import wall.toml outdoor.csv --channel t_out=Temp
teplomer import wall.toml --withdraw logger.csv"""


@app.command("import", epilog=_EXAMPLES)
@reader_flags
def import_(
    test: TestFile,
    files: Annotated[list[Path] | None, Argument(metavar="FILE...", help="Loggers' files.")] = None,
    dry_run: Annotated[
        bool, Option("--dry-run", help="Show what would be taken, and store nothing.")
    ] = False,
    channel: Annotated[
        list[str] | None,
        Option(
            metavar="NAME[=COL]", help="Take only this channel, from that column. May be repeated."
        ),
    ] = None,
    listing: Annotated[bool, Option("--list", help="List the files imported so far.")] = False,
    withdraw: Annotated[
        str | None, Option(metavar="FILE|N", help="Take an earlier import out of the test.")
    ] = None,
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
    **hints: Unpack[Hints],
) -> None:
    """Store the readings of loggers' files in a test."""
    from teplomer.api import importing

    t = Translator(lang)
    if listing or withdraw is not None:
        if files or dry_run:
            raise InputError("--list and --withdraw take no files and no --dry-run.")
        past = (
            importing.imports(test, db=db)
            if withdraw is None
            else importing.withdraw(test, withdraw, db=db)
        )
        show(past, lambda: imports_document(past, str(test), t), t, as_json)
        return
    with reading_progress(files or [], t) as progress:
        result = importing.import_files(
            test, *files or (), db=db, dry_run=dry_run, channels=channel, progress=progress, **hints
        )
    show(result, lambda: import_document(result, str(test), t), t, as_json)
