"""Instrument profiles: the shipped ones in `config/instruments/`."""

from functools import cache
from importlib.resources import files
from typing import Annotated, Literal

from pydantic import Field

from description import InputError
from description.loading import parse
from description.section import Name, Section, suggestion

Register = Annotated[int, Field(ge=0, le=0xFFFF)]
Fault = Literal[
    "fault", "not_ready", "off", "too_high", "too_low", "short", "break", "cold_junction"
]


class RegisterField(Section):
    address: Register
    step: Register
    type: Literal["int16", "uint16", "int32", "uint32", "float32"] = "uint16"
    word_order: Literal["high-first", "low-first"] = "high-first"


class ModbusMap(Section):
    function: Literal[3, 4]
    value: RegisterField
    status: RegisterField | None = None
    integer: RegisterField | None = None
    decimals: RegisterField | None = None
    faults: dict[Fault, list[Register]] = Field(default_factory=dict)


class Profile(Section):
    name: Name
    inputs: Annotated[int, Field(ge=1)]
    address: int
    baudrate: int
    modbus: ModbusMap


@cache
def load_profile(model: str) -> Profile:
    shipped = {
        file.name.removesuffix(".toml"): file
        for file in (files("teplomer.config") / "instruments").iterdir()
        if file.name.endswith(".toml")
    }
    if (file := shipped.get(model.lower())) is None:
        hint = suggestion(model, sorted(shipped))
        raise InputError("unknown model '{model}'. {hint}", model=model, hint=hint)
    return parse(Profile, file.read_text(encoding="utf-8"), file.name)
