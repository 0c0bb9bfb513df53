"""Emulators for a description's instruments."""

import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from daq.instruments import inputs_of, polled, port_of, wiring_of
from daq.models import model_of
from description import InputError
from description.test import Description
from drivers.dcon import DconModel
from drivers.emulation.bus import Respond, shared_line
from drivers.emulation.dcon import DconEmulator
from drivers.emulation.modbus import ModbusEmulator
from drivers.emulation.scpi import ScpiEmulator
from drivers.emulation.servers import on_loopback, on_pty
from drivers.modbus.register_map import RegisterMap
from drivers.port import Port
from drivers.reading import Input, Reading
from drivers.scpi import ScpiModel

Signal = Callable[[str], Reading]
"""What a channel's sensor gives at this moment, in its raw unit."""


def emulator_of(description: Description, name: str, signal: Signal) -> Respond:
    instrument, inputs = description.instruments[name], inputs_of(description, name)
    address, wiring = instrument.bus_address or 0, wiring_of(description, name)

    def signals() -> dict[Input, Reading]:
        return {number: signal(channel) for channel, number in inputs.items()}

    match model := model_of(instrument):
        case RegisterMap():
            rtu = port_of(instrument).scheme != "tcp"
            return ModbusEmulator(address, model, wiring, signals, rtu=rtu)
        case DconModel():
            return DconEmulator(address, model, wiring, signals)
        case ScpiModel():
            return ScpiEmulator(model, wiring, signals)


@contextmanager
def emulated(
    description: Description, signal: Signal, *, in_place: bool = False
) -> Iterator[dict[str, str]]:
    """Serve every line, on a free loopback port unless `in_place`. Gives each instrument's port."""
    instruments = polled(description)
    ports: dict[str, str] = {}
    with ExitStack() as stack:
        for line, port in {one.line: port_of(one) for one in instruments.values()}.items():
            names = [name for name, one in instruments.items() if one.line == line]
            respond = shared_line(emulator_of(description, name, signal) for name in names)
            ports |= dict.fromkeys(names, stack.enter_context(_served(respond, port, in_place)))
        yield ports


def can_stand_in(description: Description) -> bool:
    """Whether every port is one that no real instrument can be on."""
    return all(_is_for_emulators(port_of(one)) for one in polled(description).values())


def _is_for_emulators(port: Port) -> bool:
    if port.scheme:
        return port.host[0] in ("127.0.0.1", "localhost")
    path = Path(port.name)
    free = path.is_absolute() and not path.is_relative_to("/dev") and not path.exists()
    return free and sys.platform != "win32"


@contextmanager
def _served(respond: Respond, port: Port, in_place: bool) -> Iterator[str]:
    with ExitStack() as stack:
        try:
            if in_place and not port.scheme:
                if (link := Path(port.name)).is_symlink() and not link.exists():
                    link.unlink()  # left by an emulator that was killed
                stack.enter_context(on_pty(respond, link, port.baudrate))
                name = port.name
            else:
                number = stack.enter_context(on_loopback(respond, port.host[1] if in_place else 0))
                name = f"{port.scheme or 'rtu+tcp'}://127.0.0.1:{number}"
        except OSError as error:
            raise InputError(
                "{port} cannot be emulated ({reason}). Stop what is using it, or name another.",
                port=port.name,
                reason=error.strerror,
            ) from None
        yield name
