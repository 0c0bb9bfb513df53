"""Between the scans and the store: it writes on a thread of its own, and holds what it cannot."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Any

from daq.backlog import Backlog, Row
from daq.clock import Clock
from daq.dating import ClockGuard
from daq.events import cause_of
from daq.writing import Batch, StoreWriter
from db.store import Event
from description import InputError

_BATCH = 500  # rows
_HELD_EVENTS = 1000
_FIRST_PAUSE, _LONGEST_PAUSE = 10.0, 3600.0  # seconds between tries, besides the one at each scan
_LAST_WAIT = 60.0


class Recorder:
    def __init__(self, writer: StoreWriter, clock: Clock, tell: Callable[[Event], None]) -> None:
        self.guard: ClockGuard | None = None  # none until the store has been read
        self._writer = writer
        self._clock = clock
        self._tell = tell
        self._thread = ThreadPoolExecutor(1, "store")
        self._job: Future[Any] | None = None
        self._backlog = Backlog()
        self._events: deque[Event] = deque(maxlen=_HELD_EVENTS)
        self._batch: Batch | None = None
        self._pause = 0.0
        self._next_try = 0.0

    @property
    def held(self) -> int:
        """Rows that wait for the store."""
        return len(self._backlog.rows) + (len(self._batch.rows) if self._batch else 0)

    def open(self, seconds: float) -> None:
        """A store that can never serve is refused now, while the user is there to mend it."""
        self._job = self._thread.submit(self._writer.landmarks)
        self._clock.wait([self._job], seconds)
        if self._job.done() and isinstance(error := self._job.exception(), InputError):
            self._job = None
            raise error
        if self._job.done():
            self._settle(self._job)

    def close(self) -> None:
        self._thread.submit(self._writer.close)
        self._thread.shutdown()

    def finish(self) -> list[Row]:
        """A last try. Gives the rows that are still not stored."""
        if self._job:
            self.flush(_LAST_WAIT)
        self.flush(_LAST_WAIT)
        return [*(self._batch.rows if self._batch else []), *self._backlog.take()]

    def note(self, code: str, **details: object) -> None:
        event = Event(self._clock.now(), code, details)
        self._events.append(event)
        self._tell(event)

    def add(self, row: Row) -> None:
        self._hold(self.guard.admit(row) if self.guard else [row])

    def reconsider_clock(self) -> None:
        if self.guard:
            now = self._clock.now()
            self._hold(self.guard.release(now, now - self._clock.monotonic()))

    def tend(self, seconds: float) -> None:
        """Between scans: flush, but leave a failing store alone for a while."""
        if self._job or self._clock.monotonic() >= self._next_try:
            self.flush(seconds)

    def flush(self, seconds: float) -> None:
        """Write until all is stored, a try fails or the time is up. A write begun goes on."""
        deadline = self._clock.monotonic() + seconds
        while job := self._job or self._begin():
            self._job = job
            self._clock.wait([job], deadline - self._clock.monotonic())
            if not (job.done() and self._settle(job)):
                return

    def _hold(self, rows: list[Row]) -> None:
        if thinned := sum(self._backlog.add(row) for row in rows):
            self.note("scans-thinned", count=thinned)

    def _begin(self) -> Future[Any] | None:
        if self.guard is None:
            return self._thread.submit(self._writer.landmarks)
        if self._batch is None and (self._backlog.rows or self._events):
            self._batch = Batch(self._backlog.take(_BATCH), list(self._events))
            self._events.clear()
        return self._thread.submit(self._writer.write, self._batch) if self._batch else None

    def _settle(self, job: Future[Any]) -> bool:
        self._job = None
        if error := job.exception():
            if not self._pause:
                self.note("store-failed", cause=cause_of(error))
            self._pause = min(2 * self._pause or _FIRST_PAUSE, _LONGEST_PAUSE)
            self._next_try = self._clock.monotonic() + self._pause
            return False
        if self._pause:
            self._pause = self._next_try = 0.0
            self.note("store-recovered", count=self.held)
        self._batch = None
        if self.guard is None:
            self.guard = ClockGuard(job.result(), self.note)
            for row in self._backlog.take():
                self.add(row)
        return True
