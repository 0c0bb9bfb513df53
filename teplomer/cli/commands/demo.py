from pathlib import Path
from typing import Annotated, Literal

from typer import Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Json, Lang
from teplomer.cli.output import progress, show
from teplomer.demo import DEFAULT_FOLDER


@app.command(epilog="teplomer demo --kind chamber --out my-demo")
def demo(
    out: Annotated[Path, Option(metavar="DIR", help="The folder for its files.")] = DEFAULT_FOLDER,
    kind: Annotated[
        Literal["field", "chamber"], Option(help="A wall in the weather, or panels in a chamber.")
    ] = "field",
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Run a whole test on emulated instruments, through to the protocol."""
    from teplomer.demo.outcome import outcome_document

    t = Translator(lang)
    with progress(t("Logging a simulated wall on a fast clock")) as advance:
        outcome = teplomer.demo(out, kind=kind, lang=lang, on_progress=advance)
    show(outcome, lambda: outcome_document(outcome, t), t, as_json)
