"""Scans that wait in memory for the store, or for the clock to be set."""

from collections import deque
from dataclasses import dataclass, replace

import numpy as np

from daq.scanning import Part
from db.scans import Scans

LIMIT = 24_000_000  # bytes
_ROW_OVERHEAD = 280  # bytes


@dataclass(frozen=True, slots=True)
class Row:
    """A scan, packed. `offset` is the clock less monotonic time, as it was then."""

    slot: float
    time: float
    offset: float
    units: dict[str, str]
    values: bytes
    statuses: bytes

    @classmethod
    def of(cls, part: Part, units: dict[str, str]) -> "Row":
        readings = part.readings.values()
        values = np.array([reading.value for reading in readings], dtype=np.float64).tobytes()
        statuses = bytes(reading.status for reading in readings)
        return cls(part.slot, part.time, part.offset, units, values, statuses)

    @property
    def size(self) -> int:
        return _ROW_OVERHEAD + len(self.values) + len(self.statuses)

    def dated_by(self, offset: float) -> "Row":
        shift = offset - self.offset
        return replace(self, slot=self.slot + shift, time=self.time + shift, offset=offset)

    def scans(self) -> Scans:
        return Scans(
            self.units,
            np.array([self.slot]),
            np.array([self.time]),
            np.frombuffer(self.values, np.float64)[np.newaxis],
            np.frombuffer(self.statuses, np.uint8)[np.newaxis],
        )


class Backlog:
    """When full it is thinned evenly, so it still covers the whole outage."""

    def __init__(self) -> None:
        self.rows: deque[Row] = deque()
        self._size = 0

    def add(self, row: Row) -> int:
        """Gives the number of rows that had to go."""
        self.rows.append(row)
        self._size += row.size
        return self._thin() if self._size > LIMIT else 0

    def take(self, count: int | None = None) -> list[Row]:
        """The oldest rows, or all."""
        count = len(self.rows) if count is None else min(count, len(self.rows))
        taken = [self.rows.popleft() for _ in range(count)]
        self._size -= sum(row.size for row in taken)
        return taken

    def _thin(self) -> int:
        rows = self.take()
        moments = [row.slot - row.offset for row in rows]
        spacing = max(moments[-1] - moments[0], 1) / (len(rows) / 2)
        seen = set()
        for row, moment in zip(rows, moments, strict=True):
            if (cell := ((moment - moments[0]) // spacing, id(row.units))) not in seen:
                seen.add(cell)
                self.rows.append(row)
        while len(self.rows) > 0.9 * len(rows):  # many channel lists can defeat the cells
            self.rows = deque(list(self.rows)[::2])
        self._size = sum(row.size for row in self.rows)
        return len(rows) - len(self.rows)
