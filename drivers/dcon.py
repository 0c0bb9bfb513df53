"""ICP DAS and Advantech modules that speak DCON, or ADAM ASCII. It only ever reads."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum

from drivers.input_type import FULL_COUNT, InputType
from drivers.line import Device
from drivers.reading import DriverError, Input, Reading, Status, Wiring
from drivers.setup import Setup

COLD_JUNCTION = "cj"

_DECIMAL = r"[+-](?=[\d.]{6}$)\d+\.\d*"


class DataFormat(IntEnum):
    ENGINEERING = 0
    PERCENT = 1
    HEX = 2


@dataclass(frozen=True)
class DconModel:
    """`markers` are the fields that stand for faults. Inputs are numbered from 0."""

    inputs: int
    types: Mapping[int, InputType]
    type_per_input: bool = False
    markers: Mapping[str, Status] = field(default_factory=dict)
    thermocouple_markers: Mapping[str, Status] = field(default_factory=dict)


@dataclass(frozen=True)
class _Settings:
    data_format: DataFormat
    types: dict[int, InputType | None]


def checksum(text: str) -> str:
    return f"{sum(text.encode('latin-1')) & 0xFF:02X}"


class DconDriver:
    """It finds out by itself whether the module has its checksum on."""

    def __init__(self, device: Device, model: DconModel, wiring: Wiring) -> None:
        self.has_checksum = False
        self._device = device
        self._address = f"{device.address:02X}"
        self._model = model
        self._wiring = wiring
        self._setup = Setup(self._read_settings)

    def read(self) -> dict[Input, Reading]:
        readings: dict[Input, Reading] = {}
        with self._setup.current() as settings:
            fields = self._fields(settings.data_format) if settings.types else []
            for number, kind in settings.types.items():
                unit = self._wiring[number]
                readings[number] = self._decode(fields[number], settings.data_format, kind, unit)
            if COLD_JUNCTION in self._wiring:
                readings[COLD_JUNCTION] = self._cold_junction()
        return readings

    def _read_settings(self) -> _Settings:
        try:
            code, flags = self._configuration()
        except DriverError as error:
            if error.code not in ("silence", "refused", "garbled"):
                raise
            self.has_checksum = not self.has_checksum
            try:
                code, flags = self._configuration()
            except DriverError:
                self.has_checksum = not self.has_checksum
                raise error from None
        if flags & 3 > DataFormat.HEX:
            raise self._device.refused(f"${self._address}2", f"FF = {flags:02X}")
        types = {
            number: self._model.types.get(
                self._type(number) if self._model.type_per_input else code
            )
            for number in self._wiring
            if isinstance(number, int)
        }
        return _Settings(DataFormat(flags & 3), types)

    def _configuration(self, *, keep: bool = False) -> tuple[int, int]:
        command, answer = f"${self._address}2", rf"!{self._address}[\dA-F]{{6}}"
        *earlier, reply = self._ask(command, answer, keep=keep)
        if keep and sum(">" in frame for frame in earlier) != 1:
            raise self._device.garbled()
        return int(reply[3:5], 16), int(reply[7:9], 16)

    def _type(self, number: int) -> int:
        command, answer = f"${self._address}8C{number}", rf"!{self._address}C{number}R[\dA-F]{{2}}"
        return int(self._ask(command, answer)[-1][-2:], 16)

    def _data(self, command: str) -> str:
        """Data carries no address, so another module's late reply would pass for it.

        The module is therefore asked for its addressed configuration next. It answers in order,
        so by then its own data has come, and that must be the only data that came.
        """
        text = self._ask(command, ">[^>]*")[-1]
        self._configuration(keep=True)
        return text[1:]

    def _fields(self, data_format: DataFormat) -> list[str]:
        text = self._data(f"#{self._address}")
        pattern = r".{4}" if data_format == DataFormat.HEX else r"[+-][\d.]+| {7}"
        fields: list[str] = re.findall(pattern, text)
        if "".join(fields) != text or len(fields) != self._model.inputs:
            raise self._device.garbled()
        return fields

    def _cold_junction(self) -> Reading:
        text = self._data(f"${self._address}3")
        if status := self._model.markers.get(text):
            return Reading(math.nan, status)
        return Reading(self._number(text))

    def _decode(
        self, text: str, data_format: DataFormat, kind: InputType | None, unit: str
    ) -> Reading:
        if text.isspace():
            return Reading(math.nan, Status.OFF)
        if status := self._model.markers.get(text):
            return Reading(math.nan, status)
        if kind is None:
            return Reading(math.nan, Status.WRONG_TYPE)
        if kind.unit == "°C" and (status := self._model.thermocouple_markers.get(text)):
            return Reading(math.nan, status)
        if data_format == DataFormat.HEX:
            if not re.fullmatch(r"[\dA-F]{4}", text):
                raise self._device.garbled()
            counts = int.from_bytes(bytes.fromhex(text), signed=True)
            return kind.reading(counts * kind.full_scale / FULL_COUNT, unit)
        scale = kind.full_scale / 100 if data_format == DataFormat.PERCENT else 1
        return kind.reading(self._number(text) * scale, unit)

    def _number(self, text: str) -> float:
        if not re.fullmatch(_DECIMAL, text):
            raise self._device.garbled()
        return float(text)

    def _ask(self, command: str, answer: str, *, keep: bool = False) -> list[str]:
        """The frames that came, up to the one that fits `answer`, which loses its checksum."""
        tail = r"([\dA-F]{2})$" if self.has_checksum else "()$"
        pattern = re.compile(f"({answer}){tail}")
        refusal = re.compile(rf"\?{self._address}{tail}")

        def find(received: bytes) -> list[str] | None:
            *frames, _ = received.decode("latin-1").split("\r")
            for n, frame in enumerate(frames):
                if found := pattern.search(frame):
                    if self.has_checksum and found[2] != checksum(found[1]):
                        raise self._device.garbled()
                    return [*frames[:n], found[1]]
                if refusal.search(frame):
                    raise self._device.refused(command, f"?{self._address}")
            return None

        request = command + (checksum(command) if self.has_checksum else "") + "\r"
        return self._device.ask(request.encode(), find, keep=keep)
