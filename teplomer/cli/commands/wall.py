from typing import Annotated, Literal

from typer import Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.design_options import DesignFile, Picture, Sheet, start_from_example
from teplomer.cli.options import Json, Lang
from teplomer.cli.output import show, tell_written


@app.command(epilog="teplomer wall my.toml --example wall\nteplomer wall my.toml -o sheet.pdf")
def wall(
    file: DesignFile,
    size: Annotated[
        str | None,
        Option(metavar="LAYER", help="Find the least thickness of this layer: a name or a number."),
    ] = None,
    out: Sheet = None,
    plot: Picture = None,
    example: Annotated[
        Literal["wall", "reflective-gap"] | None,
        Option(help="First write this example to FILE.toml."),
    ] = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Calculate a layered wall and check it against SP 50.13330."""
    from reports.design.wall import wall_summary

    t = Translator(lang)
    start_from_example(example, file, t)
    result = teplomer.wall(file, size=size, out=out, plot=plot, lang=lang)
    show(result, lambda: wall_summary(result, t), t, as_json)
    tell_written(t, out, plot)
