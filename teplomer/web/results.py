"""A test's readings and results, kept between pages while nothing has changed."""

import time
from dataclasses import dataclass
from threading import Lock

from envelope.messages import InputError, Message
from reduction.record import Record
from reduction.results import Reduction
from teplomer.api.opened import OpenedTest
from teplomer.api.reducing import reduce_readings
from teplomer.web.early import EarlyAnswers

_REST = 20  # times as long as the work took, before the logger's new scans cause it again


@dataclass(frozen=True)
class Outcome:
    """`problem` says why there is no result from readings that exist.

    `basis` is the description and the sources, and `newest` the times of their last scans.
    """

    basis: object
    newest: object = None
    fresh_until: float = 0.0
    record: Record | None = None
    result: Reduction | None = None
    problem: Message | None = None

    def serves(self, basis: object, newest: object) -> bool:
        recent = newest == self.newest or time.monotonic() < self.fresh_until
        return basis == self.basis and recent


class Results:
    """Holds the test that was looked at last, as a long one is large."""

    def __init__(self) -> None:
        self.early = EarlyAnswers()
        self._lock = Lock()
        self._last = Outcome(None)

    def of(self, test: OpenedTest) -> Outcome:
        basis, newest = _stamp(test)
        if not newest:
            return Outcome(None)
        with self._lock:
            if not self._last.serves(basis, newest):
                self._last = _work_out(test, basis, newest)
            return self._last

    def at_once(self, test: OpenedTest) -> Outcome | None:
        """None where it would have to be worked out first."""
        (basis, newest), last = _stamp(test), self._last
        if not newest:
            return Outcome(None)
        return last if last.serves(basis, newest) else None


def _stamp(test: OpenedTest) -> tuple[object, list[list[float]]]:
    if not test.has_store:
        return None, []
    with test.store(create=True) as store, store.reading() as reader:
        basis = test.path, test.text, test.files, reader.sources()
        return basis, [scans.times.tolist() for _, scans in reader.last_scans()]


def _work_out(test: OpenedTest, basis: object, newest: object) -> Outcome:
    began, record, result, problem = time.thread_time(), None, None, None
    try:
        readings = test.readings()
        record = readings.record
        result = reduce_readings(test, readings)
    except InputError as error:
        problem = error.message
    fresh_until = time.monotonic() + _REST * (time.thread_time() - began)
    return Outcome(basis, newest, fresh_until, record, result, problem)
