from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, Lang
from teplomer.cli.station_options import NoBrowser, Port, announcer, chosen_language
from teplomer.cli.stopping import until_stopped


@app.command(epilog="teplomer serve\nteplomer serve wall.toml --host 0.0.0.0")
def serve(
    context: Context,
    path: Annotated[
        Path,
        Argument(
            metavar="[TEST.toml|FOLDER]",
            show_default=False,
            help="A test, or a folder of tests. The default is the current folder.",
        ),
    ] = Path(),
    port: Port = None,
    host: Annotated[
        str,
        Option(metavar="ADDRESS", help="Where to listen. 0.0.0.0 lets in phones on your network."),
    ] = "127.0.0.1",
    token: Annotated[
        str | None,
        Option(
            metavar="TEXT",
            envvar="TEPLOMER_TOKEN",
            help="The password for the pages. Off loopback, one is made if none is given.",
        ),
    ] = None,
    no_browser: NoBrowser = False,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Run tests from a browser."""
    with until_stopped():
        teplomer.serve(
            path,
            host=host,
            port=port,
            token=token,
            db=db,
            lang=chosen_language(context, lang),
            on_ready=announcer(Translator(lang), browser=not no_browser),
        )
