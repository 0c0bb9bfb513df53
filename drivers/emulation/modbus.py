"""Emulated Modbus devices on one line."""

from collections.abc import Callable, Mapping

from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU, ExceptionResponse, ModbusPDU
from pymodbus.pdu.register_message import ReadHoldingRegistersResponse, ReadInputRegistersResponse

from drivers.modbus.register_map import RegisterMap
from drivers.reading import Reading, Status

Inputs = Callable[[], Mapping[int, Reading]]
"""What the sensors give at this moment, by input. An input left out is switched off."""

_REPLIES = {3: ReadHoldingRegistersResponse, 4: ReadInputRegistersResponse}
_ILLEGAL_FUNCTION, _ILLEGAL_ADDRESS = 1, 2
_DECIMALS = 1


class ModbusDevice:
    """Like the real modules, it keeps the last good value in its registers during a fault."""

    def __init__(self, registers: RegisterMap, inputs: Inputs) -> None:
        self._map = registers
        self._inputs = inputs
        self._registers = dict.fromkeys(registers.span, 0)

    def answer(self, request: ModbusPDU) -> ModbusPDU:
        if request.function_code not in _REPLIES:
            return ExceptionResponse(request.function_code, _ILLEGAL_FUNCTION)
        wanted = range(request.address, request.address + request.count)
        if any(address not in self._registers for address in wanted):
            return ExceptionResponse(request.function_code, _ILLEGAL_ADDRESS)
        readings = self._inputs()
        for number in range(1, self._map.inputs + 1):
            self._measure(number, readings.get(number, Reading(0, Status.OFF)))
        return _REPLIES[request.function_code](registers=[self._registers[a] for a in wanted])

    def _measure(self, number: int, reading: Reading) -> None:
        layout = self._map
        if layout.status:
            codes = {status: code for code, status in layout.faults.items()} | {Status.GOOD: 0}
            self._registers |= layout.status.encode(codes.get(reading.status, 1), number)
        if reading.status:
            return
        self._registers |= layout.value.encode(reading.value, number)
        if layout.integer and layout.decimals:
            counts = max(-32768, min(32767, reading.value * 10**_DECIMALS))
            self._registers |= layout.decimals.encode(_DECIMALS, number)
            self._registers |= layout.integer.encode(counts, number)


class ModbusBus:
    """Devices by address. As on a real line, an unknown address or a bad checksum gets silence."""

    def __init__(self, devices: Mapping[int, ModbusDevice], *, rtu: bool) -> None:
        self._devices = devices
        self._framer = (FramerRTU if rtu else FramerSocket)(DecodePDU(True))

    def respond(self, received: bytes) -> tuple[int, bytes]:
        used, request = self._framer.handleFrame(received, 0, 0)
        if request is None or request.dev_id not in self._devices:
            return used, b""
        reply = self._devices[request.dev_id].answer(request)
        reply.dev_id, reply.transaction_id = request.dev_id, request.transaction_id
        return used, self._framer.buildFrame(reply)
