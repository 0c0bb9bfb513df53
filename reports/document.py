"""The one model of everything shown: a terminal, a PDF and the other formats each render it.

All text is already translated, and no renderer reads it as markup. Indices of symbols and the
values behind numbers travel inside the strings: see `reports.text`.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from reports.text import join

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    """`small` suits a note under a table."""

    text: str
    small: bool = False


@dataclass(frozen=True)
class Listing:
    """Lines to copy, in a typewriter face."""

    text: str


@dataclass(frozen=True)
class Notice:
    """What the reader must not miss. `alarm` marks bad news."""

    text: str
    alarm: bool = False


@dataclass(frozen=True)
class Facts:
    """Labels with their values. An empty value is printed as a line to write on."""

    rows: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Table:
    """`layout` has a letter a column: `l` short text, `L` text that may wrap, `r` a number.

    A row of one cell is a subheading across the table. The last `totals` rows are bold.
    """

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    layout: str
    caption: str = ""
    totals: int = 0

    def spans(self, row: Sequence[str]) -> bool:
        return len(row) < len(self.layout)

    def is_bold(self, index: int) -> bool:
        return index >= len(self.rows) - self.totals or self.spans(self.rows[index])


@dataclass(frozen=True)
class Fraction:
    top: str
    bottom: str


@dataclass(frozen=True)
class Root:
    terms: Sequence["Term"]


Term = str | Fraction | Root


@dataclass(frozen=True)
class Formula:
    """Steps that equal one another; a line may break between them. `label` is at the margin."""

    steps: Sequence[Sequence[Term]]
    label: str = ""

    def in_line(self) -> str:
        return join(map(_in_line, self.steps), " = ")


@dataclass(frozen=True)
class Plot:
    """Drawn only by the formats that show pictures."""

    draw: Callable[["Figure"], None]
    caption: str
    height: float = 9.0  # cm, at the width of the text


@dataclass(frozen=True)
class Picture:
    """A PNG or JPEG file's content, and its size on the page in cm."""

    content: bytes
    caption: str
    width: float
    height: float


@dataclass(frozen=True)
class Signatures:
    """A line to sign for each role, with the names that are known."""

    roles: Sequence[str]
    names: Sequence[str] = ()

    def lines(self) -> list[tuple[str, str]]:
        return list(zip(self.roles, [*self.names, *[""] * len(self.roles)], strict=False))


Prose = Heading | Paragraph | Listing | Notice | Facts | Formula | Signatures
Block = Prose | Table | Plot | Picture


@dataclass(frozen=True)
class Sheet:
    """Data for a spreadsheet to work on; the formats for paper leave it out.

    The first `fixed` columns stay in view. `groups` names what each column belongs to.
    """

    name: str
    table: Table
    groups: Sequence[str] = ()
    fixed: int = 1


@dataclass(frozen=True)
class Document:
    """`footer` stands on every page. Above the title go `letterhead`, then `approval` at the right.

    `sheets` is called only when a spreadsheet is written.
    """

    title: str
    blocks: Sequence[Block]
    language: str
    footer: str = ""
    subtitle: str = ""
    letterhead: Sequence[str] = ()
    approval: Sequence[str] = ()
    sheets: Callable[[], Iterable[Sheet]] = tuple


def _in_line(terms: Sequence[Term]) -> str:
    def grouped(text: str) -> str:
        return join(["(", text, ")"]) if " " in text or "/" in text else text

    def spelled(term: Term) -> str:
        match term:
            case Fraction(top, bottom):
                return join([grouped(top), grouped(bottom)], " / ")
            case Root(inner):
                return join(["√(", _in_line(inner), ")"])
        return term

    return join(map(spelled, terms))
