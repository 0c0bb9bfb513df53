"""`teplomer.log`."""

from collections.abc import Callable
from contextlib import ExitStack
from itertools import islice

from daq.clock import Clock, SystemClock
from daq.instruments import open_instruments
from daq.logger import LoggedScan, Logger
from description.place import within
from teplomer.api.opened import FilePath, open_test


def log(
    path: FilePath,
    *,
    scans: int | None = None,
    db: FilePath | None = None,
    clock: Clock | None = None,
    on_scan: Callable[[LoggedScan], None] | None = None,
) -> None:
    """Poll a test's instruments on its schedule, for `scans` slots or until interrupted."""
    test = open_test(path, db)
    with ExitStack() as stack:
        with within(test.path):
            instruments = stack.enter_context(open_instruments(test.description))
        store = stack.enter_context(test.store(create=True))
        logger = Logger(test.description, instruments, store, clock or SystemClock())
        for scan in islice(logger.scans(test.text), scans):
            if on_scan:
                on_scan(scan)
