"""`teplomer.init`, and the other files that a user starts from."""

from collections.abc import Sequence
from importlib.resources import files
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal, Unpack

from daq.files.hints import Hints
from envelope.messages import InputError
from reports.language import Translator
from reports.output import write_file
from teplomer.api import FilePath

if TYPE_CHECKING:
    from daq.files.drafting import DraftChannel
    from daq.files.table import Table


def init(
    path: FilePath,
    *,
    kind: Literal["field", "chamber"] = "field",
    from_files: FilePath | Sequence[FilePath] = (),
    lang: str | None = None,
    **hints: Unpack[Hints],
) -> Path:
    """Write a commented description to start from. An existing file is never replaced.

    With `from_files`, its channels are drafted from the columns of those files.
    """
    target, t = Path(path), Translator(lang)
    if kind not in ("field", "chamber"):
        raise InputError(
            "{flag} cannot be '{given}'. Write one of: {choices}.",
            flag="--kind",
            given=kind,
            choices=("field", "chamber"),
        )
    if sources := [from_files] if isinstance(from_files, str | PathLike) else from_files:
        from teplomer.api.draft_text import draft_text

        check_absent(target)
        drafts, zone = draft_channels(*sources, **hints), zone_name(hints)
        write_file(
            target, draft_text(target, [*map(Path, sources)], drafts, zone, kind, t).encode()
        )
    else:
        write_example(kind, target, t)
    return target


def write_example(name: str, path: Path, t: Translator) -> None:
    """Copy a shipped example, in the reader's language where it has one. Nothing is replaced."""
    check_absent(path)
    folder = files("teplomer.config") / "examples"
    translated = folder / f"{name}.{t.language}.toml"
    write_file(path, (translated if translated.is_file() else folder / f"{name}.toml").read_bytes())


def check_absent(path: Path) -> None:
    if path.exists():
        raise InputError(
            "{path} already exists and is left as it is. Choose another name.", path=path
        )


def draft_channels(*sources: FilePath, **hints: Unpack[Hints]) -> list["DraftChannel"]:
    """A channel for each column of the files, with its sensor where the header tells it."""
    from daq.files import drafting

    return drafting.draft_channels(_columns_only(Path(source), hints) for source in sources)


def _columns_only(path: Path, hints: Hints) -> "Table":
    """Drafting needs no times, so it asks no question about them."""
    from daq.files.reader import read_table

    lenient = hints.copy()
    lenient["timezone"] = "UTC"
    lenient["clock_back"] = hints.get("clock_back") or "first"
    lenient["start_time"] = hints.get("start_time") or "2000-01-01"
    errors = []
    for order in (hints.get("date_order"), "dmy", "mdy"):
        lenient["date_order"] = order
        try:
            return read_table(path, lenient)
        except InputError as error:
            errors.append(error)
    raise errors[0]


def zone_name(hints: Hints) -> str:
    """The name of the zone given, or else of this computer's."""
    from tzlocal import get_localzone_name

    from daq.files.zones import zone_named

    if not (name := hints.get("timezone")):
        try:
            return get_localzone_name() or "UTC"
        except (LookupError, ValueError):
            return "UTC"
    zone = zone_named(name)
    if hasattr(zone, "key") or (offset := zone.utcoffset(None)) is None:
        return name
    hours = offset.total_seconds() / 3600
    # The database names fixed offsets with the opposite sign.
    return f"Etc/GMT{-hours:+g}" if hours else "UTC"
