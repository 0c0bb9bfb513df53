"""Named columns of one file or frame, for the functions that need no description."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from daq.files.hints import Hints
from daq.files.notes import Note
from daq.files.reader import read_table, table_from_frame
from daq.files.table import Column
from envelope.messages import Finding, InputError
from reduction.record import Record, Series

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Columns:
    """`record` and `names`, the columns' names in the file, have the keys that were asked for."""

    source: str
    record: Record
    names: dict[str, str]
    findings: tuple[Finding, ...]


def read_columns(
    frame_or_path: "pd.DataFrame | str | PathLike[str]",
    wanted: Mapping[str, tuple[str, str]],
    **hints: Unpack[Hints],
) -> Columns:
    """`wanted` gives each key a column's name and the unit to convert it to."""
    if isinstance(frame_or_path, str | PathLike):
        table = read_table(Path(frame_or_path), hints)
    else:
        table = table_from_frame(frame_or_path, hints)
    found: dict[str, Column] = {}
    series, notes = {}, list(table.notes)
    for key, (name, unit) in wanted.items():
        if (column := table.column(str(name))) in found.values():
            raise InputError(
                "{source}: the column '{name}' is named twice. Name different columns.",
                source=table.source,
                name=column.name,
            )
        found[key], taken = column, column.taken
        values = table.values(column, unit)
        # Whole columns share one array of times, which later steps recognise at once.
        whole = taken.all()
        series[key] = Series(
            *((table.times, values) if whole else (table.times[taken], values[taken]))
        )
        notes += column.notes_in(unit)
    names = {key: column.name for key, column in found.items()}
    return Columns(table.source, Record(series, table.zone), names, findings_of(notes))


def findings_of(notes: Iterable[Note]) -> tuple[Finding, ...]:
    return tuple(Finding(note.code, note.severity, "", note.message) for note in notes)
