"""Scans in memory, and how one is packed into a row."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

_VALUE = np.dtype("<f8")

SourceKind = Literal["logger", "file", "manual"]


@dataclass(frozen=True)
class Source:
    """Where scans came from: the logger, one imported file, or one entry by hand."""

    id: int
    kind: SourceKind
    name: str
    sha256: str | None
    time: float
    withdrawn: float | None


@dataclass(frozen=True, eq=False)
class Scans:
    """Raw readings of one list of channels: a row a scan, a column a channel.

    Status 0 is good. NaN with status 0 means that no reading was taken. Times are UTC seconds;
    `slots` is when each scan was due, and `times` when it was really taken.
    """

    units: dict[str, str]
    slots: NDArray[np.float64]
    times: NDArray[np.float64]
    values: NDArray[np.float64]
    statuses: NDArray[np.uint8]


def to_microseconds(seconds: float) -> int:
    return round(seconds * 1e6)


def pack(scans: Scans) -> Iterator[tuple[int, int, bytes, bytes | None]]:
    """Rows of (slot, time, readings, statuses). Statuses are left out where all are good."""
    values = np.ascontiguousarray(scans.values, dtype=_VALUE)
    statuses = np.ascontiguousarray(scans.statuses, dtype=np.uint8)
    if not values.shape == statuses.shape == (len(scans.times), len(scans.units)):
        raise ValueError("scans need one value and one status for each time and channel")
    faults = np.count_nonzero(statuses, axis=1).tolist()
    return zip(
        map(to_microseconds, scans.slots.tolist()),
        map(to_microseconds, scans.times.tolist()),
        (row.tobytes() for row in values),
        (statuses[row].tobytes() if count else None for row, count in enumerate(faults)),
        strict=True,
    )


class Unpacker:
    """Gathers the rows of one channel list as they stream in, with no second copy of them."""

    def __init__(self, units: dict[str, str]) -> None:
        self._units = units
        self._all_good = bytes(len(units))
        self._slots: list[int] = []
        self._times: list[int] = []
        self._readings = bytearray()
        self._statuses = bytearray()

    def add(self, rows: Iterable[Sequence[Any]]) -> None:
        """Each row ends with its slot, time, readings and statuses."""
        *_, slots, times, readings, statuses = zip(*rows, strict=True)
        self._slots += slots
        self._times += times
        self._readings += b"".join(readings)
        self._statuses += b"".join([row or self._all_good for row in statuses])

    def scans(self) -> Scans:
        shape = (len(self._slots), len(self._units))
        return Scans(
            self._units,
            np.array(self._slots) / 1e6,
            np.array(self._times) / 1e6,
            np.frombuffer(self._readings, _VALUE).reshape(shape),
            np.frombuffer(self._statuses, np.uint8).reshape(shape),
        )
