"""The time of a run: seconds from its start, the dates they stand for, and series over them."""

from calendar import isleap
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

import numpy as np

from envelope.climate import MONTH_DAYS
from envelope.moisture.materials import Array

HOUR = 3600.0
DAY = 24 * HOUR
YEAR = 365 * DAY
MONTH_STARTS = DAY * np.cumsum([0.0, *MONTH_DAYS[:-1]])
"""Seconds since 1 January."""

FIRST_YEAR = 2001
"""A typical year has no date; its repetitions are labelled from this year on."""


@dataclass(frozen=True)
class Series:
    """Values at times: seconds of the run or, if `yearly`, seconds since every 1 January."""

    times: Array
    values: Array
    yearly: bool = False


@dataclass(frozen=True)
class Timeline:
    """A typical year of 365 days repeated, or else a record with its own dates, passed once."""

    start: datetime
    duration: float  # s
    typical: bool = False

    @classmethod
    def of_years(cls, years: int, start_month: int = 1) -> "Timeline":
        return cls(datetime(FIRST_YEAR, start_month, 1, tzinfo=UTC), years * YEAR, typical=True)

    @property
    def cycle(self) -> float:
        """Seconds after which the climate repeats."""
        return YEAR if self.typical else self.duration

    def moment(self, seconds: float) -> datetime:
        if not self.typical:
            return self.start + timedelta(seconds=round(seconds))
        years, rest = divmod(round(seconds + MONTH_STARTS[self.start.month - 1]), round(YEAR))
        date = datetime(FIRST_YEAR, 1, 1, tzinfo=UTC) + timedelta(seconds=rest)
        return date.replace(year=FIRST_YEAR + years)

    def unrolled(self, series: Series) -> Series:
        """The series in seconds of the run, reaching past both ends if it is yearly."""
        if not series.yearly:
            return series
        years = range(self.start.year - 1, self.moment(self.cycle).year + 2)
        times = np.concatenate([self._in_year(year, series.times) for year in years])
        return Series(times, np.tile(series.values, len(years)))

    def month_edges(self) -> Array:
        """The start, the first of every month, and the end."""
        years = range(self.start.year, self.moment(self.duration).year + 1)
        return self._with_ends(np.concatenate([self._in_year(y, MONTH_STARTS) for y in years]))

    def every(self, step: float) -> Array:
        """The start, each multiple of the step, and the end."""
        return self._with_ends(np.arange(0, self.duration, step))

    def anniversaries(self) -> Array:
        """The start and each whole year after it."""
        return YEAR * np.arange(self.duration // YEAR + 1)

    def _with_ends(self, times: Array) -> Array:
        return np.concatenate([[0], times[(times > 0) & (times < self.duration)], [self.duration]])

    def _in_year(self, year: int, times: Array) -> Array:
        if self.typical:
            return times + (year - FIRST_YEAR) * YEAR - float(MONTH_STARTS[self.start.month - 1])
        new_year = datetime(year, 1, 1, tzinfo=self.start.tzinfo)
        leap_day = DAY * (isleap(year) & (times >= MONTH_STARTS[2]))
        return np.asarray(times + leap_day + (new_year - self.start).total_seconds())
