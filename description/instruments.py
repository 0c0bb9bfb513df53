"""`[instruments.NAME]`: a device to poll."""

import re
from collections.abc import Mapping
from itertools import combinations
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, PrivateAttr, ValidationInfo, field_validator, model_validator

from description import InputError
from description.modbus_profile import Order
from description.profiles import Address, Baudrate, Parity, Profile, Timeout, load_profile
from description.section import Name
from description.verification import Verified


def _input(given: Any) -> Any:
    if type(given) not in (int, str):
        raise InputError('an input is a whole number, or a name such as "cj".')
    return int(given) if isinstance(given, str) and given.strip().isdecimal() else given


Input = Annotated[int | str, BeforeValidator(_input)]

_KEYS_OF_SOME_PROTOCOLS = {
    "address": ("modbus", "dcon"),
    "word_order": ("modbus",),
    "thermocouple": ("scpi",),
    "wires": ("scpi",),
}


class Instrument(Verified):
    """What is left out is the profile's."""

    model: Name
    port: Name
    address: Address | None = None
    timeout: Timeout | None = None
    baudrate: Baudrate | None = None
    parity: Parity | None = None
    stopbits: Literal[1, 2] | None = None
    word_order: Order | None = None
    thermocouple: Literal["B", "E", "J", "K", "N", "R", "S", "T"] | None = None
    wires: Literal[2, 4] | None = None

    _profile: Profile = PrivateAttr()

    @property
    def profile(self) -> Profile:
        return self._profile

    @property
    def bus_address(self) -> int | None:
        """A scanner has none."""
        if self.profile.scpi:
            return None
        return self.profile.address if self.address is None else self.address

    @property
    def framing(self) -> tuple[int, Parity, int]:
        """The speed, the parity and the stop bits."""
        profile = self.profile
        return (
            self.baudrate or profile.baudrate,
            self.parity or profile.parity,
            self.stopbits or profile.stopbits,
        )

    @property
    def line(self) -> str:
        """The port in the one spelling that all instruments on it share."""
        if re.fullmatch(r"com\d+", self.port, re.IGNORECASE):
            return self.port.upper()
        if "://" in self.port and not re.search(r":\d+$", self.port):
            return f"{self.port}:{5025 if self.profile.scpi else 502}"
        return self.port

    def check_input(self, name: int | str, raw_unit: str) -> None:
        inputs = self.profile.protocol.inputs
        if name not in inputs:
            raise InputError(
                "{model} has no input {name}. Its inputs are {inputs}.",
                model=self.profile.name,
                name=name,
                inputs=_abridged(inputs),
            )
        if self.profile.scpi and raw_unit == "°C" and not self.thermocouple:
            raise InputError(
                "a scanner gives °C only from a thermocouple. Add its type to the instrument, as "
                'in thermocouple = "K".'
            )
        if self.profile.scpi and raw_unit == "Ω" and not self.wires:
            raise InputError("add wires = 4 or wires = 2 to the scanner, as its RTDs are wired.")
        if str(name).startswith("cj") and raw_unit != "°C":
            raise InputError('a cold-junction sensor gives °C. Write sensor = "temperature".')

    @field_validator("port")
    @classmethod
    def _readable_port(cls, port: str) -> str:
        port = port.strip()
        if re.fullmatch(r"[сc][оo][мm] ?\d+", port, re.IGNORECASE):  # typed in either alphabet
            return f"COM{port[3:].strip()}"
        network = re.fullmatch(r"(?:rtu\+)?tcp://(?:[\w.-]+|\[[\da-fA-F:]+\])(?::(\d+))?", port)
        meant_as_network = "://" in port or re.fullmatch(r"[\d.]*(:\d+)?", port)
        if meant_as_network and not (network and int(network[1] or 0) < 65536):
            raise InputError(
                "'{port}' is not a port. Write COM3, /dev/ttyUSB0, tcp://host:502 or "
                "rtu+tcp://host:4001.",
                port=port,
            )
        return port

    @model_validator(mode="after")
    def _suits_its_profile(self, info: ValidationInfo) -> Self:
        profile = load_profile(self.model, (info.context or {}).get("folder", Path()))
        self._profile = profile
        for key, protocols in _KEYS_OF_SOME_PROTOCOLS.items():
            if getattr(self, key) is not None and not any(getattr(profile, p) for p in protocols):
                raise InputError(
                    "'{key}' does not apply to {model}. Remove it.", key=key, model=profile.name
                )
        if profile.modbus and self.bus_address == 0 and not self.port.startswith("tcp:"):
            raise InputError("no Modbus device answers at address 0. Give its own, from 1 up.")
        return self


def check_lines(instruments: Mapping[str, Instrument]) -> None:
    """Instruments may share a port if they are set alike and have different addresses."""
    for (first, one), (second, other) in combinations(instruments.items(), 2):
        if one.line != other.line:
            continue
        place = f"instruments.{second}"
        addresses = {one.bus_address, other.bus_address}
        alike = type(one.profile.protocol) is type(other.profile.protocol)
        if None in addresses or (alike and len(addresses) == 1):
            raise InputError(
                "{place}: it cannot be told from '{other}' on the same port. Give each its own "
                "address or port.",
                place=place,
                other=first,
            )
        if "://" not in one.port and one.framing != other.framing:
            raise InputError(
                "{place}: '{other}' is on the same port with another speed, parity or stop bits. "
                "Set them alike.",
                place=place,
                other=first,
            )


def _abridged(inputs: list[int | str]) -> list[str]:
    """1, 2, 3, cj as 1–3, cj."""
    numbers = sorted(n for n in inputs if isinstance(n, int))
    starts = [n for n in numbers if n - 1 not in numbers]
    ends = [n for n in numbers if n + 1 not in numbers]
    spans = (f"{a}–{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))
    return [*spans, *(f'"{name}"' for name in inputs if isinstance(name, str))]
