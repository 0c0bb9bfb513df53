"""Where a device keeps its readings, and how they are coded."""

import math
import struct
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from drivers.reading import Reading, Status

_FORMATS = {"int16": ">h", "uint16": ">H", "int32": ">i", "uint32": ">I", "float32": ">f"}


@dataclass(frozen=True)
class Field:
    """A number that each input has: input 1 at `address`, the next ones `step` further each."""

    address: int
    step: int
    type: str = "uint16"
    word_order: str = "high-first"

    def addresses(self, number: int) -> list[int]:
        """The field's registers for an input, the high word first."""
        first = self.address + self.step * (number - 1)
        words = list(range(first, first + struct.calcsize(_FORMATS[self.type]) // 2))
        return words if self.word_order == "high-first" else words[::-1]

    def decode(self, registers: Mapping[int, int], number: int) -> float:
        words = b"".join(registers[address].to_bytes(2) for address in self.addresses(number))
        value: float = struct.unpack(_FORMATS[self.type], words)[0]
        return value

    def encode(self, value: float, number: int) -> dict[int, int]:
        packed = struct.pack(_FORMATS[self.type], value if self.type == "float32" else round(value))
        words = struct.unpack(f">{len(packed) // 2}H", packed)
        return dict(zip(self.addresses(number), words, strict=True))


@dataclass(frozen=True)
class RegisterMap:
    """`integer` and `decimals` are a second copy of the value, which exposes a wrong word order."""

    inputs: int
    function: int
    value: Field
    status: Field | None = None
    faults: Mapping[int, Status] = field(default_factory=dict)
    integer: Field | None = None
    decimals: Field | None = None

    @property
    def span(self) -> range:
        """The registers of all inputs. One request keeps each value with its status."""
        addresses = [
            address
            for part in self._fields()
            for number in (1, self.inputs)
            for address in part.addresses(number)
        ]
        return range(min(addresses), max(addresses) + 1)

    def decode(self, registers: Mapping[int, int], number: int) -> Reading:
        value = float(self.value.decode(registers, number))
        if self.status and (code := int(self.status.decode(registers, number))):
            return Reading(value, self.faults.get(code, Status.FAULT))
        if not math.isfinite(value):
            return Reading(value, Status.FAULT)
        if not self._copies_agree(value, registers, number):
            return Reading(value, Status.INCONSISTENT)
        return Reading(value)

    def _copies_agree(self, value: float, registers: Mapping[int, int], number: int) -> bool:
        if not (self.integer and self.decimals):
            return True
        counts = value * 10 ** min(self.decimals.decode(registers, number), 9)
        # A value too large for the integer's sixteen bits cannot be checked against it.
        overflowed = 32767 < abs(counts) < 1e7
        return overflowed or abs(counts - self.integer.decode(registers, number)) <= 1.01

    def _fields(self) -> Iterator[Field]:
        return filter(None, (self.value, self.status, self.integer, self.decimals))
