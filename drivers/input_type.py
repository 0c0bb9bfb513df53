"""The ranges that a module's input can be set to."""

from dataclasses import dataclass

from drivers.reading import Reading, Status

FULL_COUNT = 32767
"""The count that stands for full scale in the hexadecimal format."""


@dataclass(frozen=True)
class InputType:
    unit: str
    low: float
    high: float

    @property
    def full_scale(self) -> float:
        return max(abs(self.low), abs(self.high))

    def reading(self, value: float, expected_unit: str) -> Reading:
        """At an end of the range the input is saturated, and the true value is unknown."""
        if not suits(self.unit, expected_unit):
            return Reading(value, Status.WRONG_TYPE)
        half_count = self.full_scale / FULL_COUNT / 2
        if value >= self.high - half_count:
            return Reading(value, Status.TOO_HIGH)
        if value <= self.low + 2 * half_count:
            return Reading(value, Status.TOO_LOW)
        return Reading(value)


def suits(unit: str, expected: str) -> bool:
    """Volts or milliamperes may be any transmitter's output, which the channel's gain scales."""
    if expected in ("mV", "Ω") or unit in ("°C", "Ω"):
        return unit == expected
    return (unit, expected) != ("mV", "°C")
