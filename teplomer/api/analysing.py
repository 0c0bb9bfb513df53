"""`teplomer.analyse`."""

from os import PathLike
from pathlib import Path

import pandas as pd

from daq.files.reader import read_table, table_from_frame
from description.test import time_zone
from envelope.messages import InputError
from reduction.analysis import Analysis, analyse_record
from reduction.record import Record, Series
from teplomer.api.moments import Moment, cut


def analyse(
    frame_or_path: pd.DataFrame | str | PathLike[str],
    *,
    flux: str,
    inside: str,
    outside: str,
    surfaces: bool = False,
    start: Moment = None,
    end: Moment = None,
    timezone: str | None = None,
) -> Analysis:
    """A wall's resistance from three columns: flux in W/m² and two temperatures in °C.

    Times with no offset are taken to be in `timezone` or, without one, in UTC.
    """
    zone = time_zone(timezone or "UTC")
    if isinstance(frame_or_path, pd.DataFrame):
        table = table_from_frame(frame_or_path, "DataFrame", zone)
    else:
        table = read_table(Path(frame_or_path), zone)
    columns = [table.column(name) for name in (flux, inside, outside)]
    channels = {column.name: Series(table.times, column.values) for column in columns}
    if len(channels) < len(columns):
        raise InputError("--flux, --inside and --outside must name three different columns.")
    record = cut(Record(channels, zone if timezone else table.zone), start, end)
    names = (column.name for column in columns)
    return analyse_record(record, table.source, *names, surfaces=surfaces)
