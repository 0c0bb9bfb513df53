"""The flags of every command that reads a logger's file."""

import inspect
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext, suppress
from pathlib import Path
from typing import Annotated, Any

from typer import Option

from reports.language import Translator
from teplomer.cli.output import progress

Command = Callable[..., None]

_LONG_READ = 5_000_000  # bytes

_FLAGS: dict[str, Any] = {
    "timezone": Annotated[
        str | None, Option(metavar="ZONE", help="The zone of the file's clock: Europe/Moscow.")
    ],
    "date_order": Annotated[
        str | None,
        Option(metavar="dmy|mdy|ymd", help="The order of day, month and year in the file."),
    ],
    "start_time": Annotated[
        str | None,
        Option("--start", metavar="TIME", help="When a file with no dates began."),
    ],
    "time_column": Annotated[
        str | None, Option(metavar="COL", help="The column of times, or two as DATE+TIME.")
    ],
    "time_unit": Annotated[
        str | None, Option(metavar="ms|s|min|h|d", help="The unit of elapsed time.")
    ],
    "clock_back": Annotated[
        str | None,
        Option(
            metavar="first|last|all",
            help="Which readings to keep where the file's clock ran over the same time twice.",
        ),
    ],
    "decimal": Annotated[
        str | None, Option(metavar="point|comma", help="The decimal mark in the file.")
    ],
    "missing": Annotated[
        list[str] | None,
        Option(metavar="VALUE", help="A value that stands for no reading. May be repeated."),
    ],
    "units": Annotated[
        list[str] | None,
        Option("--unit", metavar="COL=UNIT", help="A column's true unit. May be repeated."),
    ],
    "encoding": Annotated[
        str | None, Option(metavar="NAME", help="The file's encoding: cp1251, cp866, utf-8.")
    ],
    "sheet": Annotated[
        str | None, Option(metavar="NAME", help="The workbook's sheet, by name or number.")
    ],
}


def reader_flags(command: Command) -> Command:
    """Gives a command that ends in `**hints` a flag for each hint."""
    return _with_flags(command, _FLAGS)


def grid_flags(command: Command) -> Command:
    """Likewise, for a file that has no times."""
    return _with_flags(command, ("decimal", "missing", "encoding", "sheet"))


def _with_flags(command: Command, names: Iterable[str]) -> Command:
    signature = inspect.signature(command)
    own = [p for p in signature.parameters.values() if p.kind is not p.VAR_KEYWORD]
    flags = [
        inspect.Parameter(n, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=_FLAGS[n])
        for n in names
    ]
    setattr(command, "__signature__", signature.replace(parameters=[*own, *flags]))  # noqa: B010
    command.__annotations__ = {p.name: p.annotation for p in (*own, *flags)}
    return command


def reading_progress(
    files: Iterable[Path], t: Translator
) -> AbstractContextManager[Callable[[float], None] | None]:
    """A progress bar where the files are large enough to wait for."""
    with suppress(OSError):
        if sum(file.stat().st_size for file in files) > _LONG_READ:
            return progress(t("Reading the files"))
    return nullcontext()
