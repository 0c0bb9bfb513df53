"""Results of the work on site."""

from dataclasses import dataclass
from datetime import datetime

from envelope.messages import Finding, Message
from envelope.result import Result


@dataclass(frozen=True)
class ChannelState:
    """A channel's last reading. `age` is in seconds; `value` is None under a fault.

    `status` is "good", the name of a fault, or None with no reading yet.
    """

    name: str
    instrument: str | None
    time: datetime | None
    age: float | None
    raw: float | None
    raw_unit: str
    value: float | None
    unit: str
    status: str | None
    status_text: Message


@dataclass(frozen=True)
class LoggerEvent:
    time: datetime
    code: str
    message: Message


@dataclass(frozen=True)
class LoggerStatus(Result):
    """`events` are the newest, oldest first."""

    running: bool
    time: datetime
    next_slot: datetime
    channels: tuple[ChannelState, ...]
    events: tuple[LoggerEvent, ...]


@dataclass(frozen=True)
class Check(Result):
    """`ok` means that no finding is an error or a warning."""

    ok: bool
    channels: tuple[ChannelState, ...]
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class ChannelOffset:
    """`mean` is with the described offset, and `offset` is to replace that."""

    name: str
    unit: str
    mean: float
    scatter: float
    offset: float


@dataclass(frozen=True)
class Calibration(Result):
    """`reference` is the temperature that all shared, in °C. `toml` is for the description."""

    start: datetime
    end: datetime
    readings: int
    reference: float | None
    channels: tuple[ChannelOffset, ...]
    toml: str
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class EnteredReading:
    """`replaced` is the earlier entry that it corrects, which stays in the store."""

    name: str
    time: datetime
    raw: float
    raw_unit: str
    value: float | None
    unit: str
    replaced: float | None


@dataclass(frozen=True)
class Entry(Result):
    slot: datetime
    readings: tuple[EnteredReading, ...]
