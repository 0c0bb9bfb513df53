"""Each channel's last reading in the store, found without reading the whole test."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from daq.schedule import SLOW_INTERVAL, Schedule, is_slow
from db.scans import Scans, Source
from db.store import Reader
from description.test import Description
from drivers.reading import Status

_SLOW_SLOTS_SOUGHT = 8
_SLOWEST_INSTRUMENT = 120.0  # seconds


class Taken(NamedTuple):
    slot: float
    time: float
    value: float
    status: int


def last_readings(reader: Reader, description: Description) -> dict[str, Taken]:
    found = newest(taken_in(reader.last_scans(), description))
    slow = {name for name, channel in description.channels.items() if is_slow(channel)}
    slot = max((one.slot for one in found.values()), default=0.0)
    polled = {name for name, channel in description.channels.items() if channel.instrument}
    if polled - slow - found.keys():  # an instrument slower than the interval skips some rows
        earlier = taken_in(reader.scans(slot - _SLOWEST_INSTRUMENT, slot), description)
        found = newest([*earlier, *found.items()])
    # Between their slots, humidity and wind are in no row.
    for _ in range(_SLOW_SLOTS_SOUGHT):
        if not (slot and any(name not in found or found[name].slot < slot for name in slow)):
            break
        slot = Schedule(SLOW_INTERVAL, description.test.zone).last_slot(slot)
        earlier = taken_in(reader.scans(slot, slot), description)
        found = newest([*earlier, *found.items()])
        slot -= 1
    return found


def taken_in(
    stored: Iterable[tuple[Source, Scans]], description: Description
) -> Iterator[tuple[str, Taken]]:
    """Every reading that suits today's channels, the later entries last."""
    units = {name: channel.raw_unit for name, channel in description.channels.items()}
    for _, scans in stored:
        columns = (scans.slots, scans.times, scans.values, scans.statuses)
        for slot, time, values, statuses in zip(*(c.tolist() for c in columns), strict=True):
            for (name, unit), value, status in zip(
                scans.units.items(), values, statuses, strict=True
            ):
                if units.get(name) == unit and (status or not math.isnan(value)):
                    yield name, Taken(slot, time, value, status)


def newest(readings: Iterable[tuple[str, Taken]]) -> dict[str, Taken]:
    """At one time a good reading wins, and then the later entry, as in a result."""
    return dict(sorted(readings, key=lambda pair: (pair[1].time, pair[1].status == Status.GOOD)))
