"""Why an instrument gives no readings, as far as asking it can tell. Nothing is ever set."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from typing import Literal, NamedTuple

from daq.instruments import WiredInstrument, driver_of, port_of, wiring_of
from daq.polling import attempt
from description import Message
from description.instruments import Instrument
from description.test import Description
from drivers.dcon import DconDriver
from drivers.line import Line
from drivers.port import present_ports
from drivers.reading import DriverError, Reading, Status, Wiring
from drivers.scpi import ScpiDriver

_SPEEDS = (9600, 19200, 115200, 57600, 38400, 4800, 2400, 1200)
_LAST_ADDRESS = 247
_PROBE_TIMEOUT = 0.25  # seconds

_REMEDIES = {
    Status.FAULT: Message("See the module's own program for the cause."),
    Status.NOT_READY: Message("Wait some seconds and check again."),
    Status.OFF: Message("Set the input's sensor type with the maker's program."),
    Status.TOO_HIGH: Message("Check the input's type, and for an open lead."),
    Status.TOO_LOW: Message("Check the input's type and range, and the leads and their polarity."),
    Status.SHORT: Message("Check the sensor's leads and terminals."),
    Status.BREAK: Message("Check the sensor's leads and terminals."),
    Status.COLD_JUNCTION: Message("Move the module to a warm, even place."),
    Status.INCONSISTENT: Message(
        'The word order is probably swapped: give the instrument word_order = "low-first" or '
        '"high-first", and check its model.'
    ),
    Status.WRONG_TYPE: Message(
        "The input is set to measure something other than this sensor gives. Change the sensor "
        "here, or the type with the maker's program."
    ),
}


class Remark(NamedTuple):
    code: str
    severity: Literal["error", "info"]
    message: Message


def remedy(status: Status) -> Message:
    return _REMEDIES.get(status, _REMEDIES[Status.FAULT])


def examine_line(
    description: Description, instruments: Sequence[WiredInstrument], search: bool
) -> tuple[dict[str, Reading], list[Remark]]:
    """Read the instruments of one port. With `search`, a silent one is sought at every address."""
    outcomes = {one: attempt(one) for one in instruments}
    line = instruments[0].line
    line.close()
    readings: dict[str, Reading] = {}
    remarks = []
    for one, outcome in outcomes.items():
        if isinstance(outcome, DriverError):
            readings |= dict.fromkeys(one.inputs, Reading(float("nan"), Status.NO_REPLY))
            remarks.append(_explain(description, one, outcome, search))
            continue
        readings |= outcome
        if isinstance(one.driver, DconDriver) and not one.driver.has_checksum:
            message = Message(
                "{name}: its checksum is off, so a digit damaged on the line cannot be noticed. "
                "Switch it on with the maker's program.",
                name=one.name,
            )
            remarks.append(Remark("no-checksum", "info", message))
    if line.echoes:
        message = Message(
            "{port} echoes each request. The echo is left out and does no harm.",
            port=line.port.name,
        )
        remarks.append(Remark("echo", "info", message))
    return readings, remarks


def _explain(
    description: Description, wired: WiredInstrument, error: DriverError, search: bool
) -> Remark:
    code, hint = error.code, None
    if code.startswith("port-") and code != "port-forbidden":
        ports = present_ports()
        hint = (
            Message("Ports present: {ports}.", ports=ports)
            if ports
            else Message("This computer shows no serial ports.")
        )
    elif code in ("silence", "garbled"):
        wiring = wiring_of(description, wired.name)
        for kind, change in _guesses(description, wired.name, search):
            if _answers(description.instruments[wired.name].model_copy(update=change), wiring):
                setting = ", ".join(f"{key} = {value!r}" for key, value in change.items())
                code = kind
                hint = Message("An instrument answers with {setting}.", setting=setting)
                break
    cause = Message(error.template, **error.values)
    message = Message("{instrument}: {cause}", instrument=wired.name, cause=cause)
    if hint:
        message = Message("{cause} {hint}", cause=message, hint=hint)
    return Remark(code, "error", message)


def _guesses(
    description: Description, name: str, search: bool
) -> Iterator[tuple[str, Mapping[str, object]]]:
    """Other settings, one at a time, the likeliest first."""
    instrument = description.instruments[name]
    scheme, separator, rest = instrument.line.rpartition("://")
    if (address := instrument.bus_address) is not None:
        taken = {
            o.bus_address for o in description.instruments.values() if o.line == instrument.line
        }
        near = [instrument.profile.address, 1, 16, address + 1, address - 1, 2, 17]
        for other in dict.fromkeys([*near, *(range(1, _LAST_ADDRESS + 1) if search else ())]):
            if other not in taken and 0 < other <= _LAST_ADDRESS:
                yield "wrong-address", {"address": other}
    if separator and instrument.profile.modbus:
        yield "wrong-framing", {"port": f"{'rtu+tcp' if scheme == 'tcp' else 'tcp'}://{rest}"}
    if not separator:
        speed, parity, _ = instrument.framing
        yield from (("wrong-speed", {"baudrate": other}) for other in _SPEEDS if other != speed)
        yield from (("wrong-speed", {"parity": other}) for other in "NEO" if other != parity)


def _answers(instrument: Instrument, wiring: Wiring) -> bool:
    timeout = min(instrument.timeout or _PROBE_TIMEOUT, _PROBE_TIMEOUT)
    hasty = instrument.model_copy(update={"timeout": timeout})
    with closing(Line(port_of(hasty))) as line:
        driver = driver_of(hasty, line, wiring)
        try:
            # A scanner names itself at once, but takes its time over a scan.
            driver.identify() if isinstance(driver, ScpiDriver) else driver.read()
        except DriverError as error:
            # A refusal proves nothing: gateways give one on behalf of absent devices.
            return error.code in ("wrong-setting", "wrong-model")
    return True
