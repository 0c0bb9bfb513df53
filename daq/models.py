"""From profiles to what drivers and emulators are built on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TypeVar

from description.instruments import Instrument
from description.modbus_profile import Block, Fault, ModbusProfile
from description.profiles import DconProfile, ScpiProfile
from drivers.dcon import DconModel
from drivers.input_type import InputType
from drivers.modbus.register_map import Field, InputMap, RegisterMap
from drivers.reading import Input, Status
from drivers.scpi import FUNCTIONS, ScpiModel

Code = TypeVar("Code")
Types = Mapping[int, InputType]


def model_of(instrument: Instrument) -> RegisterMap | DconModel | ScpiModel:
    profile = instrument.profile
    types = {kind.code: InputType(kind.unit, kind.low, kind.high) for kind in profile.types}
    match protocol := profile.protocol:
        case ModbusProfile():
            return _register_map(protocol, types, instrument.word_order)
        case DconProfile():
            markers = _statuses(protocol.markers), _statuses(protocol.thermocouple_markers)
            return DconModel(protocol.count, types, protocol.type_per_input, *markers)
        case ScpiProfile():
            return ScpiModel(
                [name.upper() for name in protocol.identity],
                protocol.before,
                {function: getattr(protocol, function) for function in FUNCTIONS},
                protocol.after,
                protocol.read,
                protocol.fewest_inputs,
                instrument.thermocouple or "",
                instrument.wires or 2,
            )


def _register_map(profile: ModbusProfile, types: Types, word_order: str | None) -> RegisterMap:
    inputs = {
        name: replace(one, value=replace(one.value, word_order=word_order)) if word_order else one
        for block in profile.blocks
        for name, one in _input_maps(block, profile.function, types)
    }
    settings = {
        Field(s.function or profile.function, s.address): s.equals for s in profile.settings
    }
    return RegisterMap(inputs, settings, profile.max_registers, profile.max_gap)


def _input_maps(block: Block, function: int, types: Types) -> Iterator[tuple[Input, InputMap]]:
    for index, name in enumerate(block.inputs):
        fields = {}
        for key, part in block.parts.items():
            address, bit = part.place(index)
            orders = part.word_order, part.byte_order
            fields[key] = Field(part.function or function, address, part.type, *orders, bit)
        yield (
            name,
            InputMap(
                scale=block.scale,
                unit=block.unit,
                good=block.good,
                status_faults=_statuses(block.status_faults),
                value_faults=_statuses(block.value_faults),
                top_byte_faults=_statuses(block.top_byte_faults),
                types=types,
                **fields,
            ),
        )


def _statuses(faults: Mapping[Fault, Sequence[Code]]) -> dict[Code, Status]:
    return {code: Status[name.upper()] for name, codes in faults.items() for code in codes}
