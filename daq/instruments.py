"""From a description's instruments to drivers."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass

from description import InputError
from description.instruments import Instrument
from description.profiles import Profile, RegisterField
from description.test import Description
from drivers.modbus.driver import ModbusDriver
from drivers.modbus.line import ModbusLine
from drivers.modbus.register_map import Field, RegisterMap
from drivers.port import Port
from drivers.reading import Driver, Status


@dataclass(frozen=True)
class WiredInstrument:
    """A driver, and the input of each channel that it serves."""

    name: str
    driver: Driver
    inputs: dict[str, int]


@contextmanager
def open_instruments(description: Description) -> Iterator[list[WiredInstrument]]:
    """Ports open at the first reading, so a device that is absent now is no error."""
    lines: dict[str, ModbusLine] = {}
    wired = []
    with ExitStack() as stack:
        for name, instrument in description.instruments.items():
            if inputs := inputs_of(description, name):
                if instrument.port not in lines:
                    line = ModbusLine(_port(instrument))
                    lines[instrument.port] = stack.enter_context(closing(line))
                address = instrument.address or instrument.profile.address
                registers = register_map(instrument.profile)
                driver = ModbusDriver(lines[instrument.port], address, registers)
                wired.append(WiredInstrument(name, driver, inputs))
        if not wired:
            raise InputError(
                "no channel has an instrument and an input, so there is nothing to poll. Add "
                "them, or use `teplomer import` for a logger's file."
            )
        yield wired


def inputs_of(description: Description, instrument: str) -> dict[str, int]:
    return {
        name: channel.input
        for name, channel in description.channels.items()
        if channel.instrument == instrument and channel.input is not None
    }


def register_map(profile: Profile) -> RegisterMap:
    def optional(part: RegisterField | None) -> Field | None:
        return Field(**part.model_dump()) if part else None

    modbus = profile.modbus
    return RegisterMap(
        profile.inputs,
        modbus.function,
        Field(**modbus.value.model_dump()),
        optional(modbus.status),
        {code: Status[name.upper()] for name, codes in modbus.faults.items() for code in codes},
        optional(modbus.integer),
        optional(modbus.decimals),
    )


def _port(instrument: Instrument) -> Port:
    baudrate = instrument.baudrate or instrument.profile.baudrate
    return Port(
        instrument.port, instrument.timeout, baudrate, instrument.parity, instrument.stopbits
    )
