"""`[modbus]` in a profile: where a device keeps its readings."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from description import InputError
from description.section import Name, Number, Section

Register = Annotated[int, Field(ge=0, le=0xFFFF)]
Function = Literal[1, 2, 3, 4]
Order = Literal["high-first", "low-first"]
Fault = Literal[
    "fault", "not_ready", "off", "too_high", "too_low", "short", "break", "cold_junction"
]
Faults = Annotated[dict[Fault, list[int]], Field(default_factory=dict)]

_WORDS = {"int16": 1, "uint16": 1, "int32": 2, "uint32": 2, "float32": 2, "float64": 4}


class RegisterField(Section):
    """The first input's place. Each next input is `step` registers further, or the next `bit`."""

    address: Register
    step: Register | None = None
    bit: Annotated[int, Field(ge=0, le=31)] | None = None
    function: Function | None = None
    type: Literal["int16", "uint16", "int32", "uint32", "float32", "float64"] = "uint16"
    word_order: Order = "high-first"
    byte_order: Order = "high-first"

    def place(self, index: int) -> tuple[int, int | None]:
        """The address and the bit of a block's input, counted from 0."""
        if self.bit is not None and not self.step:
            return self.address, self.bit + index
        return self.address + index * (
            _WORDS[self.type] if self.step is None else self.step
        ), self.bit

    def fits(self, inputs: int) -> bool:
        address, bit = self.place(inputs - 1)
        words = _WORDS[self.type]
        bit_fits = bit is None or ("int" in self.type and bit < 16 * words)
        return (
            bit_fits and address + words <= 0x10000 and (words == 1 or self.function not in (1, 2))
        )


class Setting(Section):
    """What must be set in the device for the rest of the map to hold."""

    address: Register
    function: Function | None = None
    equals: Register


class Block(Section):
    """Inputs that are laid out alike."""

    inputs: tuple[Annotated[int, Field(ge=0)] | Name, ...] = Field(min_length=1)
    value: RegisterField
    scale: Number = 1.0
    unit: Literal["mV", "V", "mA", "Ω", "°C"] | None = None
    status: RegisterField | None = None
    enabled: RegisterField | None = None
    integer: RegisterField | None = None
    decimals: RegisterField | None = None
    input_type: RegisterField | None = None
    good: tuple[int, ...] = Field(default=(0,), min_length=1)
    status_faults: Faults
    value_faults: Faults
    top_byte_faults: Faults

    @property
    def parts(self) -> dict[str, RegisterField]:
        return {key: part for key, part in self if isinstance(part, RegisterField)}

    @model_validator(mode="after")
    def _can_be_read(self) -> Self:
        if self.scale == 0:
            raise InputError("a scale of 0 would erase the readings. Use 1 for none.")
        for key, needed in (("integer", "decimals"), ("status_faults", "status")):
            if getattr(self, key) and not getattr(self, needed):
                raise InputError("'{key}' needs '{needed}'. Add it.", key=key, needed=needed)
        for key, part in self.parts.items():
            if not part.fits(len(self.inputs)):
                raise InputError(
                    "'{key}' does not fit its registers. Check its address, step, bit and type.",
                    key=key,
                )
        return self


class ModbusProfile(Section):
    function: Literal[3, 4]
    max_registers: Annotated[int, Field(ge=1, le=125)] = 125
    max_gap: Annotated[int, Field(ge=0)] = 1
    settings: tuple[Setting, ...] = ()
    blocks: tuple[Block, ...] = Field(min_length=1)

    @property
    def inputs(self) -> list[int | str]:
        return [name for block in self.blocks for name in block.inputs]

    @model_validator(mode="after")
    def _inputs_differ(self) -> Self:
        if twice := [n for n in self.inputs if self.inputs.count(n) > 1]:
            raise InputError("the input {name} is listed twice. Keep one.", name=twice[0])
        return self
