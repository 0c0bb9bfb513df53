"""`teplomer.inspect`."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from os import PathLike
from pathlib import Path
from typing import Unpack

import numpy as np

from daq.files.drafting import guess_sensor
from daq.files.hints import Hints
from daq.files.reader import read_table
from daq.files.table import Column
from envelope.messages import Finding
from envelope.result import Result
from teplomer.api.reading import findings_of


@dataclass(frozen=True)
class InspectedColumn:
    """Figures are in the file's own `unit`, over the good `readings`. `sensor` is a guess."""

    name: str
    unit: str | None
    mean: float | None
    min: float | None
    max: float | None
    readings: int
    faulty: int
    sensor: str | None


@dataclass(frozen=True)
class Inspection(Result):
    """`rows` are those with a reading; `step` is the usual time between them, in seconds."""

    rows: int
    start: datetime
    end: datetime
    step: float | None
    columns: tuple[InspectedColumn, ...]
    skipped_columns: tuple[str, ...]
    findings: tuple[Finding, ...]


def inspect(
    path: str | PathLike[str],
    *,
    progress: Callable[[float], None] | None = None,
    **hints: Unpack[Hints],
) -> Inspection:
    """What a logger's file or a journal holds, as `import_files` and `analyse` would read it."""
    table = read_table(Path(path), hints, progress=progress)
    notes = [*table.notes, *(note for column in table.columns for note in column.notes)]
    problems = [column.problem for column in table.columns if column.problem]
    steps = np.diff(table.times)
    return Inspection(
        rows=len(table.times),
        start=table.local(table.times[0]),
        end=table.local(table.times[-1]),
        step=round(float(np.median(steps)), 6) if len(steps) else None,
        columns=tuple(map(_inspected, table.columns)),
        skipped_columns=tuple(column.name for column in table.texts),
        findings=(
            *(Finding("file-column-unusable", "warning", "", problem) for problem in problems),
            *findings_of(notes),
        ),
    )


def _inspected(column: Column) -> InspectedColumn:
    good = column.values[~np.isnan(column.values)]
    sure = len(good) and not column.problem
    mean, least, most = (float(of(good)) if sure else None for of in (np.mean, np.min, np.max))
    counts = len(good), int(column.faulty.sum())
    return InspectedColumn(
        column.name, column.unit, mean, least, most, *counts, guess_sensor(column)
    )
