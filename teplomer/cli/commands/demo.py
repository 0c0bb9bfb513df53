from contextlib import ExitStack
from pathlib import Path
from typing import Annotated, Literal

from typer import Context, Option

import teplomer
from envelope.messages import InputError
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Json, Lang
from teplomer.cli.output import progress, show
from teplomer.cli.station_options import NoBrowser, Port, announcer, chosen_language
from teplomer.cli.stopping import until_stopped
from teplomer.demo import DEFAULT_FOLDER


@app.command(epilog="teplomer demo --kind chamber --out my-demo\nteplomer demo --serve")
def demo(
    context: Context,
    out: Annotated[Path, Option(metavar="DIR", help="The folder for its files.")] = DEFAULT_FOLDER,
    kind: Annotated[
        Literal["field", "chamber"], Option(help="A wall in the weather, or panels in a chamber.")
    ] = "field",
    serve: Annotated[
        bool, Option("--serve", help="Keep the test running, and show it in a browser.")
    ] = False,
    port: Port = None,
    no_browser: NoBrowser = False,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Run a whole test on emulated instruments, through to the protocol."""
    from teplomer.demo.outcome import outcome_document

    t = Translator(lang)
    if serve and as_json:
        raise InputError(
            "'{first}' and '{second}' exclude each other. Keep one.",
            first="--serve",
            second="--json",
        )
    if serve:
        _serve(out, kind, port, not no_browser, chosen_language(context, lang))
        return
    with progress(t("Logging a simulated wall on a fast clock")) as advance:
        outcome = teplomer.demo(out, kind=kind, lang=lang, on_progress=advance)
    show(outcome, lambda: outcome_document(outcome, t), t, as_json)


def _serve(out: Path, kind: str, port: int | None, browser: bool, lang: str | None) -> None:
    from teplomer.demo.live import live_demo

    t = Translator(lang)
    with until_stopped(), ExitStack() as stack:
        with progress(t("Logging a simulated wall on a fast clock")) as advance:
            path = stack.enter_context(live_demo(out, kind, lang, advance))
        teplomer.serve(path, port=port, lang=lang, on_ready=announcer(t, browser=browser))
