"""A zone as the early answer sees it: its readings, its instruments and its layers."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from itertools import accumulate

import numpy as np

from description.elements import Zone
from description.iso9869 import Iso9869
from envelope.gaps import Flow
from envelope.layers import Profile, WallLayer
from envelope.messages import Finding, Message, Severity
from reduction.record import DAY, Mask
from reduction.uncertainty import ErrorModel
from reduction.zone import NoResistanceError, ZoneBalance, zone_balance
from reduction.zone_record import Stretch, ZoneRecord

_CLOCK_SLACK = 300.0  # seconds by which jitter may shorten a whole record
_LEAST_CAPACITY = 1.0  # J/(m²·K)


@dataclass(frozen=True)
class Layers:
    """A wall as drawn: its resistance in m²·K/W; its heat capacity, Fi and Fe in J/(m²·K)."""

    resistance: float
    capacity: float
    factors: tuple[float, float]

    @classmethod
    def of(cls, profile: Profile, *, surfaces: bool) -> "Layers | None":
        """None where a layer's heat capacity is not known."""
        capacities = list(map(_capacity, profile.layers, profile.resistances))
        if len(known := [each for each in capacities if each is not None]) < len(capacities):
            return None
        resistances = list(profile.resistances)
        if not surfaces:
            resistances = [1 / profile.exchange.inside, *resistances, 1 / profile.exchange.outside]
            known = [0.0, *known, 0.0]
        return cls(sum(resistances), sum(known), storage_factors(resistances, known))


def storage_factors(
    resistances: Sequence[float], capacities: Sequence[float]
) -> tuple[float, float]:
    """Fi and Fe, J/(m²·K), of layers listed inside first. ISO 9869-1, 7.2."""
    total = sum(resistances)
    inner = outer = 0.0
    for own, capacity, passed in zip(resistances, capacities, accumulate(resistances), strict=True):
        share, before, after = own / total, (passed - own) / total, 1 - passed / total
        inner += capacity * (after + share**2 / 3 - before * after)
        outer += capacity * (share * (1 / 6 + (before + after) / 3) + before * after)
    return inner, outer


def _capacity(layer: WallLayer, resistance: float) -> float | None:
    if layer.gap:
        return _LEAST_CAPACITY
    if layer.density and layer.heat_capacity:
        return layer.density * layer.heat_capacity * layer.thickness
    if layer.heat_absorption:
        return layer.heat_absorption**2 * resistance * DAY / (2 * math.pi)
    return None


@dataclass(frozen=True, eq=False)
class Subject:
    """`place` names the zone in findings. With `surfaces`, its two "air" roles are the faces."""

    place: str
    zone: ZoneRecord
    errors: ErrorModel
    limits: Iso9869 = field(default_factory=Iso9869)
    layers: Layers | None = None
    surfaces: bool = False
    described: Zone | None = None
    flow: Flow = "horizontal"

    @cached_property
    def end(self) -> float:
        """UTC seconds at which the time that the last good reading stands for ends."""
        last = np.flatnonzero(self.zone.good)[-1]
        return float(self.zone.times[last] + self.zone.weights[last] / 2)

    @cached_property
    def days(self) -> int:
        """Whole days of the record. They are counted back from its end."""
        return int((self.zone.duration + _CLOCK_SLACK) // DAY)

    @property
    def start(self) -> float:
        """Of the first whole day."""
        return self.end - self.days * DAY

    def during(self, first: float, last: float) -> Stretch:
        """Between two moments, in days from the start of the first whole day."""
        return self.zone.during(self.between(self.start + first * DAY, self.start + last * DAY))

    def between(self, start: float, end: float) -> Mask:
        return (start < self.zone.times) & (self.zone.times <= end)

    def balance(self, stretch: Stretch) -> ZoneBalance | None:
        try:
            return zone_balance(stretch, self.errors, self.described, self.flow)
        except NoResistanceError:
            return None

    def resistance(self, stretch: Stretch) -> float | None:
        return float(balance.r0.n) if (balance := self.balance(stretch)) else None

    def local(self, time: float) -> datetime:
        return datetime.fromtimestamp(round(time), self.zone.calendar.zone)

    def finding(
        self,
        code: str,
        severity: Severity,
        clause: str,
        cause: Message,
        remedy: Message | None = None,
    ) -> Finding:
        message = Message("{place}: {cause}", place=self.place, cause=cause)
        return Finding(code, severity, clause, message, remedy)


def spread_percent(values: Sequence[float | None]) -> float | None:
    """How far the values lie apart, in % of the first; None if one is missing."""
    if len(known := [value for value in values if value is not None]) < max(len(values), 1):
        return None
    return 100 * (max(known) - min(known)) / known[0]
