"""`teplomer.reduce`."""

from description.place import within
from reduction.results import Reduction
from reduction.whole_test import reduce_record
from teplomer.api import FilePath
from teplomer.api.moments import Moment
from teplomer.api.opened import OpenedTest, Readings, open_test


def reduce(
    path: FilePath,
    *,
    db: FilePath | None = None,
    start: Moment = None,
    end: Moment = None,
    early: bool = False,
    daily: bool = False,
) -> Reduction:
    """A test's result by GOST 26254-84, from the readings between `start` and `end`, inclusive.

    `early` adds each zone's `average`, `dynamic` and `progress`, in about a second a zone.
    `daily` does so too, and repeats the fit for the end of each day.
    """
    test = open_test(path, db)
    return reduce_readings(test, test.readings(start, end), early=early, daily=daily)


def reduce_readings(
    test: OpenedTest, readings: Readings, *, early: bool = False, daily: bool = False
) -> Reduction:
    with within(test.path):
        result = reduce_record(test.description, readings.record, readings.findings, readings.raw)
        if not (early or daily):
            return result
        from reduction.early.answer import with_early_answer

        return with_early_answer(result, test.description, readings.record, daily=daily)
