"""A file's readings, whatever its format."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from functools import cached_property
from typing import TypeVar

import numpy as np

from daq.files.names import appearance, fold
from daq.files.notes import Note
from daq.files.units import convert, convertible, split_unit
from daq.files.values import Floats, Mask
from description import InputError, Message
from description.place import within
from description.section import suggestion

_COLDEST_KELVIN = 150
_HOTTEST_CELSIUS = 55


@dataclass(frozen=True, eq=False)
class Title:
    """A column's header. `number` counts from 1; `aliases` come from the header's other rows."""

    number: int
    name: str
    unit: str | None
    aliases: tuple[str, ...]

    @cached_property
    def bare_name(self) -> str:
        """Without its unit and remarks in brackets."""
        return re.sub(r"\s*[(\[].*[)\]]", "", split_unit(self.name)[0]).strip() or self.name


@dataclass(frozen=True, eq=False)
class Column(Title):
    """NaN is an empty cell or, where `faulty` is set, a cell that holds no usable number.

    `problem` says why the column cannot be used. It stops only the work that needs this column.
    """

    values: Floats
    faulty: Mask
    notes: tuple[Note, ...] = ()
    problem: Message | None = None

    @property
    def taken(self) -> Mask:
        return self.faulty | ~np.isnan(self.values)

    def notes_in(self, unit: str) -> list[Note]:
        """What to tell of the column when it is read in `unit`."""
        notes = list(self.notes)
        if self.unit not in (None, unit):
            message = Message(
                "Column '{name}' was converted from {unit} to {needed}.",
                name=self.name,
                unit=self.unit,
                needed=unit,
            )
            notes.append(Note("file-unit-converted", "info", message))
        elif self.unit is None and unit == "°C" and self.median > _HOTTEST_CELSIUS:
            message = Message(
                "Column '{name}' names no unit and was taken to be in °C, but is near {value:.0f}. "
                "If it is in °F or K, give --unit.",
                name=self.name,
                value=self.median,
            )
            notes.append(Note("file-unit-doubtful", "warning", message))
        return notes

    @property
    def median(self) -> float:
        some = self.values[~np.isnan(self.values)]
        return float(np.median(some[:: len(some) // 1000 + 1])) if len(some) else np.nan


Titled = TypeVar("Titled", bound=Title)

_SPELLINGS: tuple[Callable[[Title], Sequence[str]], ...] = (
    lambda title: [title.name],
    lambda title: [split_unit(title.name)[0]],
    lambda title: [title.bare_name],
    lambda title: [*title.aliases, *(split_unit(alias)[0] for alias in title.aliases)],
    lambda title: [f"#{title.number}"],
)


def find_title(titles: Sequence[Titled], name: str) -> Titled | None:
    """The closest spelling wins; two that are equally close are an error."""
    for wanted in dict.fromkeys((name, split_unit(name)[0])):
        for spellings in _SPELLINGS:
            for key in (appearance, fold):
                sought = key(wanted)
                found = [title for title in titles if sought in map(key, spellings(title))]
                if len(found) > 1:
                    raise InputError(
                        "the name '{name}' is ambiguous: it fits the columns {names}. Give the "
                        'whole name, or the number as in "#{number}".',
                        name=name,
                        names=[f"#{title.number} {title.name}" for title in found],
                        number=found[0].number,
                    )
                if found:
                    return found[0]
    return None


def title_named(titles: Sequence[Titled], name: str) -> Titled:
    if (title := find_title(titles, name)) is None:
        hint = suggestion(name, [title.name for title in titles])
        raise InputError("there is no column '{name}'. {hint}", name=name, hint=hint)
    return title


@dataclass(frozen=True, eq=False)
class Table:
    """`times` are increasing UTC seconds. `zone` is the file's offset, or else the one assumed.

    `texts` are the columns that hold no readings: words, or the numbers of rows.
    `has_offsets` means that each time was written with its offset.
    """

    source: str
    times: Floats
    zone: tzinfo
    columns: tuple[Column, ...]
    texts: tuple[Column, ...] = ()
    notes: tuple[Note, ...] = ()
    has_offsets: bool = False
    sha256: str | None = None

    def local(self, time: float) -> datetime:
        return datetime.fromtimestamp(time, self.zone)

    def find(self, name: str) -> Column | None:
        with within(self.source):
            return find_title([*self.columns, *self.texts], name)

    def column(self, name: str) -> Column:
        with within(self.source):
            return title_named([*self.columns, *self.texts], name)

    def values(self, column: Column, unit: str) -> Floats:
        """The column in `unit`, which it is taken to be in if it names none."""
        if problem := column.problem or _unit_problem(column, unit):
            raise InputError("{place}: {cause}", place=self.source, cause=problem)
        return convert(column.values, column.unit or unit, unit)


def _unit_problem(column: Column, unit: str) -> Message | None:
    if column.unit and not convertible(column.unit, unit):
        return Message(
            "the column '{name}' is in {unit}, but {needed} is needed. Check the column and the "
            'sensor; if the header is wrong, give --unit "#{number}={needed}".',
            name=column.name,
            unit=column.unit,
            needed=unit,
            number=column.number,
        )
    if column.unit == "K" and column.median < _COLDEST_KELVIN:
        return Message(
            "the column '{name}' is marked K, but its values are too low for kelvins. If K is "
            'the type of a thermocouple, give --unit "#{number}={needed}".',
            name=column.name,
            number=column.number,
            needed=unit,
        )
    return None
