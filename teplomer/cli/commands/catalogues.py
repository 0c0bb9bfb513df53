from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

import teplomer
from reports.document import Document
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Json, Lang
from teplomer.cli.output import show, warn

_Words = Annotated[
    list[str] | None, Argument(metavar="[WORDS]", help="What to look for, in Russian or English.")
]
_Table = Annotated[Path | None, Option(metavar="FILE.csv", help="Add a table of your own.")]


@app.command(epilog="teplomer materials stone wool\nteplomer materials --surfaces")
def materials(
    words: _Words = None,
    table: _Table = None,
    surfaces: Annotated[
        bool, Option("--surfaces", help="List the radiation coefficients of gaps' faces instead.")
    ] = False,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Search the catalogue of materials."""
    from reports.design.catalogues import materials_document, surfaces_document

    query = " ".join(words or [])
    if surfaces:
        _show(teplomer.surfaces(query), surfaces_document, lang, as_json)
    else:
        _show(teplomer.materials(query, table=table), materials_document, lang, as_json)


@app.command(epilog="teplomer cities novgorod")
def cities(
    words: _Words = None, table: _Table = None, as_json: Json = False, lang: Lang = None
) -> None:
    """Search the catalogue of cities."""
    from reports.design.catalogues import cities_document

    _show(teplomer.cities(" ".join(words or []), table=table), cities_document, lang, as_json)


def _show(
    listing: "teplomer.Listing[Any]",
    document: Callable[[Any, Translator], Document],
    lang: str | None,
    as_json: bool,
) -> None:
    t = Translator(lang)
    if not listing.entries:
        warn(t("Nothing like it is in the catalogue."))
    elif not listing.exact:
        warn(t("Nothing matches exactly. These are the nearest."))
    if listing.entries or as_json:
        show(listing, lambda: document(listing.entries, t), t, as_json)
