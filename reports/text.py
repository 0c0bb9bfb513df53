"""Strings that know more than their letters: indices of symbols, and the value behind a number.

Each is a `str` and reads well as one, so code that needs no more can ignore the difference.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from datetime import date
from string import Formatter
from typing import Any, Literal, NamedTuple

Position = Literal["", "sub", "super"]

_INDEX = re.compile(r"([_^])\[([^\[\]]+)\]")
_POSITIONS: dict[str, Position] = {"_": "sub", "^": "super"}
_LOWERED_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# Controls that XML forbids or a terminal obeys, and overrides that would reverse a line.
_UNPRINTABLE = re.compile(
    r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


class Run(NamedTuple):
    text: str
    position: Position = ""


class Indexed(str):
    """Text with subscripts or superscripts."""

    runs: tuple[Run, ...]


class Numeral(str):
    """A printed number, which a spreadsheet stores as its value."""

    value: float


class Stamp(str):
    """A printed date or time, which a spreadsheet stores as its value."""

    value: date


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text)


def runs(text: str) -> list[Run]:
    """What a renderer draws. Only `Indexed` text has more than one run."""
    return [Run(printable(piece), position) for piece, position in _runs(text)]


def join(parts: Iterable[str], separator: str = "") -> str:
    """Like `str.join`, but indices survive."""
    pieces = [run for part in parts for run in (Run(separator), *_runs(part))]
    return _text_of(pieces[1:])


def fill(
    template: str, values: Mapping[str, Any], format_field: Callable[[Any, str], str] = format
) -> str:
    """`str.format`, where `R_[0]` in the template is a subscript and `R^[red]` a superscript.

    Values are never searched for these marks, so a user's text cannot make an index.
    """
    pieces: list[Run] = []
    formatter = Formatter()
    for literal, name, spec, conversion in formatter.parse(template):
        plain, *marked = _INDEX.split(literal)
        pieces.append(Run(plain))
        for mark, index, after in zip(marked[::3], marked[1::3], marked[2::3], strict=True):
            pieces += [Run(index, _POSITIONS[mark]), Run(after)]
        if name is not None:
            value = formatter.convert_field(formatter.get_field(name, (), values)[0], conversion)
            pieces += _runs(
                value if isinstance(value, Indexed) else format_field(value, spec or "")
            )
    return _text_of(pieces)


def shortened(text: str, length: int) -> str:
    """One line of at most `length` letters, for a legend or a footer."""
    line = " ".join(printable(text).split())
    if len(line) <= length:
        return line
    # Long names tend to differ at the end: "… panel 12".
    tail = length // 3
    return f"{line[: length - tail - 1]}…{line[-tail:]}"


def _runs(text: str) -> tuple[Run, ...]:
    return text.runs if isinstance(text, Indexed) else (Run(str(text)),)


def _text_of(pieces: list[Run]) -> str:
    if not any(run.position for run in pieces):
        return "".join(run.text for run in pieces)
    text = Indexed("".join(map(_spelled, pieces)))
    text.runs = tuple(run for run in pieces if run.text)
    return text


def _spelled(run: Run) -> str:
    if run.position == "sub":
        return run.text.translate(_LOWERED_DIGITS) if run.text.isdigit() else f"_{run.text}"
    return f"^{run.text}" if run.position else run.text
