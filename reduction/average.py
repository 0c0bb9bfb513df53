"""The average method of ISO 9869-1, 7.1, over whole days counted back from the record's end."""

from dataclasses import dataclass

import numpy as np

from envelope.messages import Finding, Message
from reduction.record import DAY
from reduction.uncertainty import ErrorModel, Measured
from reduction.zone import NoResistanceError, zone_balance
from reduction.zone_record import Stretch, ZoneRecord

_LEAST_DAYS = 3
_AGREEMENT = 0.05
_CLOCK_SLACK = 60.0  # seconds


@dataclass(frozen=True)
class Average:
    r: Measured | None
    converged: bool
    days: int


def average_method(zone: ZoneRecord, errors: ErrorModel) -> tuple[Average, list[Finding]]:
    days = int((zone.duration + _CLOCK_SLACK) // DAY)

    def over(first: int, last: int) -> Measured | None:
        try:
            return Measured.of(zone_balance(_days(zone, days - first, days - last), errors).r0)
        except NoResistanceError:
            return None

    if (r := over(0, days)) is None:
        message = Message("The average method needs at least one whole day of usable readings.")
        return Average(None, False, days), [Finding("no-average", "warning", "ISO 9869-1", message)]
    two_thirds = 2 * days // 3
    pairs = ((r, over(0, days - 1)), (over(0, two_thirds), over(days - two_thirds, days)))
    if days >= _LEAST_DAYS and all(_agree(*pair) for pair in pairs):
        return Average(r, True, days), []
    message = Message(
        "The average has not converged: it needs three whole days, and to agree within 5 % with "
        "that of a day earlier and between the first and the last two thirds."
    )
    return Average(r, False, days), [Finding("not-converged", "warning", "ISO 9869-1", message)]


def _days(zone: ZoneRecord, from_back: int, to_back: int) -> Stretch:
    last = np.flatnonzero(zone.good)[-1]
    age = zone.times[last] + zone.weights[last] / 2 - zone.times
    return zone.during((to_back * DAY < age) & (age < from_back * DAY))


def _agree(one: Measured | None, other: Measured | None) -> bool:
    return one is not None and other is not None and abs(other.value / one.value - 1) <= _AGREEMENT
