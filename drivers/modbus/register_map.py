"""Where a device keeps its readings, and how they are coded."""

import math
import struct
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from drivers.input_type import FULL_COUNT, InputType, suits
from drivers.reading import Input, Reading, Status

Registers = Mapping[tuple[int, int], int]
"""Words or bits, by the function that reads them and their address."""

_FORMATS = {
    **{"int16": ">h", "uint16": ">H", "int32": ">i", "uint32": ">I"},
    **{"float32": ">f", "float64": ">d"},
}
# No sensor gives a float outside these magnitudes; swapped words nearly always do.
_SMALLEST, _LARGEST = 1e-12, 1e9


class Request(NamedTuple):
    function: int
    start: int
    stop: int


@dataclass(frozen=True)
class Field:
    """One number in a device: `bit` of it, or all of it."""

    function: int
    address: int
    type: str = "uint16"
    word_order: str = "high-first"
    byte_order: str = "high-first"
    bit: int | None = None

    @property
    def request(self) -> Request:
        words = struct.calcsize(_FORMATS[self.type]) // 2
        return Request(self.function, self.address, self.address + words)

    def content(self, registers: Registers) -> bytes:
        """The field's bytes, the highest first."""
        return b"".join(self._in_order(registers[key].to_bytes(2)) for key in self._keys())

    def decode(self, registers: Registers) -> float:
        value: float = struct.unpack(_FORMATS[self.type], self.content(registers))[0]
        return value if self.bit is None else int(value) >> self.bit & 1

    def fill(self, registers: dict[tuple[int, int], int], content: bytes) -> None:
        for n, key in enumerate(self._keys()):
            registers[key] = int.from_bytes(self._in_order(content[2 * n : 2 * n + 2]))

    def encode(self, registers: dict[tuple[int, int], int], value: float) -> None:
        code = _FORMATS[self.type]
        if self.bit is not None:
            others = struct.unpack(code, self.content(registers))[0] & ~(1 << self.bit)
            value = others | bool(value) << self.bit
        if "int" in self.type:
            count = 256 ** struct.calcsize(code)
            lowest = 0 if self.type.startswith("u") else -count // 2
            value = min(max(round(value), lowest), lowest + count - 1)
        self.fill(registers, struct.pack(code, value))

    def _keys(self) -> list[tuple[int, int]]:
        keys = [(self.function, address) for address in range(*self.request[1:])]
        return keys if self.word_order == "high-first" else keys[::-1]

    def _in_order(self, word: bytes) -> bytes:
        return word if self.byte_order == "high-first" else word[::-1]


@dataclass(frozen=True)
class InputMap:
    """The fields of one input. `integer` is a second copy that exposes a wrong word order."""

    value: Field
    scale: float = 1.0
    unit: str | None = None
    status: Field | None = None
    enabled: Field | None = None
    integer: Field | None = None
    decimals: Field | None = None
    input_type: Field | None = None
    good: Collection[int] = (0,)
    status_faults: Mapping[int, Status] = field(default_factory=dict)
    value_faults: Mapping[int, Status] = field(default_factory=dict)
    top_byte_faults: Mapping[int, Status] = field(default_factory=dict)
    types: Mapping[int, InputType] = field(default_factory=dict)

    def fields(self) -> Iterator[Field]:
        optional = (self.status, self.enabled, self.integer, self.decimals, self.input_type)
        return filter(None, (self.value, *optional))

    def decode(self, registers: Registers, expected_unit: str) -> Reading:
        number = self.value.decode(registers)
        value = float(number) * self.scale
        if self.decimals and not self.integer:
            value /= 10 ** min(abs(self.decimals.decode(registers)), 9)
        if status := self._flagged(registers, number) or self._suspect(registers, value):
            return Reading(value, status)
        if self.input_type:
            if kind := self.types.get(int(self.input_type.decode(registers))):
                return kind.reading(value * kind.full_scale / FULL_COUNT, expected_unit)
            return Reading(value, Status.WRONG_TYPE)
        if self.unit and not suits(self.unit, expected_unit):
            return Reading(value, Status.WRONG_TYPE)
        return Reading(value)

    def _flagged(self, registers: Registers, number: float) -> Status:
        if self.enabled and not self.enabled.decode(registers):
            return Status.OFF
        if status := self.top_byte_faults.get(self.value.content(registers)[0]):
            return status
        if self.status and (code := int(self.status.decode(registers))) not in self.good:
            return self.status_faults.get(code, Status.FAULT)
        if not math.isfinite(number):
            return Status.FAULT
        return self.value_faults.get(int(number), Status.GOOD) if number % 1 == 0 else Status.GOOD

    def _suspect(self, registers: Registers, value: float) -> Status:
        if "float" in self.value.type and value and not _SMALLEST < abs(value) < _LARGEST:
            return Status.INCONSISTENT
        if not (self.integer and self.decimals):
            return Status.GOOD
        decimals, copy = self.decimals.decode(registers), self.integer.decode(registers)
        if not (decimals or copy):  # a device that relays only the floats leaves both blank
            return Status.GOOD
        counts = value * 10 ** min(decimals, 9)
        # A value too large for the copy's sixteen bits may leave it at its end or wrapped round.
        saturated = abs(copy) >= FULL_COUNT and counts / copy > 1
        agree = abs((counts - copy + 0x8000) % 0x10000 - 0x8000) <= 1.01
        return Status.GOOD if agree or saturated else Status.INCONSISTENT


@dataclass(frozen=True)
class RegisterMap:
    """`settings` are the values that the map takes for granted, such as the data format."""

    inputs: Mapping[Input, InputMap]
    settings: Mapping[Field, int] = field(default_factory=dict)
    max_registers: int = 125
    max_gap: int = 1

    def requests(self) -> list[Request]:
        """As few as cover the map. An input's neighbouring fields always share one."""
        inputs = self.inputs.values()
        pieces = [
            piece for one in inputs for piece in self._merged(f.request for f in one.fields())
        ]
        return self._merged([*pieces, *(setting.request for setting in self.settings)])

    def requests_for(self, inputs: Iterable[Input]) -> list[Request]:
        """Statuses come first: a good one vouches for a later value, not for an earlier one."""
        used = [self.inputs[name] for name in inputs]
        fields = [*(one.status for one in used if one.status), *self.settings]
        fields += [part for one in used for part in one.fields()]
        requests = self.requests()
        found = (next(r for r in requests if _covers(r, part.request)) for part in fields)
        return list(dict.fromkeys(found))

    def _merged(self, pieces: Iterable[Request]) -> list[Request]:
        merged: list[Request] = []
        for piece in sorted(pieces):
            last = merged[-1] if merged else None
            if (
                last
                and last.function == piece.function
                and piece.start - last.stop <= self.max_gap
                and piece.stop - last.start <= self.max_registers
            ):
                merged[-1] = last._replace(stop=max(last.stop, piece.stop))
            else:
                merged.append(piece)
        return merged


def _covers(whole: Request, part: Request) -> bool:
    return whole.function == part.function and whole.start <= part.start < part.stop <= whole.stop
