"""`teplomer.export`."""

from pathlib import Path

from reports.output import check_ending, write_file
from reports.readings_csv import readings_csv
from teplomer.api import FilePath
from teplomer.api.opened import open_test


def export(path: FilePath, out: FilePath, *, raw: bool = False, db: FilePath | None = None) -> Path:
    """Write a test's readings as CSV: in units or, with `raw`, as the instruments gave them."""
    target = Path(out)
    check_ending(target, ".csv")
    readings = open_test(path, db).readings()
    write_file(target, readings_csv(readings.raw if raw else readings.record))
    return target
