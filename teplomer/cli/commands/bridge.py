from typing import Annotated, Literal

from typer import Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.design_options import DesignFile, Picture, Sheet, start_from_example
from teplomer.cli.options import Json, Lang
from teplomer.cli.output import show, tell_written

_Example = Literal[
    "corner", "slab-edge", "anchor", "iso10211-1", "iso10211-2", "iso10211-3", "iso10211-4"
]


@app.command(epilog="teplomer bridge my.toml --example corner --plot isotherms.png")
def bridge(
    file: DesignFile,
    out: Sheet = None,
    plot: Picture = None,
    example: Annotated[
        _Example | None, Option(help="First write this example to FILE.toml.")
    ] = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Calculate a thermal bridge in two or three dimensions."""
    from reports.design.bridge import bridge_summary

    t = Translator(lang)
    start_from_example(example, file, t)
    result = teplomer.bridge(file, out=out, plot=plot, lang=lang)
    show(result, lambda: bridge_summary(result, t), t, as_json)
    tell_written(t, out, plot)
