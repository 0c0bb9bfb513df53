"""Scans in memory, and how one is packed into a row."""

from collections.abc import Iterator, Sequence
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


def pack(scans: Scans) -> Iterator[dict[str, Any]]:
    """The columns of the `scans` table. Statuses are left out of a row where all are good."""
    values = np.ascontiguousarray(scans.values, dtype=_VALUE)
    statuses = np.ascontiguousarray(scans.statuses, dtype=np.uint8)
    if not values.shape == statuses.shape == (len(scans.times), len(scans.units)):
        raise ValueError("scans need one value and one status for each time and channel")
    faulty = np.count_nonzero(statuses, axis=1).tolist()
    for row, (slot, time) in enumerate(
        zip(scans.slots.tolist(), scans.times.tolist(), strict=True)
    ):
        yield {
            "slot": to_microseconds(slot),
            "time": to_microseconds(time),
            "readings": values[row].tobytes(),
            "statuses": statuses[row].tobytes() if faulty[row] else None,
        }


def unpack(units: dict[str, str], rows: Sequence[Sequence[Any]]) -> Scans:
    """From rows of (slot, time, readings, statuses)."""
    slots, times, readings, statuses = zip(*rows, strict=True)
    shape, all_good = (len(rows), len(units)), bytes(len(units))
    return Scans(
        units,
        np.array(slots) / 1e6,
        np.array(times) / 1e6,
        np.frombuffer(b"".join(readings), _VALUE).reshape(shape),
        np.frombuffer(b"".join(row or all_good for row in statuses), np.uint8).reshape(shape),
    )
