"""Readings from a weather file or a logged test, laid onto the time of a run."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime, timedelta, timezone, tzinfo

import numpy as np

from envelope.messages import Finding, InputError, Message
from envelope.moisture.materials import Array
from envelope.moisture.timeline import DAY, HOUR, MONTH_STARTS, YEAR, Series, Timeline

_FINEST = 600.0  # s; denser readings are averaged
_NOTABLE_GAP = 12 * HOUR
_LONGEST_GAP = 10 * DAY
_SHORTEST_RUN = HOUR


@dataclass(frozen=True)
class Readings:
    """Columns over increasing UTC seconds, with NaN where a reading is missing."""

    source: str
    columns: Mapping[str, Series]
    zone: tzinfo
    findings: tuple[Finding, ...] = ()

    def with_blanks_as_zero(self, name: str) -> "Readings":
        """For rain, which may be written down only when it falls."""
        times = np.unique(np.concatenate([column.times for column in self.columns.values()]))
        known, values = present(self.columns[name]), np.zeros(len(times))
        values[np.searchsorted(times, known.times)] = known.values
        return replace(self, columns={**self.columns, name: Series(times, values)})


@dataclass(frozen=True)
class Placement:
    """Takes UTC seconds to the times of a run's series."""

    start: datetime
    """The first moment that every column has reached, at a fixed offset."""
    duration: float
    is_year: bool
    """The readings cover each day of the year once, perhaps in months from different years."""

    def timeline(self, years: int, start_month: int) -> Timeline:
        if self.is_year:
            return Timeline.of_years(years, start_month)
        return Timeline(self.start, self.duration)

    def series(self, column: Series) -> Series:
        """Linear between readings, so across any gap."""
        placed = self._placed(present(column))
        if np.median(np.diff(placed.times)) >= _FINEST:
            return placed
        _, bins, counts = np.unique(
            placed.times // _FINEST, return_inverse=True, return_counts=True
        )
        times, values = (np.bincount(bins, part) / counts for part in (placed.times, placed.values))
        return Series(times, values, placed.yearly)

    def rain(self, column: Series) -> Series:
        """From mm since the row before."""
        placed = self._placed(column)
        if self.is_year:
            times = np.append(placed.times[-1] - YEAR, placed.times)
            rates = np.roll(placed.values / np.diff(times), -1)
        else:
            rates = np.append(placed.values[1:] / np.diff(placed.times), 0)
        return Series(placed.times, rates, self.is_year)

    def gap_findings(self, name: str, column: Series) -> Iterator[Finding]:
        times = self._placed(present(column)).times
        times = np.append(times, times[0] + YEAR) if self.is_year else times.clip(0, self.duration)
        longest = float(np.diff(times).max())
        if longest > _LONGEST_GAP:
            raise InputError(
                "'{name}' has no readings for {days:.0f} days on end. Fill the gap, or cut the "
                "record short of it.",
                name=name,
                days=longest / DAY,
            )
        if longest > _NOTABLE_GAP:
            message = Message(
                "'{name}' has gaps of up to {hours:.0f} h; straight lines bridge them.",
                name=name,
                hours=longest / HOUR,
            )
            yield Finding("climate-gap", "warning", "GOST 32494, 6.2", message)

    def _placed(self, column: Series) -> Series:
        if not self.is_year:
            return Series(column.times - self.start.timestamp(), column.values)
        folded = _since_new_year(column.times, self.start)
        kept = ~np.isnan(folded)
        times, first = np.unique(folded[kept], return_index=True)
        return Series(times, column.values[kept][first], yearly=True)


def present(column: Series) -> Series:
    known = np.isfinite(column.values)
    return Series(column.times[known], column.values[known])


def place(columns: Mapping[str, Series], zone: tzinfo) -> Placement:
    """Over the time that all the columns share."""
    clocks = {name: present(column).times for name, column in columns.items()}
    for name, times in clocks.items():
        if len(times) < 2:
            raise InputError("'{name}' holds no readings. Choose another column.", name=name)
    first, last = max(t[0] for t in clocks.values()), min(t[-1] for t in clocks.values())
    if last - first < _SHORTEST_RUN:
        raise InputError(
            "{names} share less than an hour of readings. Give a longer record.", names=list(clocks)
        )
    start = datetime.fromtimestamp(first, zone)
    start = start.astimezone(timezone(start.utcoffset() or timedelta()))
    is_year = all(_covers_one_year(times, start) for times in clocks.values())
    return Placement(start, float(last - first), is_year)


def _covers_one_year(times: Array, start: datetime) -> bool:
    folded = _since_new_year(times, start)
    folded = np.sort(folded[~np.isnan(folded)])
    if not len(folded) or np.diff(folded, append=folded[0] + YEAR).max() > _LONGEST_GAP:
        return False
    steps = np.diff(times)
    return bool(steps[steps <= _LONGEST_GAP].sum() <= YEAR + 2 * DAY)


def _since_new_year(times: Array, start: datetime) -> Array:
    """Seconds on the clock of `start`, in a year with no 29 February: that day becomes NaN."""
    offset = start.utcoffset()
    local = np.round(times + (offset.total_seconds() if offset else 0)).astype("datetime64[s]")
    months = local.astype("datetime64[M]")
    month, in_month = months.astype(np.int64) % 12, (local - months).astype(np.float64)
    leap_day = (month == 1) & (in_month >= 28 * DAY)
    return np.where(leap_day, np.nan, MONTH_STARTS[month] + in_month)
