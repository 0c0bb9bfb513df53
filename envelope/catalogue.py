"""What the catalogues share: tables in CSV, and names looked up in Russian or English."""

import csv
import io
import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from importlib.resources import files
from typing import TypeVar

from envelope.messages import InputError, Message
from envelope.result import NOT_IN_JSON, Result

_MOST_SUGGESTIONS = 8


@dataclass(frozen=True)
class Entry(Result):
    """A named row of a catalogue. `keywords` serve the search only."""

    name: str
    english: str
    source: str
    keywords: str = field(metadata=NOT_IN_JSON)

    @property
    def label(self) -> Message:
        """The name in the reader's language; each translation keeps one of the two."""
        return Message("{english}{russian:.0}", english=self.english, russian=self.name)

    def is_called(self, name: str) -> bool:
        return fold(name) in (fold(self.name), fold(self.english))


Found = TypeVar("Found", bound=Entry)


@dataclass(frozen=True)
class Row:
    """A line of a table, whose cells are read by their column's name."""

    cells: dict[str, str]
    source: str
    line: int

    def text(self, column: str) -> str:
        return self.cells.get(column.casefold(), "").strip()

    def entry(self, column: str) -> dict[str, str]:
        """The fields of an `Entry` whose name stands in this column."""
        if not (name := self.text(column)):
            raise self._empty(column)
        return {
            "name": name,
            "english": self.text("english") or name,
            "source": self.text("source") or self.source,
            "keywords": self.text("keywords"),
        }

    def optional(self, column: str, low: float = -math.inf, high: float = math.inf) -> float | None:
        """The cell's number, which must lie within the bounds; None for an empty cell."""
        text = self.text(column)
        if text in ("", "-", "–", "—"):
            return None
        try:
            value = float(re.sub(r"\s", "", text).replace(",", ".").replace("−", "-"))
        except ValueError:
            value = math.nan
        if not math.isfinite(value):
            raise self.error(column, Message("'{text}' is not a number.", text=text[:40]))
        if not low <= value <= high:
            cause = Message(
                "{value:g} is outside {low:g} … {high:g}. Check the unit.",
                value=value,
                low=low,
                high=high,
            )
            raise self.error(column, cause)
        return value

    def number(self, column: str, low: float = -math.inf, high: float = math.inf) -> float:
        value = self.optional(column, low, high)
        if value is None:
            raise self._empty(column)
        return value

    def _empty(self, column: str) -> InputError:
        return self.error(column, Message("the cell is empty. Fill it in."))

    def error(self, column: str, cause: Message) -> InputError:
        return InputError(
            "{source}, line {line}, column {column}: {cause}",
            source=self.source,
            line=self.line,
            column=column,
            cause=cause,
        )


def read_rows(text: str, source: str, needed: Sequence[str]) -> list[Row]:
    """The rows under the first line that names the `needed` columns, whatever the separator."""
    lines = text.split("\n")
    start = next((n for n, line in enumerate(lines) if needed[0] in line.casefold()), 0)
    separator = max(",;\t", key=lines[start].count)
    reader = csv.reader(io.StringIO("\n".join(lines[start:])), delimiter=separator)
    try:
        header = [cell.strip().casefold() for cell in next(reader, [])]
        body = [(start + reader.line_num, cells) for cells in reader if "".join(cells).strip()]
    except csv.Error:
        header, body = [], []
    if any(column.casefold() not in header for column in needed):
        raise InputError(
            "{source}: the table must be saved as CSV, with the columns {columns}.",
            source=source,
            columns=list(needed),
        )
    for line, cells in body:
        if "".join(cells[len(header) :]).strip():
            raise InputError(
                "{source}, line {line}: more cells than columns. "
                "With a decimal comma, separate the cells with semicolons.",
                source=source,
                line=line,
            )
    return [Row(dict(zip(header, cells, strict=False)), source, line) for line, cells in body]


def shipped_rows(name: str, first_column: str) -> list[Row]:
    """A table that comes with the package."""
    text = files("envelope").joinpath("data", name).read_text(encoding="utf-8")
    return read_rows(text, name, [first_column])


def fold(name: str) -> str:
    """A name without case, punctuation or the dots of ё."""
    return " ".join(re.findall(r"\w+", name.casefold().replace("ё", "е")))


def search(entries: Iterable[Found], query: str) -> list[Found]:
    """The entries that hold every word of the query."""
    words = fold(query).split()
    return [entry for entry in entries if all(word in _searchable(entry) for word in words)]


def nearest(entries: Sequence[Found], query: str) -> list[Found]:
    """What the user may have meant: the search's result, forgiving slips of the keyboard."""
    vocabulary = {word for entry in entries for word in _searchable(entry).split()}
    mended = [
        match for word in fold(query).split() for match in get_close_matches(word, vocabulary, 1)
    ]
    if found := search(entries, query):
        return found
    scores = [sum(word in _searchable(entry).split() for word in mended) for entry in entries]
    best = max(scores, default=0)
    return [entry for entry, score in zip(entries, scores, strict=True) if score == best > 0]


def hint(entries: Sequence[Entry], query: str) -> Message:
    """The nearest names, in the alphabet of the query."""
    russian = re.search("[а-я]", query.casefold())
    names = [f"'{e.name if russian else e.english}'" for e in nearest(entries, query)]
    if not names:
        return Message("Nothing like it is in the catalogue.")
    return Message("Nearest: {names}.", names=names[:_MOST_SUGGESTIONS])


def _searchable(entry: Entry) -> str:
    return fold(f"{entry.name} {entry.english} {entry.keywords}")
