from pathlib import Path
from typing import Annotated, Unpack

from typer import Argument

import teplomer
from daq.files.hints import Hints
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.file_documents import inspection_document
from teplomer.cli.options import Json, Lang
from teplomer.cli.output import show
from teplomer.cli.reader_flags import reader_flags, reading_progress


@app.command(epilog="teplomer inspect logger.csv")
@reader_flags
def inspect(
    file: Annotated[Path, Argument(metavar="FILE", help="A logger's file or a journal.")],
    as_json: Json = False,
    lang: Lang = None,
    **hints: Unpack[Hints],
) -> None:
    """Show what a logger's file holds."""
    t = Translator(lang)
    with reading_progress([file], t) as progress:
        result = teplomer.inspect(file, progress=progress, **hints)
    show(result, lambda: inspection_document(result, file.name, t), t, as_json)
