"""`teplomer.reduce`."""

from description.place import within
from reduction.results import Reduction
from reduction.whole_test import reduce_record
from teplomer.api.moments import Moment
from teplomer.api.opened import FilePath, OpenedTest, Readings, open_test


def reduce(
    path: FilePath, *, db: FilePath | None = None, start: Moment = None, end: Moment = None
) -> Reduction:
    """A test's result by GOST 26254-84, from the readings between `start` and `end`, inclusive."""
    test = open_test(path, db)
    return reduce_readings(test, test.readings(start, end))


def reduce_readings(test: OpenedTest, readings: Readings, *, early: bool = False) -> Reduction:
    with within(test.path):
        return reduce_record(test.description, readings.record, readings.findings)
