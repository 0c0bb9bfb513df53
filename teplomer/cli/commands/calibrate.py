from typing import Annotated

from typer import Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, End, Json, Lang, Start, TestFile
from teplomer.cli.output import show


@app.command(epilog='teplomer calibrate wall.toml --to "2026-01-09 15:00" --reference 0')
def calibrate(
    test: TestFile,
    start: Start = None,
    end: End = None,
    reference: Annotated[
        str | None,
        Option(
            metavar="°C|NAME",
            help="The true temperature, or a trusted channel. The default is the sensors' median.",
        ),
    ] = None,
    channel: Annotated[
        list[str] | None,
        Option(
            metavar="NAME",
            help="A channel to calibrate; repeat it. The default is all thermometers.",
        ),
    ] = None,
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Find offsets from a time when the sensors shared one temperature."""
    from reports.site import calibration_document

    t = Translator(lang)
    result = teplomer.calibrate(
        test, db=db, start=start, end=end, channels=channel or (), reference=reference
    )
    show(result, lambda: calibration_document(result, t), t, as_json)
