"""Arguments and options that several commands take."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

TestFile = Annotated[Path, Argument(metavar="TEST.toml", help="The test's description.")]
Lang = Annotated[
    str | None,
    Option(metavar="ru|en", show_default=False, help="Language. The default is the system's."),
]
Json = Annotated[bool, Option("--json", help="Print the result as JSON.")]
Db = Annotated[
    str | None,
    Option(metavar="URL", help="The store, if not TEST.sqlite beside the description."),
]
Start = Annotated[
    str | None, Option("--from", metavar="TIME", help="Use readings from this date or time on.")
]
End = Annotated[
    str | None,
    Option("--to", metavar="TIME", help="Use readings up to this date or time, inclusive."),
]
