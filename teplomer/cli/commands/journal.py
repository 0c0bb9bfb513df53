from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Lang, TestFile
from teplomer.cli.output import tell_written


@app.command(epilog="teplomer journal wall.toml journal.xlsx --from 2026-01-10")
def journal(
    test: TestFile,
    out: Annotated[Path, Argument(metavar="OUT.xlsx", help="The workbook to write.")],
    start: Annotated[
        str | None,
        Option("--from", metavar="TIME", help="Its first date or time. The default is today."),
    ] = None,
    days: Annotated[int, Option(metavar="N", help="How many days it covers.")] = 16,
    lang: Lang = None,
) -> None:
    """Write a blank journal to fill in by hand and import."""
    from teplomer.api.journals import journal

    t = Translator(lang)
    tell_written(t, journal(test, out, start=start, days=days, lang=lang))
