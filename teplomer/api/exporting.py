"""`teplomer.export`."""

from pathlib import Path

from envelope.messages import InputError
from reports.output import write_file
from reports.readings_csv import readings_csv
from teplomer.api.opened import FilePath, open_test


def export(path: FilePath, out: FilePath, *, raw: bool = False, db: FilePath | None = None) -> Path:
    """Write a test's readings as CSV: in units or, with `raw`, as the instruments gave them."""
    target = Path(out)
    # Also keeps a slip of the hand from writing over the store or the description.
    if target.suffix.lower() != ".csv":
        raise InputError(
            "{path}: unknown format. End the name with one of: {endings}.",
            path=target,
            endings=[".csv"],
        )
    readings = open_test(path, db).readings()
    write_file(target, readings_csv(readings.raw if raw else readings.record))
    return target
