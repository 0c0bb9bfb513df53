"""`teplomer.log`."""

from collections import deque
from collections.abc import Callable
from contextlib import ExitStack, closing
from functools import partial
from itertools import islice

from daq.clock import Clock, SystemClock
from daq.instruments import open_instruments
from daq.latest import Taken
from daq.lock import sole_logger
from daq.logger import LoggedScan, Logger
from daq.polling import Poller
from daq.recorder import Recorder
from daq.rescue import rescue
from daq.scanning import NOT_READ, Part
from daq.writing import StoreWriter
from db.errors import StoreError
from db.store import Event
from description.place import within
from reduction.site.results import LoggerEvent, LoggerStatus
from teplomer.api import FilePath
from teplomer.api.opened import OpenedTest, open_test
from teplomer.api.watching import locks_of, spoken, status_of

_RECENT_EVENTS = 20


def log(
    path: FilePath,
    *,
    scans: int | None = None,
    db: FilePath | None = None,
    clock: Clock | None = None,
    on_scan: Callable[[LoggedScan], None] | None = None,
    on_event: Callable[[LoggerEvent], None] | None = None,
    on_status: Callable[[LoggerStatus], None] | None = None,
) -> None:
    """Poll a test's instruments on its schedule, for `scans` slots or until interrupted.

    `on_scan` is called at the end of each slot, and `on_status` whenever there is news.
    `StoreError` is raised only at the end, if scans were left that the store never took.
    """
    test, clock = open_test(path, db), clock or SystemClock()
    news = _News(test, clock, on_event, on_status)
    with ExitStack() as stack:
        with within(test.path):
            instruments = stack.enter_context(open_instruments(test.description))
        locks = locks_of(test)
        with within(test.path):
            stack.enter_context(sole_logger(locks))
        writer = StoreWriter(partial(test.store, create=True), test.text, test.files, clock.now)
        recorder = stack.enter_context(closing(Recorder(writer, clock, news.event)))
        poller = stack.enter_context(closing(Poller(instruments, clock)))
        logger = Logger(test.description, instruments, poller, recorder, clock)
        logger.start()
        stack.callback(_finish, test, recorder)
        for scan in islice(logger.scans(news.part), scans):
            if on_scan:
                on_scan(scan)


def _finish(test: OpenedTest, recorder: Recorder) -> None:
    recorder.note("logger-stopped")
    if not (rows := recorder.finish()):
        if recorder.guard and (count := recorder.guard.waiting):
            raise StoreError("scans lost, as the clock was never set right: {count}.", count=count)
        return
    if file := rescue(rows, test.description, test.path):
        raise StoreError(
            "scans that the store did not take: {count}. They are in {file}; add them with "
            "`teplomer import`.",
            count=len(rows),
            file=file,
        )
    raise StoreError("scans lost, as no disk would take them: {count}.", count=len(rows))


class _News:
    """What the logger knows, for those who watch it. It does not depend on the store."""

    def __init__(
        self,
        test: OpenedTest,
        clock: Clock,
        on_event: Callable[[LoggerEvent], None] | None,
        on_status: Callable[[LoggerStatus], None] | None,
    ) -> None:
        self._description = test.description
        self._clock = clock
        self._on_event = on_event
        self._on_status = on_status
        self._readings: dict[str, Taken] = {}
        self._events: deque[Event] = deque(maxlen=_RECENT_EVENTS)

    def event(self, event: Event) -> None:
        self._events.append(event)
        if self._on_event:
            self._on_event(spoken(event, self._description))
        if not event.code.startswith("channel-"):  # these come by the dozen, and their part follows
            self._publish()

    def part(self, part: Part) -> None:
        for name, reading in part.readings.items():
            if reading is not NOT_READ:
                self._readings[name] = Taken(part.slot, part.time, reading.value, reading.status)
        self._publish()

    def _publish(self) -> None:
        if self._on_status:
            now = self._clock.now()
            self._on_status(status_of(self._description, True, now, self._readings, self._events))
