from pathlib import Path
from typing import Annotated, Literal, Unpack

from typer import Option

import teplomer
from daq.files.hints import Hints
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.design_options import DesignFile, Picture, Sheet, start_from_example
from teplomer.cli.options import Db, Json, Lang
from teplomer.cli.output import progress, show, tell_written
from teplomer.cli.reader_flags import reader_flags


@app.command(
    epilog="teplomer moisture my.toml --example moisture-gost-32494\n"
    "teplomer moisture my.toml -o sheet.pdf --profiles profiles.csv"
)
@reader_flags
def moisture(
    file: DesignFile,
    out: Sheet = None,
    plot: Picture = None,
    profiles: Annotated[
        Path | None, Option(metavar="OUT.csv", help="Write every profile to this file.")
    ] = None,
    history: Annotated[
        Path | None,
        Option(metavar="OUT.csv", help="Write each layer's moisture over time to this file."),
    ] = None,
    example: Annotated[
        Literal["moisture-gost-32494"] | None, Option(help="First write this example to FILE.toml.")
    ] = None,
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
    **hints: Unpack[Hints],
) -> None:
    """Follow heat and moisture in a wall over years, by GOST 32494."""
    from reports.moisture.sheet import moisture_summary

    t = Translator(lang)
    start_from_example(example, file, t)
    with progress(t("Calculating heat and moisture")) as advance:
        result = teplomer.moisture(
            file,
            out=out,
            plot=plot,
            profiles=profiles,
            history=history,
            db=db,
            lang=lang,
            progress=advance,
            **hints,
        )
    show(result, lambda: moisture_summary(result, t), t, as_json)
    tell_written(t, out, plot, profiles, history)
