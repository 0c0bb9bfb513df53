"""An emulated DCON module."""

import re

from drivers.dcon import COLD_JUNCTION, DataFormat, DconModel, checksum
from drivers.emulation.bus import Signals, code_of, type_for
from drivers.input_type import FULL_COUNT
from drivers.reading import Reading, Status, Wiring

_CHECKSUM_ON = 0x40
_ROOM = Reading(22.0)


class DconEmulator:
    """A module with one type for all inputs takes the one that suits its first sensor."""

    def __init__(
        self,
        address: int,
        model: DconModel,
        wiring: Wiring,
        signals: Signals,
        *,
        data_format: DataFormat = DataFormat.ENGINEERING,
        has_checksum: bool = True,
    ) -> None:
        self._address = f"{address:02X}"
        self._model = model
        self._signals = signals
        self._format = data_format
        self._has_checksum = has_checksum
        self._pending = ""
        first = next((unit for name, unit in wiring.items() if name != COLD_JUNCTION), "mV")
        units = [
            wiring.get(n, first) if model.type_per_input else first for n in range(model.inputs)
        ]
        self._types = [type_for(unit, model.types) for unit in units]

    def __call__(self, received: bytes) -> bytes:
        *lines, self._pending = (self._pending[-64:] + received.decode("latin-1")).split("\r")
        return "".join(map(self._respond, lines)).encode()

    def _respond(self, line: str) -> str:
        tail = "(..)$" if self._has_checksum else "()$"
        found = re.search(rf"(#{self._address}\d?|\${self._address}(?:2|3|8C\d)){tail}", line)
        if not found or (self._has_checksum and found[2] != checksum(found[1])):
            return ""
        reply = self._answer(found[1][0] + found[1][3:]) or f"?{self._address}"
        return reply + (checksum(reply) if self._has_checksum else "") + "\r"

    def _answer(self, command: str) -> str | None:
        if command == "$2":
            flags = self._format | _CHECKSUM_ON * self._has_checksum
            return f"!{self._address}{self._types[0]:02X}06{flags:02X}"
        if command == "$3":
            reading = self._signals().get(COLD_JUNCTION, _ROOM)
            return ">" + (
                self._marker(reading.status) if reading.status else f"{reading.value:+07.1f}"
            )
        numbers = range(self._model.inputs) if command == "#" else [int(command[-1])]
        if numbers[-1] >= self._model.inputs:
            return None
        if command[0] == "#":
            readings = self._signals()
            return ">" + "".join(self._field(n, readings.get(n, Reading(0))) for n in numbers)
        if self._model.type_per_input:
            return f"!{self._address}C{numbers[0]}R{self._types[numbers[0]]:02X}"
        return None

    def _field(self, number: int, reading: Reading) -> str:
        kind = self._model.types[self._types[number]]
        value = kind.high if reading.status else min(max(reading.value, kind.low), kind.high)
        if self._format == DataFormat.HEX:
            return f"{round(value / kind.full_scale * FULL_COUNT) & 0xFFFF:04X}"
        if reading.status:
            return self._marker(reading.status)
        if self._format == DataFormat.PERCENT:
            return f"{value / kind.full_scale * 100:+07.2f}"
        return f"{value:+07.{5 - len(str(int(kind.full_scale)))}f}"

    def _marker(self, status: Status) -> str:
        return code_of(status, self._model.markers) or "+9999.9"
