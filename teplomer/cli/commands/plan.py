from typing import Annotated

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.decimals import decimal_option
from teplomer.cli.design_options import Picture, Sheet
from teplomer.cli.options import Db, Json, Lang, TestFile
from teplomer.cli.output import show, tell_written


@app.command(epilog="teplomer plan wall.toml\nteplomer plan wall.toml --r0 3.2 --outside -8")
def plan(
    test: TestFile,
    r0: Annotated[
        float | None,
        decimal_option(
            "--r0", metavar="R", help="The design R₀ in m²·K/W, in place of the description's."
        ),
    ] = None,
    inside: Annotated[
        float | None, decimal_option(metavar="T", help="The inside air to expect, °C.")
    ] = None,
    outside: Annotated[
        float | None, decimal_option(metavar="T", help="The outside air to expect, °C.")
    ] = None,
    error: Annotated[
        float | None,
        decimal_option(
            metavar="PERCENT", help="The error to stay within. The default is the standard's."
        ),
    ] = None,
    out: Sheet = None,
    plot: Picture = None,
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Find the weather that a test needs, its expected error and its duration."""
    from reports.preparation.plan import plan_document

    t = Translator(lang)
    result = teplomer.plan(
        test,
        r0=r0,
        inside=inside,
        outside=outside,
        error=error,
        out=out,
        plot=plot,
        db=db,
        lang=lang,
    )
    show(result, lambda: plan_document(result, t), t, as_json)
    tell_written(t, out, plot)
