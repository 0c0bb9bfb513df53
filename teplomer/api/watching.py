"""`teplomer.logger_status`."""

import math
import time
from collections.abc import Iterable, Mapping
from pathlib import Path

from daq.events import event_message, status_message
from daq.latest import Taken, last_readings
from daq.lock import is_logging, lock_files
from daq.schedule import Schedule, local_time
from db.store import Event
from description.test import Description
from drivers.reading import Status
from envelope.messages import Message
from reduction.site.plausibility import converted
from reduction.site.results import ChannelState, LoggerEvent, LoggerStatus
from teplomer.api import FilePath
from teplomer.api.opened import OpenedTest, open_test


def logger_status(path: FilePath, *, db: FilePath | None = None, events: int = 20) -> LoggerStatus:
    """Whether a logger runs, each channel's last stored reading, and the newest `events`."""
    return stored_status(open_test(path, db), events)


def stored_status(test: OpenedTest, events: int) -> LoggerStatus:
    running = is_logging(locks_of(test))
    readings: dict[str, Taken] = {}
    recent: list[Event] = []
    if test.has_store:
        with test.store(create=True) as store, store.reading() as reader:
            readings, recent = last_readings(reader, test.description), reader.events(last=events)
    return status_of(test.description, running, time.time(), readings, recent)


def status_of(
    description: Description,
    running: bool,
    now: float,
    readings: Mapping[str, Taken],
    events: Iterable[Event],
) -> LoggerStatus:
    zone = description.test.zone
    return LoggerStatus(
        running,
        local_time(now, zone),
        local_time(Schedule(description.test.interval_seconds, zone).next_slot(now + 1e-3), zone),
        channel_states(description, readings, now),
        tuple(spoken(event, description) for event in events),
    )


def spoken(event: Event, description: Description) -> LoggerEvent:
    zone = description.test.zone
    return LoggerEvent(local_time(event.time, zone), event.code, event_message(event, zone))


def good_values(readings: Mapping[str, Taken]) -> dict[str, float]:
    return {name: taken.value for name, taken in readings.items() if not taken.status}


def channel_states(
    description: Description, readings: Mapping[str, Taken], now: float
) -> tuple[ChannelState, ...]:
    raw = good_values(readings)
    values = converted(description, raw)
    names = {status.value: status.label for status in Status}
    states = []
    for name, channel in description.channels.items():
        taken = readings.get(name)
        states.append(
            ChannelState(
                name,
                channel.instrument,
                local_time(taken.time, description.test.zone) if taken else None,
                now - taken.time if taken else None,
                raw.get(name),
                channel.raw_unit,
                None if math.isnan(values[name]) else values[name],
                channel.unit,
                names.get(taken.status, "fault") if taken else None,
                status_message(taken.status) if taken else Message("no reading yet"),
            )
        )
    return tuple(states)


def locks_of(test: OpenedTest) -> list[Path]:
    return lock_files(test.path, test.location, test.key)
