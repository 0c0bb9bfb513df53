from datetime import datetime
from typing import TYPE_CHECKING, Annotated

from typer import Option

import teplomer
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, Lang, TestFile
from teplomer.cli.output import warn

if TYPE_CHECKING:
    from daq.logger import LoggedScan


@app.command(epilog="teplomer log wall.toml")
def log(
    test: TestFile,
    scans: Annotated[int | None, Option(min=1, help="Stop after this many scans.")] = None,
    db: Db = None,
    lang: Lang = None,
) -> None:
    """Poll the instruments on schedule and store the readings."""
    from teplomer.api.opened import open_test

    t = Translator(lang)
    zone = open_test(test).description.test.zone

    def tell(scan: "LoggedScan") -> None:
        good = sum(not reading.status for reading in scan.readings.values())
        time = datetime.fromtimestamp(scan.time, zone)
        warn(
            t(
                "{time}: good readings: {good} of {all}",
                time=time,
                good=good,
                all=len(scan.readings),
            )
        )
        for name, cause in scan.problems.items():
            warn(t("{place}: {cause}", place=name, cause=cause))

    teplomer.log(test, scans=scans, db=db, on_scan=tell)
