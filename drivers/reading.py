"""What every driver gives: raw readings with a status, or an error."""

from collections.abc import Collection
from dataclasses import dataclass
from enum import IntEnum
from typing import Protocol


class Status(IntEnum):
    """The state of a reading. The numbers are stored, so they never change."""

    GOOD = 0
    FAULT = 1
    NO_REPLY = 2
    NOT_READY = 3
    OFF = 4
    TOO_HIGH = 5
    TOO_LOW = 6
    SHORT = 7
    BREAK = 8
    COLD_JUNCTION = 9
    INCONSISTENT = 10


@dataclass(frozen=True)
class Reading:
    """A value as the instrument gave it. Under a fault it may be stale."""

    value: float
    status: Status = Status.GOOD


class DriverError(Exception):
    """No trustworthy reply came. The text is a catalogue template with its values."""

    def __init__(self, template: str, /, **values: object) -> None:
        super().__init__(template.format(**values))
        self.template = template
        self.values = values


class Driver(Protocol):
    def read(self, inputs: Collection[int]) -> dict[int, Reading]:
        """Read inputs, numbered as on the instrument. Raises `DriverError`."""
        ...
