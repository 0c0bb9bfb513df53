"""Scanning multimeters that speak SCPI. The commands are the profile's."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from drivers.line import Device
from drivers.reading import DriverError, Input, Reading, Status, Wiring
from drivers.setup import Setup

_INVALID = 1e30  # the marker of an overload or an open thermocouple is 9.9e37
_READING = re.compile(r"([+-]?\d\.\d+E[+-]\d\d) *(\D*)")


class Function(NamedTuple):
    """What an input measures: the unit in a reply, and the factor to the sensor's raw unit."""

    unit: str
    factor: float


FUNCTIONS = {
    "millivolts": Function("V", 1000),
    "volts": Function("V", 1),
    "two_wire": Function("OHM", 1),
    "four_wire": Function("OHM", 1),
    "thermocouple": Function("C", 1),
}


@dataclass(frozen=True)
class ScpiModel:
    """`identity` has the models that `*IDN?` may name. `functions` has each one's commands."""

    identity: Sequence[str]
    before: Sequence[str]
    functions: Mapping[str, Sequence[str]]
    after: Sequence[str]
    read: str
    fewest_inputs: int = 1
    thermocouple: str = ""
    wires: int = 2

    def function_for(self, unit: str) -> str:
        resistance = "four_wire" if self.wires == 4 else "two_wire"
        return {"mV": "millivolts", "°C": "thermocouple", "Ω": resistance}.get(unit, "volts")


class ScpiDriver:
    def __init__(self, device: Device, model: ScpiModel, wiring: Wiring) -> None:
        self._device = device
        self._model = model
        self._wired = {int(number): model.function_for(unit) for number, unit in wiring.items()}
        self._scanned = dict(self._wired)
        if len(self._wired) < model.fewest_inputs:
            (number,) = self._wired
            self._scanned[number + 1 if number % 100 == 1 else number - 1] = "volts"
        self._setup = Setup(self._prepare)

    def read(self) -> dict[Input, Reading]:
        with self._setup.current():
            fields = [field.strip() for field in self._ask(self._model.read, ".+").split(",")]
            numbers = [field.lstrip("+") for field in fields[1::2]]
            if len(fields) % 2 or sorted(numbers) != sorted(map(str, self._scanned)):
                raise self._device.garbled()
            found = dict(zip(map(int, numbers), fields[::2], strict=True))
            return {number: self._decode(found[number], f) for number, f in self._wired.items()}

    def identify(self) -> None:
        # Replies come in order, so waiting for this one also gets past any late reading.
        identity = self._ask("*IDN?", r"[A-Za-z][^,]*(,[^,]*){3,}")
        if not any(model in identity.split(",")[1].upper() for model in self._model.identity):
            raise DriverError(
                "the instrument on {place} is '{identity}', which is not the described model.",
                code="wrong-model",
                place=self._device.place,
                identity=identity,
            )

    def _prepare(self) -> None:
        self.identify()
        self._send_all(self._model.before)
        self._send_all(list(self._function_commands()))
        self._send_all([self._filled(c, sorted(self._scanned)) for c in self._model.after])

    def _function_commands(self) -> Iterator[str]:
        for function, commands in self._model.functions.items():
            if numbers := sorted(n for n, used in self._scanned.items() if used == function):
                yield from (self._filled(command, numbers) for command in commands)

    def _filled(self, command: str, numbers: list[int]) -> str:
        return command.format(
            inputs=f"(@{_ranges(numbers)})", count=len(numbers), type=self._model.thermocouple
        )

    def _send_all(self, commands: Sequence[str]) -> None:
        """Asking after each command names the one that failed and never overruns the input."""
        for command in commands:
            error = self._ask(f"{command}\nSYST:ERR?", r'[+-]?\d+, ?".*')
            if int(error.partition(",")[0]):
                raise self._device.refused(command, error)

    def _decode(self, field: str, function: str) -> Reading:
        unit, factor = FUNCTIONS[function]
        found = _READING.fullmatch(field.replace("OHM4W", "OHM"))
        if not found:
            raise self._device.garbled()
        value = float(found[1])
        if abs(value) > _INVALID:
            over = Status.TOO_HIGH if value > 0 else Status.TOO_LOW
            return Reading(value, Status.BREAK if function == "thermocouple" else over)
        if found[2] and not found[2].upper().startswith(unit):
            raise self._device.garbled()
        return Reading(value * factor)

    def _ask(self, command: str, answer: str) -> str:
        def find(received: bytes) -> str | None:
            *lines, _ = re.split(r"[\r\n]", received.decode("latin-1"))
            cleaned = (line.strip("\0\x11\x13 ") for line in lines)
            return next((line for line in cleaned if re.fullmatch(answer, line)), None)

        return self._device.ask(f"{command}\n".encode(), find)


def _ranges(numbers: list[int]) -> str:
    """101, 102, 103, 107 as `101:103,107`."""
    starts = [n for n in numbers if n - 1 not in numbers]
    ends = [n for n in numbers if n + 1 not in numbers]
    return ",".join(f"{a}:{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))
