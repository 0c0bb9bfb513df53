"""The journal of GOST 26254, Appendix 4, at three-hour slots, and its daily means."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from description.test import Description
from reduction.days import SLOTS_A_DAY, Calendar
from reduction.exclusions import without_excluded
from reduction.record import Floats, Mask, Record, Series
from reduction.results import Period
from reduction.whole_test import zone_records
from reduction.zone_record import ZoneRecord, binned_means, working_zones


@dataclass(frozen=True, eq=False)
class ZoneColumns:
    """`means` has a column for each role of the zone; its flux is as measured."""

    element: str
    zone: str
    means: dict[str, Floats]


@dataclass(frozen=True, eq=False)
class Journal:
    """Each row holds means from its time to the next row's. NaN is no good reading.

    `millivolts` has the plates' raw signals. A row is `counted` if every working zone has a
    reading in the slot, or in 7 slots of the day, and `used` if it overlaps a period.
    """

    times: tuple[datetime, ...]
    channels: dict[str, Floats]
    millivolts: dict[str, Floats]
    zones: tuple[ZoneColumns, ...]
    counted: Mask
    used: Mask


def slot_journal(
    description: Description, record: Record, raw: Record, periods: Sequence[Period]
) -> Journal:
    """A row for each three-hour slot, from the first reading to the last."""
    return _journal(description, record, raw, periods, 1)


def daily_journal(
    description: Description, record: Record, raw: Record, periods: Sequence[Period]
) -> Journal:
    """A row for each local day."""
    return _journal(description, record, raw, periods, SLOTS_A_DAY)


def _journal(
    description: Description, record: Record, raw: Record, periods: Sequence[Period], width: int
) -> Journal:
    """`width` is the number of slots in a row."""
    zones = [zone for element in zone_records(description, record) for zone in element]
    record, raw = without_excluded(description, record), without_excluded(description, raw)
    rows = _Rows(zones[0].calendar, width)
    taken = np.concatenate([rows.of(series)[0][[0, -1]] for series in _filled(record)])
    shown = slice(taken.min(), taken.max() + 1)
    starts, ends = rows.edges[:-1][shown], rows.edges[1:][shown]
    used = np.zeros(len(starts), dtype=bool)
    for period in periods:
        used |= (starts < period.end.timestamp()) & (ends > period.start.timestamp())
    plates = [name for name, c in description.channels.items() if c.sensor == "flux-plate"]
    working = working_zones(zones)
    return Journal(
        times=tuple(map(record.local, starts)),
        channels={name: rows.means(series)[shown] for name, series in record.channels.items()},
        millivolts={name: rows.means(raw.channels[name])[shown] for name in plates},
        zones=tuple(
            ZoneColumns(e.name, z.name, {role: rows.of_role(zone, role)[shown] for role in z.roles})
            for (e, z), zone in zip(description.zones(), zones, strict=True)
        ),
        counted=np.all([rows.counted(zone) for zone in working], axis=0)[shown],
        used=used,
    )


def _filled(record: Record) -> list[Series]:
    return [series for series in record.channels.values() if len(series.times)]


class _Rows:
    def __init__(self, calendar: Calendar, width: int) -> None:
        self._calendar, self._width = calendar, width
        self.edges = calendar.edges[::width]
        self._count = len(self.edges) - 1

    def of(self, series: Series) -> tuple[NDArray[np.intp], Floats]:
        """The row and the weight of each reading."""
        clock = self._calendar.clock(series.times)
        return clock.slots // self._width, clock.weights

    def means(self, series: Series) -> Floats:
        return binned_means(series.values, *self.of(series), self._count)

    def of_role(self, zone: ZoneRecord, role: str) -> Floats:
        rows = zone.slots // self._width
        return binned_means(zone.quantities[role], rows, zone.weights, self._count)

    def counted(self, zone: ZoneRecord) -> Mask:
        if self._width == SLOTS_A_DAY:
            return zone.counted_days
        return np.bincount(zone.slots[zone.good], minlength=self._count) > 0
