"""Scans that the store never took, as a table that `teplomer import` reads."""

import csv
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from daq.backlog import Row
from daq.schedule import local_time
from description.test import Description


def rescue(rows: Sequence[Row], description: Description, beside: Path) -> Path | None:
    """Write beside the description or, if that disk is full, in the folder for temporary files."""
    name = f"{beside.stem}-unsaved-{local_time(rows[0].time, description.test.zone):%Y%m%d-%H%M%S}"
    for find_folder in (lambda: beside.parent, tempfile.gettempdir):
        with suppress(OSError):
            path = Path(find_folder(), f"{name}.csv")
            try:
                _write(rows, description, path)
            except OSError:
                path.unlink()
                raise
            return path
    return None


def _write(rows: Sequence[Row], description: Description, path: Path) -> None:
    channels = {name: c for name, c in description.channels.items() if c.instrument}
    lines: dict[float, dict[str, float]] = {}
    for row in rows:
        values = np.frombuffer(row.values).tolist()
        for name, value, status in zip(row.units, values, row.statuses, strict=True):
            if not status and not np.isnan(value):
                lines.setdefault(row.time, {})[name] = value
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        table = csv.writer(file)
        table.writerow(["time", *(channel.column or name for name, channel in channels.items())])
        for time, line in sorted(lines.items()):
            moment = local_time(time, description.test.zone).isoformat(timespec="milliseconds")
            table.writerow([moment, *(line.get(name, "") for name in channels)])
