"""The logger's events, and the statuses of readings, in words."""

from collections.abc import Mapping
from datetime import tzinfo
from typing import Any

from daq.schedule import local_time
from db.errors import StoreError
from db.store import Event
from description import InputError, Message
from drivers.reading import DriverError, Status

_STATUSES = {
    Status.GOOD: Message("good reading"),
    Status.FAULT: Message("instrument's fault"),
    Status.NO_REPLY: Message("no reply"),
    Status.NOT_READY: Message("not ready"),
    Status.OFF: Message("input switched off"),
    Status.TOO_HIGH: Message("above the range"),
    Status.TOO_LOW: Message("below the range"),
    Status.SHORT: Message("short circuit"),
    Status.BREAK: Message("open lead"),
    Status.COLD_JUNCTION: Message("cold junction out of range"),
    Status.INCONSISTENT: Message("incoherent value"),
    Status.WRONG_TYPE: Message("wrong input type"),
}

# Each takes its values from the event's details.
_EVENTS = {
    "logger-started": Message("The logger started."),
    "logger-stopped": Message("The logger stopped."),
    "no-reply": Message("{instrument}: {cause}", instrument="", cause=""),
    "reply-again": Message("{instrument} answers again.", instrument=""),
    "channel-fault": Message("Channel {channel}: {status}.", channel="", status=""),
    "channel-good": Message("Channel {channel} reads well again.", channel=""),
    "gap": Message("A gap: no scans from {first} to {last}.", first="", last=""),
    "clock-stepped": Message("The computer's clock was moved by {seconds:+.0f} s.", seconds=0),
    "clock-unset": Message(
        "The computer's clock is not set. Set it without stopping the logger: scans wait in "
        "memory and will get their true times."
    ),
    "clock-behind": Message(
        "The computer's clock is behind the stored scans. If it is wrong, set it without stopping "
        "the logger: scans wait in memory and will get their true times."
    ),
    "clock-believed": Message(
        "The clock is trusted again. Waiting scans stored: {dated}; dropped, as their time was "
        "already logged: {dropped}.",
        dated=0,
        dropped=0,
    ),
    "store-failed": Message(
        "{cause} Scans are held in memory and will be written later; do not stop the logger.",
        cause="",
    ),
    "store-recovered": Message("The store works again. Scans that were held: {count}.", count=0),
    "scans-thinned": Message(
        "The memory for held scans is full, so they were thinned out. Scans lost: {count}.", count=0
    ),
}


def status_message(status: int) -> Message:
    return next((m for known, m in _STATUSES.items() if known == status), _STATUSES[Status.FAULT])


def cause_of(error: BaseException) -> dict[str, Any]:
    """An error as JSON that can still be translated."""
    spoken = error.message if isinstance(error, InputError) else error
    if not isinstance(spoken, Message | DriverError | StoreError):
        spoken = Message("The store cannot be written ({reason}).", reason=repr(error))
    values = {k: v if isinstance(v, int | float) else str(v) for k, v in spoken.values.items()}
    return {"template": spoken.template, "values": values}


def event_message(event: Event, zone: tzinfo) -> Message:
    """An event that this version does not know is shown by its code."""
    known = _EVENTS.get(event.code)
    if known is None or not known.values.keys() <= event.details.keys():
        return Message("Event '{code}'.", code=event.code)
    return Message(
        known.template, **{key: _spoken(key, event.details, zone) for key in known.values}
    )


def _spoken(key: str, details: Mapping[str, Any], zone: tzinfo) -> object:
    value = details[key]
    if key == "cause" and isinstance(value, dict):
        return Message(value["template"], **value["values"])
    if key in ("first", "last"):
        return local_time(value, zone)
    return status_message(value) if key == "status" else value
