"""An emulated scanner. It knows its profile's commands, and queues an error for any other."""

import re

from drivers.emulation.bus import SWITCHED_OFF, Signals
from drivers.reading import Wiring
from drivers.scpi import FUNCTIONS, ScpiModel

_UNITS = {"V": "VDC", "OHM": "OHM", "C": "C"}


class ScpiEmulator:
    def __init__(self, model: ScpiModel, wiring: Wiring, signals: Signals) -> None:
        self._model = model
        self._wiring = wiring
        self._signals = signals
        self._pending = ""
        self.reset()

    def reset(self) -> None:
        """As after a power cut."""
        self._errors: list[str] = []
        self._functions: dict[int, str] = {}
        self._scan_list: list[int] = []

    def __call__(self, received: bytes) -> bytes:
        *lines, self._pending = (self._pending + received.decode("latin-1")).split("\n")
        replies = filter(None, (self._answer(line.strip()) for line in lines))
        return "".join(f"{reply}\r\n" for reply in replies).encode()

    def _answer(self, command: str) -> str | None:
        if command == "*IDN?":
            return f"Teplomer emulator,{self._model.identity[0]},0,1"
        if command == "SYST:ERR?":
            return self._errors.pop(0) if self._errors else '+0,"No error"'
        if command == self._model.read:
            return self._scan()
        if command == "*CLS":
            self._errors.clear()
        elif not self._obey(command):
            self._errors.append('-113,"Undefined header"')
        return None

    def _obey(self, command: str) -> bool:
        for function, templates in self._model.functions.items():
            if any(_fits(template, command) for template in templates):
                self._functions |= dict.fromkeys(_inputs(command), function)
                self._scan_list = _inputs(command) or self._scan_list  # as CONF does
                return True
        if not any(_fits(t, command) for t in (*self._model.before, *self._model.after)):
            return False
        if numbers := _inputs(command):
            if len(numbers) < self._model.fewest_inputs:
                self._errors.append('-221,"Settings conflict"')
            self._scan_list = numbers
        return True

    def _scan(self) -> str:
        readings = self._signals()
        fields = []
        for number in self._scan_list:
            unit = FUNCTIONS[self._functions.get(number, "volts")].unit
            factor = FUNCTIONS[self._model.function_for(self._wiring.get(number, ""))].factor
            reading = readings.get(number, SWITCHED_OFF)
            value = 9.9e37 if reading.status else reading.value / factor
            fields.append(f"{value:+.8E} {_UNITS[unit]},{number}")
        return ",".join(fields) or "+1.00000000E-03"  # with no list, the meter's own terminals


def _fits(template: str, command: str) -> bool:
    pattern = r"(\(@[\d:,]+\)|\w+)".join(map(re.escape, re.split(r"\{\w+\}", template)))
    return bool(re.fullmatch(pattern, command))


def _inputs(command: str) -> list[int]:
    listed = command.partition("(@")[2]
    spans = re.findall(r"(\d+)(?::(\d+))?", listed)
    return [n for first, last in spans for n in range(int(first), int(last or first) + 1)]
