from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import End, Json, Lang, Start
from teplomer.cli.output import show


@app.command(epilog='teplomer analyse logger.csv --flux "Heat Flux" --inside T1 --outside T2')
def analyse(
    file: Annotated[Path, Argument(metavar="FILE", help="A logger's file.")],
    flux: Annotated[str, Option(metavar="COL", help="The column of heat flux.")],
    inside: Annotated[str, Option(metavar="COL", help="The column of inside temperature.")],
    outside: Annotated[str, Option(metavar="COL", help="The column of outside temperature.")],
    surfaces: Annotated[
        bool, Option("--surfaces", help="The temperatures are of the surfaces, not of the air.")
    ] = False,
    start: Start = None,
    end: End = None,
    timezone: Annotated[
        str | None, Option(metavar="ZONE", help="The zone of the file's clock: Europe/Moscow.")
    ] = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Compute a wall's resistance from one file, with no description."""
    from reports.analysis import analysis_document

    t = Translator(lang)
    result = teplomer.analyse(
        file,
        flux=flux,
        inside=inside,
        outside=outside,
        surfaces=surfaces,
        start=start,
        end=end,
        timezone=timezone,
    )
    show(result, lambda: analysis_document(result, file.name, t), t, as_json)
