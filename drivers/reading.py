"""What every driver gives: raw readings with a status, or an error."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import Protocol

Input = int | str
"""An input as printed on the instrument, or the name of a built-in sensor."""

Wiring = Mapping[Input, str]
"""The inputs in use, each with the unit that its sensor should give."""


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
    WRONG_TYPE = 11

    @property
    def label(self) -> str:
        """Its name in JSON."""
        return self.name.lower().replace("_", "-")


@dataclass(frozen=True)
class Reading:
    """A value as the instrument gave it. Under a fault it may be stale."""

    value: float
    status: Status = Status.GOOD


class DriverError(Exception):
    """No trustworthy reply came.

    `code` is the kind of failure, and the text is a catalogue template with its values.
    """

    def __init__(self, template: str, /, code: str, **values: str | int) -> None:
        super().__init__(template.format(**values))
        self.template = template
        self.code = code
        self.values = values


class Driver(Protocol):
    def read(self) -> dict[Input, Reading]:
        """Read every wired input once. Raises `DriverError`."""
        ...
