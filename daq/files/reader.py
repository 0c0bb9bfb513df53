"""Ordinary CSV: a header row, ISO 8601 times in the first column, then numbers."""

from datetime import UTC, tzinfo
from pathlib import Path

import numpy as np
import pandas as pd

from daq.files.table import Column, Table
from description import InputError


def read_table(path: Path, zone: tzinfo = UTC) -> Table:
    """Times without an offset are taken to be in `zone`."""
    try:
        last_row = path.read_bytes().strip().rpartition(b"\n")[2].decode("ascii", "replace")
        separator = next((sign for sign in ";\t" if sign in last_row), ",")
        frame = pd.read_csv(path, sep=separator, encoding="utf-8-sig", index_col=0)
    except FileNotFoundError:
        raise InputError("{path}: no such file. Check the name and folder.", path=path) from None
    except Exception as error:
        raise InputError("{path}: cannot be read ({reason}).", path=path, reason=error) from None
    return table_from_frame(frame, str(path), zone)


def table_from_frame(frame: pd.DataFrame, source: str, zone: tzinfo = UTC) -> Table:
    """The frame's index holds the times."""
    try:
        index = pd.DatetimeIndex(pd.to_datetime(frame.index.astype(str), format="ISO8601"))
        index = index if index.tz else index.tz_localize(zone, ambiguous="infer")
    except ValueError as error:
        raise InputError("{path}: cannot be read ({reason}).", path=source, reason=error) from None
    times, rows = np.unique(index.as_unit("us").astype("int64") / 1e6, return_index=True)
    columns = []
    for name, cells in frame.iloc[rows].items():
        values = pd.to_numeric(cells, errors="coerce").to_numpy(float)
        faulty = cells.notna().to_numpy() & np.isnan(values)
        columns.append(Column(str(name).strip(), None, values, faulty))
    return Table(source, times, index.tz or zone, tuple(columns))
