from pathlib import Path
from typing import Annotated, Unpack

from typer import Argument, Option

import teplomer
from daq.files.hints import Hints
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.design_options import Picture, Sheet
from teplomer.cli.options import Daily, End, Json, Lang, Start
from teplomer.cli.output import show, tell_written
from teplomer.cli.reader_flags import reader_flags


@app.command(epilog='teplomer analyse logger.csv --flux "Heat Flux" --inside T1 --outside T2')
@reader_flags
def analyse(
    file: Annotated[Path, Argument(metavar="FILE", help="A logger's file.")],
    flux: Annotated[str, Option(metavar="COL", help="The column of heat flux.")],
    inside: Annotated[str, Option(metavar="COL", help="The column of inside temperature.")],
    outside: Annotated[str, Option(metavar="COL", help="The column of outside temperature.")],
    surfaces: Annotated[
        bool, Option("--surfaces", help="The temperatures are of the surfaces, not of the air.")
    ] = False,
    flux_outside: Annotated[
        str | None,
        Option(metavar="COL", help="The column of flux at the outer face, positive outwards."),
    ] = None,
    solar: Annotated[
        str | None, Option(metavar="COL", help="The column of solar irradiance.")
    ] = None,
    layers: Annotated[
        Path | None,
        Option(metavar="WALL.toml", help="The wall's layers, for the storage correction."),
    ] = None,
    daily: Daily = False,
    start: Start = None,
    end: End = None,
    out: Sheet = None,
    plot: Picture = None,
    as_json: Json = False,
    lang: Lang = None,
    **hints: Unpack[Hints],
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
        flux_outside=flux_outside,
        solar=solar,
        layers=layers,
        daily=daily,
        start=start,
        end=end,
        out=out,
        plot=plot,
        lang=lang,
        **hints,
    )
    show(result, lambda: analysis_document(result, file.name, t), t, as_json)
    tell_written(t, out, plot)
