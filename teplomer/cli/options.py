"""Arguments and options that several commands take."""

import re
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from envelope.messages import InputError


def _refuse_url(test: Path) -> Path:
    # As a path it would lose a slash, and could carry a password into titles and file names.
    if re.match(r"[\w+]{2,}:[\\/]", str(test)):
        raise InputError("give the store's URL with --db, and the test's key in its place.")
    return test


TestFile = Annotated[
    Path,
    Argument(
        metavar="TEST.toml",
        callback=_refuse_url,
        help="The test's description; or its .sqlite store; or its key, with --db.",
    ),
]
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
Daily = Annotated[
    bool, Option("--daily", help="Repeat the dynamic fit for the end of each day. It is slow.")
]
