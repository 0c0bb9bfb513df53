"""A test's readings as CSV."""

import csv
from io import StringIO

import numpy as np

from reduction.record import Record, common_times

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def as_text(cell: str) -> str:
    """Keeps a spreadsheet from running a user's text as a formula."""
    return f"'{cell}" if cell.startswith(_FORMULA_STARTS) else cell


def readings_csv(record: Record) -> bytes:
    """`time`, then a column a channel. A faulty or absent reading is an empty cell."""
    times = common_times([series.times for series in record.channels.values()])
    cells = np.full((len(times), len(record.channels)), np.nan)
    for index, series in enumerate(record.channels.values()):
        cells[np.searchsorted(times, series.times), index] = series.values
    text = StringIO()
    header = ["time", *map(as_text, record.channels)]
    csv.writer(text, lineterminator="\n").writerow(header)
    numbers = ",%.15g" * len(record.channels)
    for time, row in zip(times.tolist(), cells.tolist(), strict=True):
        text.write(record.local(time).isoformat() + (numbers % (*row,)).replace("nan", "") + "\n")
    # Excel takes a file for UTF-8 only by its byte-order mark.
    return text.getvalue().encode("utf-8" if "".join(header).isascii() else "utf-8-sig")
