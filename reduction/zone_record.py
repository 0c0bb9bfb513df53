"""One zone's quantities at the same moments, and their means over time."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from reduction.days import Calendar, Clock
from reduction.record import Floats, Mask, Record, common_times, same_times


@dataclass(frozen=True, eq=False)
class ZoneRecord:
    """`roles` names the channels of each quantity. Moments are those of the `lead` role."""

    roles: Mapping[str, Sequence[str]]
    lead: str
    times: Floats
    channels: dict[str, Floats]
    calendar: Calendar
    record: Record
    element: int = 0  # the zones of one element share this number

    @classmethod
    def of(
        cls,
        roles: Mapping[str, Sequence[str]],
        record: Record,
        calendar: Calendar,
        element: int = 0,
    ) -> "ZoneRecord":
        lead = "flux" if "flux" in roles else "surface_inside"
        times = common_times([record.channels[name].times for name in roles[lead]])
        names = [name for names in roles.values() for name in names]
        channels = {name: record.channels[name].at(times) for name in names}
        return cls(roles, lead, times, channels, calendar, record, element)

    @property
    def essential(self) -> tuple[str, str, str]:
        """The roles without which there is no resistance."""
        return self.lead, "air_inside", "air_outside"

    @cached_property
    def quantities(self) -> dict[str, Floats]:
        """Each role's mean over those of its channels that are good at the moment."""
        return {
            role: mean_of_good([self.channels[name] for name in names])
            for role, names in self.roles.items()
        }

    @cached_property
    def good(self) -> Mask:
        missing: Mask = np.any([np.isnan(self.quantities[r]) for r in self.essential], axis=0)
        return ~missing

    @cached_property
    def _clock(self) -> Clock:
        return self.calendar.clock(self.times)

    @property
    def weights(self) -> Floats:
        return self._clock.weights

    @property
    def slots(self) -> NDArray[np.intp]:
        return self._clock.slots

    @property
    def moments(self) -> Floats:
        """The times by which readings fall into periods."""
        return self._clock.moments

    @property
    def days(self) -> NDArray[np.intp]:
        return self._clock.days

    @cached_property
    def counted_days(self) -> Mask:
        """Readings on another clock must fill the slots themselves, not only when aligned."""
        counted = self.calendar.counted_days(self.slots[self.good])
        for role in self.essential:
            own = [self.record.channels[name] for name in self.roles[role]]
            if not all(same_times(series.times, self.times) for series in own):
                slots = [self.calendar.clock(s.times).slots[~np.isnan(s.values)] for s in own]
                counted &= self.calendar.counted_days(np.concatenate(slots))
        return counted

    @cached_property
    def duration(self) -> float:
        return self.during(self.good).duration

    def daily_means(self, role: str) -> Floats:
        """NaN for a day with no good moment."""
        weights = self.weights * self.good
        return binned_means(self.quantities[role], self.days, weights, self.calendar.days)

    def during(self, chosen: Mask) -> "Stretch":
        return Stretch(self, np.flatnonzero(chosen & self.good))


@dataclass(frozen=True, eq=False)
class Stretch:
    """The good moments of a zone within some chosen time."""

    zone: ZoneRecord
    moments: NDArray[np.intp]
    _taken: dict[int, Floats] = field(default_factory=dict, init=False)

    @property
    def duration(self) -> float:
        """Seconds from the first moment to the last, with the step that the last covers."""
        if not len(self.moments):
            return 0.0
        first, last = self.moments[[0, -1]]
        return float(self.zone.times[last] - self.zone.times[first] + self.zone.weights[last])

    @cached_property
    def weights(self) -> Floats:
        """They sum to 1."""
        seconds = self.zone.weights[self._index]
        return seconds / float(seconds.sum())

    def values(self, role: str) -> Floats:
        return self._take(self.zone.quantities[role])

    def mean(self, values: Floats) -> float:
        """Over the moments at which there is a value."""
        if not math.isnan(total := float(np.einsum("i,i", values, self.weights))):
            return total
        present = ~np.isnan(values)
        weights = self.weights[present]
        return float(np.einsum("i,i", values[present], weights) / weights.sum())

    def coverage(self, values: Floats) -> float:
        missing = np.isnan(values)
        return 0.0 if missing.all() else 1 - float(self.weights[missing].sum())

    def channel(self, name: str) -> Floats:
        return self._take(self.zone.channels[name])

    def channel_mean(self, name: str) -> float | None:
        values = self.channel(name)
        return self.mean(values) if self.coverage(values) else None

    def shares(self, role: str) -> dict[str, float]:
        """How much each channel gave to its role's mean."""
        names = self.zone.roles[role]
        if len(names) == 1:
            return {names[0]: 1.0}
        present = np.array([~np.isnan(self.channel(name)) for name in names])
        given = (present / present.sum(axis=0).clip(min=1) * self.weights).sum(axis=1)
        shares = zip(names, given / given.sum(), strict=True)
        return {name: float(share) for name, share in shares if share}

    @cached_property
    def _index(self) -> slice | NDArray[np.intp]:
        """A slice where the moments are consecutive, which spares a copy of every channel."""
        if len(self.moments) and self.moments[-1] - self.moments[0] == len(self.moments) - 1:
            return slice(self.moments[0], self.moments[-1] + 1)
        return self.moments

    def _take(self, whole: Floats) -> Floats:
        """`whole` lives as long as the zone's record does, so its id is a safe key."""
        if id(whole) not in self._taken:
            self._taken[id(whole)] = whole[self._index]
        return self._taken[id(whole)]


def working_zones(zones: Sequence[ZoneRecord]) -> Sequence[ZoneRecord]:
    """Those with a day that counts; all of them where none has."""
    return [zone for zone in zones if zone.counted_days.any()] or zones


def binned_means(values: Floats, bins: NDArray[np.intp], weights: Floats, count: int) -> Floats:
    """The weighted mean of the good values in each of `count` bins; NaN where there is none."""
    missing = np.isnan(values)
    if missing.any():
        values, weights = np.where(missing, 0, values), np.where(missing, 0, weights)
    seconds = np.bincount(bins, weights, count)
    return np.bincount(bins, weights * values, count) / np.where(seconds > 0, seconds, np.nan)


def mean_of_good(channels: list[Floats]) -> Floats:
    if len(channels) == 1:
        return channels[0]
    stacked = np.array(channels)
    if not np.isnan(total := stacked.sum(axis=0)).any():
        return np.asarray(total / len(channels))
    count = (~np.isnan(stacked)).sum(axis=0)
    mean: Floats = np.nansum(stacked, axis=0) / np.where(count, count, np.nan)
    return mean
