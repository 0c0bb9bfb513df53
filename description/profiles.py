"""Instrument profiles: the shipped ones in `config/instruments/`, and users' own files."""

from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from description import InputError
from description.loading import load, parse
from description.modbus_profile import Fault, ModbusProfile
from description.section import Name, Number, Positive, Section, suggestion

Address = Annotated[int, Field(ge=0, le=255)]
Baudrate = Annotated[int, Field(ge=50, le=4_000_000)]
Timeout = Annotated[Positive, Field(le=60)]
Parity = Literal["N", "E", "O"]
Markers = Annotated[dict[Fault, list[str]], Field(default_factory=dict)]


def _command(text: str) -> str:
    try:
        text.format(inputs="", count=0, type="").encode("ascii")
    except (LookupError, ValueError, AttributeError):
        raise InputError(
            "a command is Latin text, with no other names in braces than inputs, count and type."
        ) from None
    return text


Command = Annotated[Name, AfterValidator(_command)]


class InputRange(Section):
    """A type that an input can be set to."""

    code: Annotated[int, Field(ge=0)]
    unit: Literal["mV", "V", "mA", "Ω", "°C"]
    low: Number
    high: Positive


class DconProfile(Section):
    count: Annotated[int, Field(ge=1, le=10)] = 8
    type_per_input: bool = False
    markers: Markers
    thermocouple_markers: Markers

    @property
    def inputs(self) -> list[int | str]:
        return [*range(self.count), "cj"]


class ScpiProfile(Section):
    identity: tuple[Name, ...] = Field(min_length=1)
    slots: Annotated[int, Field(ge=1, le=9)]
    inputs_per_slot: Annotated[int, Field(ge=2, le=99)]
    fewest_inputs: Literal[1, 2] = 1
    before: tuple[Command, ...]
    millivolts: tuple[Command, ...]
    volts: tuple[Command, ...]
    two_wire: tuple[Command, ...]
    four_wire: tuple[Command, ...]
    thermocouple: tuple[Command, ...]
    after: tuple[Command, ...]
    read: Command = "READ?"

    @property
    def inputs(self) -> list[int | str]:
        numbers = range(1, self.inputs_per_slot + 1)
        return [100 * slot + n for slot in range(1, self.slots + 1) for n in numbers]


class Profile(Section):
    """The line's settings here are defaults, which a description may override."""

    name: Name
    address: Address = 1
    baudrate: Baudrate = 9600
    parity: Parity = "N"
    stopbits: Literal[1, 2] = 1
    xonxoff: bool = False
    timeout: Timeout = 1.0
    types: tuple[InputRange, ...] = ()
    modbus: ModbusProfile | None = None
    dcon: DconProfile | None = None
    scpi: ScpiProfile | None = None

    @property
    def protocol(self) -> ModbusProfile | DconProfile | ScpiProfile:
        protocol = self.modbus or self.dcon or self.scpi
        assert protocol
        return protocol

    @model_validator(mode="after")
    def _speaks_one_protocol(self) -> Self:
        if [self.modbus, self.dcon, self.scpi].count(None) != 2:
            raise InputError("a profile needs exactly one of [modbus], [dcon] and [scpi].")
        typed = self.modbus and any(block.input_type for block in self.modbus.blocks)
        if (typed or self.dcon) and not self.types:
            key = "input_type" if typed else "dcon"
            raise InputError("'{key}' needs '{needed}'. Add it.", key=key, needed="types")
        return self


# Models that differ in nothing that is read here.
_SAME_AS = {
    "akytec-mv110-8a": "owen-mv110-8a",
    "keysight-34972a": "keysight-34970a",
    "keysight-daq970a": "keysight-34970a",
    "adam-4018+": "adam-4118",
}


def load_profile(model: str, folder: Path = Path()) -> Profile:
    """A shipped model, or a file in `folder`."""
    if model.lower().endswith(".toml"):
        return load(Profile, folder / model)
    return _shipped(model)


def shipped_models() -> list[str]:
    found = (file.name for file in (files("teplomer.config") / "instruments").iterdir())
    return sorted([*(name[:-5] for name in found if name.endswith(".toml")), *_SAME_AS])


@cache
def _shipped(model: str) -> Profile:
    name = model.lower()
    if name not in shipped_models():
        if name.startswith(("itp", "итп")):
            raise InputError(
                "'{model}' cannot be polled, as its protocol is not published. Wire its plates to "
                "a millivolt input, or use `teplomer import` or `teplomer enter`.",
                model=model,
            )
        hint = suggestion(model, shipped_models())
        raise InputError("unknown model '{model}'. {hint}", model=model, hint=hint)
    file = files("teplomer.config") / "instruments" / f"{_SAME_AS.get(name, name)}.toml"
    return parse(Profile, file.read_text(encoding="utf-8"), file.name)
