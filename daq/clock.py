"""The time that the logger lives by. Tests and the demo give it a fast one."""

import time
from typing import Protocol


class Clock(Protocol):
    def now(self) -> float:
        """UTC seconds."""
        ...

    def sleep(self, seconds: float) -> None: ...


class SystemClock:
    def now(self) -> float:
        return time.time()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)


class FastClock:
    """Stands still but for sleeping, which takes no real time."""

    def __init__(self, start: float) -> None:
        self._now = start

    def now(self) -> float:
        return self._now

    def sleep(self, seconds: float) -> None:
        self._now += seconds
