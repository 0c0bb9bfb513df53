"""What a driver has learnt of an instrument, for as long as that can be trusted."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Generic, TypeVar

T = TypeVar("T")

_PAUSE = 30.0  # seconds


class Setup(Generic[T]):
    """Made anew after a failure or a pause, when the instrument may have been reset or swapped."""

    def __init__(self, make: Callable[[], T]) -> None:
        self._make = make
        self._kept: tuple[T, float] | None = None

    @contextmanager
    def current(self) -> Iterator[T]:
        kept, self._kept = self._kept, None
        setup = kept[0] if kept and abs(time.time() - kept[1]) < _PAUSE else self._make()
        yield setup
        self._kept = setup, time.time()
