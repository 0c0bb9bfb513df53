from pathlib import Path
from typing import Annotated, Literal, Unpack

from typer import Argument, Option

import teplomer
from daq.files.hints import Hints
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.decimals import decimal_option
from teplomer.cli.design_options import Picture, Sheet
from teplomer.cli.options import Json, Lang
from teplomer.cli.output import show, tell_written
from teplomer.cli.reader_flags import grid_flags


@app.command(epilog="teplomer survey north.csv --width 4 --height 2.7 -o survey.pdf")
@grid_flags
def survey(
    grid: Annotated[
        Path, Argument(metavar="GRID", help="A table of surface temperatures, as the wall is seen.")
    ],
    width: Annotated[
        float | None, decimal_option(metavar="M", help="The wall's width in metres.")
    ] = None,
    height: Annotated[
        float | None, decimal_option(metavar="M", help="The wall's height in metres.")
    ] = None,
    opening: Annotated[
        list[str] | None,
        Option(
            metavar="X,Y,W,H",
            help="A window or a door to leave out: left edge, bottom edge, width and height in "
            "metres. May be repeated.",
        ),
    ] = None,
    step: Annotated[
        float | None, decimal_option(metavar="K", help="The temperature step between zones.")
    ] = None,
    source: Annotated[
        Literal["probe", "camera"] | None,
        Option(help="What took the readings. The default follows from their number."),
    ] = None,
    name: Annotated[
        str | None, Option(metavar="TEXT", help="The element's name. The default is the file's.")
    ] = None,
    out: Sheet = None,
    plot: Picture = None,
    as_json: Json = False,
    lang: Lang = None,
    **hints: Unpack[Hints],
) -> None:
    """Find a wall's isothermal zones and the places for its sensors."""
    from reports.preparation.survey import survey_document

    t = Translator(lang)
    result = teplomer.survey(
        grid,
        width=width,
        height=height,
        openings=opening or (),
        step=step,
        source=source,
        name=name,
        out=out,
        plot=plot,
        lang=lang,
        **hints,
    )
    show(result, lambda: survey_document(result, t), t, as_json)
    tell_written(t, out, plot)
