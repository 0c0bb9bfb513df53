"""The one model of everything shown: a terminal, a PDF and the other formats each render it.

All text is already translated and is plain: no renderer reads it as markup.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Notice:
    """What the reader must not miss. `alarm` marks bad news."""

    text: str
    alarm: bool = False


@dataclass(frozen=True)
class Facts:
    """Labels with their values."""

    rows: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Table:
    """`layout` has a letter a column: `l` short text, `L` text that may wrap, `r` a number."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    layout: str


@dataclass(frozen=True)
class Plot:
    """Drawn only by the formats that show pictures."""

    draw: Callable[["Figure"], None]
    caption: str
    height: float = 9.0  # cm, at the width of the text


@dataclass(frozen=True)
class Signatures:
    """A line to sign for each role."""

    roles: Sequence[str]


Block = Heading | Paragraph | Notice | Facts | Table | Plot | Signatures


@dataclass(frozen=True)
class Document:
    """`footer` stands on every page."""

    title: str
    blocks: Sequence[Block]
    language: str
    footer: str = ""
