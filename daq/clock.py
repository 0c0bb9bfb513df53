"""The time that the logger lives by. Tests and the demo give it a fast one."""

import time
from collections.abc import Iterable
from concurrent import futures
from typing import Any, Protocol

Jobs = Iterable[futures.Future[Any]]


class Clock(Protocol):
    def now(self) -> float:
        """UTC seconds, as the computer has them."""
        ...

    def monotonic(self) -> float:
        """Seconds that nobody can set. They run on while the computer sleeps."""
        ...

    def sleep(self, seconds: float) -> None: ...

    def wait(self, jobs: Jobs, seconds: float) -> None:
        """Until the jobs are done or the time is up."""
        ...


class SystemClock:
    def now(self) -> float:
        return time.time()

    def monotonic(self) -> float:
        # Linux stops its ordinary monotonic clock during sleep.
        boot = getattr(time, "CLOCK_BOOTTIME", None)
        return time.monotonic() if boot is None else time.clock_gettime(boot)

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)

    def wait(self, jobs: Jobs, seconds: float) -> None:
        futures.wait(jobs, max(seconds, 0))


class FastClock:
    """Stands still but for sleeping, which takes no real time. `start` is in UTC seconds."""

    def __init__(self, start: float) -> None:
        self._start = start
        self._elapsed = 0.0

    def now(self) -> float:
        return self._start + self._elapsed

    def monotonic(self) -> float:
        return self._elapsed

    def sleep(self, seconds: float) -> None:
        self._elapsed += seconds

    def wait(self, jobs: Jobs, seconds: float) -> None:
        futures.wait(jobs)

    def step(self, seconds: float) -> None:
        """Set the clock forward or back, with no time passing."""
        self._start += seconds
