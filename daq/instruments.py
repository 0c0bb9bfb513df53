"""From a description's instruments to drivers."""

from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass

from daq.models import model_of
from description import InputError
from description.instruments import Instrument
from description.test import Description
from drivers.dcon import DconDriver, DconModel
from drivers.line import Device, Line
from drivers.modbus.driver import ModbusDriver
from drivers.modbus.register_map import RegisterMap
from drivers.port import Port
from drivers.reading import Driver, Input, Reading, Wiring
from drivers.scpi import ScpiDriver, ScpiModel


@dataclass(frozen=True, eq=False)
class WiredInstrument:
    """A driver, and the input of each channel that it serves."""

    name: str
    line: Line
    driver: Driver
    inputs: dict[str, Input]

    def read(self) -> dict[str, Reading]:
        by_input = self.driver.read()
        return {channel: by_input[number] for channel, number in self.inputs.items()}


@contextmanager
def open_instruments(description: Description) -> Iterator[list[WiredInstrument]]:
    """Ports open at the first reading, so a device that is absent now is no error."""
    lines: dict[str, Line] = {}
    wired = []
    with ExitStack() as stack:
        for name, instrument in polled(description).items():
            if instrument.line not in lines:
                lines[instrument.line] = stack.enter_context(closing(Line(port_of(instrument))))
            line = lines[instrument.line]
            driver = driver_of(instrument, line, wiring_of(description, name))
            wired.append(WiredInstrument(name, line, driver, inputs_of(description, name)))
        yield wired


def polled(description: Description) -> dict[str, Instrument]:
    """The instruments that some channel uses."""
    used = {
        name: one for name, one in description.instruments.items() if inputs_of(description, name)
    }
    if not used:
        raise InputError(
            "no channel has an instrument and an input, so there is nothing to poll. Add "
            "them, or use `teplomer import` for a logger's file."
        )
    return used


def inputs_of(description: Description, instrument: str) -> dict[str, Input]:
    return {
        name: channel.input
        for name, channel in description.channels.items()
        if channel.instrument == instrument and channel.input is not None
    }


def wiring_of(description: Description, instrument: str) -> Wiring:
    inputs = inputs_of(description, instrument)
    return {number: description.channels[name].raw_unit for name, number in inputs.items()}


def port_of(instrument: Instrument) -> Port:
    return Port(instrument.line, *instrument.framing, instrument.profile.xonxoff)


def driver_of(instrument: Instrument, line: Line, wiring: Wiring) -> Driver:
    device = Device(line, instrument.bus_address, instrument.timeout or instrument.profile.timeout)
    match model := model_of(instrument):
        case RegisterMap():
            return ModbusDriver(device, model, wiring)
        case DconModel():
            return DconDriver(device, model, wiring)
        case ScpiModel():
            return ScpiDriver(device, model, wiring)
