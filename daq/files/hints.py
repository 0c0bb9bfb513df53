"""What the user may say about a file where the file itself does not."""

from collections.abc import Collection, Mapping, Sequence
from datetime import date
from typing import TypedDict

from description import InputError


class Hints(TypedDict, total=False):
    """Each is a keyword of the functions that read files, and a flag of their commands."""

    timezone: str | None
    date_order: str | None
    start_time: date | str | None
    time_column: str | None
    time_unit: str | None
    clock_back: str | None
    decimal: str | None
    missing: Sequence[str | float] | None
    units: Mapping[str, str] | Sequence[str] | None
    encoding: str | None
    sheet: str | int | None


_CHOICES: dict[str, Collection[str]] = {
    "date_order": ("dmy", "mdy", "ymd"),
    "time_unit": ("ms", "s", "min", "h", "d"),
    "clock_back": ("first", "last", "all"),
    "decimal": ("point", "comma"),
}


def check_hints(hints: Hints) -> None:
    for key, value in hints.items():
        if key not in Hints.__annotations__:
            raise TypeError(f"unexpected keyword argument {key!r}")
        if value is not None and key in _CHOICES and value not in _CHOICES[key]:
            raise InputError(
                "{flag} cannot be '{given}'. Write one of: {choices}.",
                flag=f"--{key.replace('_', '-')}",
                given=value,
                choices=_CHOICES[key],
            )


def pairs(given: Mapping[str, str] | Sequence[str] | None) -> dict[str, str]:
    """A mapping from itself or from `KEY=VALUE` texts; a text with no `=` has an empty value."""
    if isinstance(given, Mapping):
        return dict(given)
    texts = [given] if isinstance(given, str) else given or ()
    return {key.strip(): value.strip() for key, _, value in (t.partition("=") for t in texts)}
