"""What emulators have in common."""

from collections.abc import Callable, Iterable, Mapping
from typing import TypeVar

from drivers.input_type import InputType, suits
from drivers.reading import Input, Reading, Status

Code = TypeVar("Code")

Signals = Callable[[], Mapping[Input, Reading]]
"""What the sensors give at this moment, by input. An input left out is switched off."""

Respond = Callable[[bytes], bytes]
"""An emulated instrument: given the bytes on its line, its reply, which may be empty."""

SWITCHED_OFF = Reading(0, Status.OFF)


def shared_line(instruments: Iterable[Respond]) -> Respond:
    """Every instrument hears everything."""
    listeners = list(instruments)
    return lambda received: b"".join(respond(received) for respond in listeners)


def code_of(status: Status, codes: Mapping[Code, Status]) -> Code | None:
    """The code of a fault or, where the device has none for it, of its first."""
    return next((code for code, meant in codes.items() if meant == status), next(iter(codes), None))


def type_for(unit: str, types: Mapping[int, InputType]) -> int:
    """The type that a user would set for a sensor: the narrowest that takes its signal."""
    reach = {"mV": 5, "°C": 50}.get(unit, 100)
    fitting = [code for code, kind in types.items() if suits(kind.unit, unit)]
    wide = [code for code in fitting if types[code].low <= -reach and reach <= types[code].high]
    return min(wide or fitting or types, key=lambda code: types[code].full_scale)
