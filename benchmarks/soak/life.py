"""One life of the logger, in a process of its own, on a computer with troubles of its own."""

import random
import resource
import signal
from collections.abc import MutableSequence
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

import teplomer
from daq.clock import FastClock
from daq.logger import LoggedScan

# Places in the array that outlives each process.
TRUE_TIME, CLOCK_ERROR, ERROR_UNTIL = range(3)

_TROUBLES = ("sleep", "clock stepped forward", "clock stepped back", "disk full")


class Report(NamedTuple):
    slot: float
    values: list[float | None]
    stored: bool
    memory: float  # MB, resident


class TroubledClock(FastClock):
    """`rate` is the number of troubles to a simulated second."""

    def __init__(
        self, shared: MutableSequence[float], pipe: Connection, rate: float, step: float, seed: str
    ) -> None:
        super().__init__(0)
        self._shared = shared
        self._pipe = pipe
        self._rate = rate
        self._step = step
        self._random = random.Random(seed)
        self._full_until = 0.0

    def now(self) -> float:
        return self._shared[TRUE_TIME] + self._shared[CLOCK_ERROR]

    def sleep(self, seconds: float) -> None:
        self._pass(seconds)
        now = self._shared[TRUE_TIME]
        if self._shared[CLOCK_ERROR] and now > self._shared[ERROR_UNTIL]:
            self._shared[CLOCK_ERROR] = 0
        elif self._full_until and now > self._full_until:
            self._full_until = 0
            _limit_files(resource.RLIM_INFINITY)
        elif not self._shared[CLOCK_ERROR] and self._random.random() < self._rate * seconds:
            self._begin(self._random.choice(_TROUBLES), self._random.randrange(int(3 * self._step)))

    def _pass(self, seconds: float) -> None:
        super().sleep(seconds)
        self._shared[TRUE_TIME] += seconds

    def _begin(self, trouble: str, lasting: float) -> None:
        self._pipe.send(trouble)
        if trouble == "sleep":
            self._pass(lasting)
        elif trouble == "clock stepped forward":  # to the true time: nothing else could be known
            self._shared[TRUE_TIME] += lasting
        elif trouble == "clock stepped back":
            self._shared[ERROR_UNTIL] = self._shared[TRUE_TIME] + lasting
            self._shared[CLOCK_ERROR] = -10 * self._step
        else:
            self._full_until = self._shared[TRUE_TIME] + lasting
            _limit_files(0)


def live(
    path: Path,
    shared: MutableSequence[float],
    pipe: Connection,
    rate: float,
    step: float,
    seed: str,
) -> None:
    """Log until killed. The pipe gets a `Report` of each scan, and the name of each trouble."""
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)

    def report(scan: LoggedScan) -> None:
        values = [None if r.status else r.value for _, r in sorted(scan.readings.items())]
        pipe.send(Report(scan.slot, values, scan.stored, _resident_memory()))

    teplomer.log(path, clock=TroubledClock(shared, pipe, rate, step, seed), on_scan=report)


def _limit_files(size: int) -> None:
    """The system then refuses every write to a file, as a full disk would."""
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))


def _resident_memory() -> float:
    return int(Path("/proc/self/statm").read_text().split()[1]) * resource.getpagesize() / 1e6
