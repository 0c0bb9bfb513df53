"""A record as the charts' script takes it: thinned, and on the test's local clock."""

from datetime import datetime, tzinfo
from typing import Any

import numpy as np

from description.test import Description
from reduction.record import HOUR, Floats, Record
from reports.language import Translator
from reports.site import unit_text
from reports.thinning import thin
from teplomer.web.purposes import channel_uses

_ALL_BINS = 25_000  # over all the channels: as many as a phone draws quickly
_LEAST_BINS, _MOST_BINS = 150, 700
_FIRST_UNITS = ("°C", "W/m²")


def chart_data(
    description: Description, record: Record, window: tuple[float, float] | None, t: Translator
) -> dict[str, Any]:
    """Times are the local clock's seconds, counted as if it were UTC. None breaks a line."""
    bins = min(max(_ALL_BINS // len(record.channels), _LEAST_BINS), _MOST_BINS)
    roles = {name: uses[0][0] for name, uses in channel_uses(description).items()}
    clock = _LocalClock(record)
    channels = []
    for name, series in record.channels.items():
        part = slice(None)
        if window:
            # A reading beyond each edge lets the line run to it.
            first, last = np.searchsorted(series.times, window)
            part = slice(max(first - 1, 0), last + 1)
        times, values = thin(series.times[part], series.values[part], bins)
        channels.append(
            {
                "name": name,
                "role": roles.get(name),
                "unit": unit_text(description.channels[name].unit, t),
                "times": clock.of(times).round(3).tolist(),
                "values": np.where(np.isfinite(values), values.round(3), None).tolist(),  # type: ignore[call-overload]
            }
        )
    present = [channel.unit for channel in description.channels.values()]
    units = dict.fromkeys(unit for unit in (*_FIRST_UNITS, *present) if unit in present)
    return {
        "units": [unit_text(unit, t) for unit in units],
        "span": clock.of(np.array(record.span)).tolist(),
        "channels": channels,
    }


def on_the_clock(moment: datetime) -> str:
    return moment.replace(tzinfo=None).isoformat(timespec="seconds")


class _LocalClock:
    def __init__(self, record: Record) -> None:
        first, last = record.span
        self._hours = np.arange(first // HOUR, last // HOUR + 1) * HOUR
        self._offsets = np.array([_offset(hour, record.zone) for hour in self._hours.tolist()])

    def of(self, times: Floats) -> Floats:
        local: Floats = times + self._offsets[np.searchsorted(self._hours, times, "right") - 1]
        return local


def _offset(time: float, zone: tzinfo) -> float:
    offset = datetime.fromtimestamp(time, zone).utcoffset()
    return offset.total_seconds() if offset else 0.0
