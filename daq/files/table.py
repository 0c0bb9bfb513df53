"""A file's readings, whatever its format."""

from dataclasses import dataclass
from datetime import datetime, tzinfo

import numpy as np

from daq.files.notes import Note
from daq.files.titles import Title, find_title, title_named
from daq.files.units import convert, convertible, lettered_unit
from daq.files.values import Floats, Mask
from description import InputError, Message
from description.place import within

COLDEST_KELVIN = 150
_HOTTEST_CELSIUS = 55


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
    lettered = None if column.unit else lettered_unit(column.bare_name)
    # Kelvins are told by their values.
    if lettered and lettered != "K" and convertible(lettered, unit):
        return Message(
            "the last letter of '{name}' may be its unit or a part of its name. Give --unit "
            '"#{number}={unit}" or --unit "#{number}={needed}".',
            name=column.name,
            number=column.number,
            unit=lettered,
            needed=unit,
        )
    if column.unit == "K" and column.median < COLDEST_KELVIN:
        return Message(
            "the column '{name}' is marked K, but its values are too low for kelvins. If K is "
            'the type of a thermocouple, give --unit "#{number}={needed}".',
            name=column.name,
            number=column.number,
            needed=unit,
        )
    return None
