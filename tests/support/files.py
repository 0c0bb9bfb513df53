"""Small files written for a test, and what the reader makes of them."""

from zoneinfo import ZoneInfo

import numpy as np

from daq.files.reader import read_table

MOSCOW = ZoneInfo("Europe/Moscow")


def read(folder, text, encoding="utf-8", zone=None, **hints):
    path = folder / "log.csv"
    path.write_bytes(text.encode(encoding))
    return read_table(path, hints, zone)


def moments(table, spec="%m-%d %H:%M"):
    return [format(table.local(time), spec) for time in table.times]


def cells(table, name, unit=None):
    """Numbers, with None for an empty cell and "faulty" for a faulty one."""
    column = table.column(name)
    values = table.values(column, unit or column.unit or "°C")
    return [
        "faulty" if bad else None if np.isnan(value) else value
        for value, bad in zip(values.tolist(), column.faulty, strict=True)
    ]


def codes(table):
    notes = [*table.notes, *(note for column in table.columns for note in column.notes)]
    return {note.code for note in notes}
