"""An emulated Modbus device."""

from pymodbus.exceptions import ModbusException
from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU, ExceptionResponse, ModbusPDU
from pymodbus.pdu.bit_message import ReadCoilsResponse, ReadDiscreteInputsResponse
from pymodbus.pdu.register_message import ReadHoldingRegistersResponse, ReadInputRegistersResponse

from drivers.emulation.bus import SWITCHED_OFF, Signals, code_of, type_for
from drivers.input_type import FULL_COUNT
from drivers.modbus.register_map import InputMap, RegisterMap
from drivers.reading import Reading, Wiring

_BIT_REPLIES = {1: ReadCoilsResponse, 2: ReadDiscreteInputsResponse}
_WORD_REPLIES = {3: ReadHoldingRegistersResponse, 4: ReadInputRegistersResponse}
_ILLEGAL_FUNCTION, _ILLEGAL_ADDRESS = 1, 2


class ModbusEmulator:
    """Like the real modules, it keeps the last good value in its registers during a fault.

    As on a real line, another's address or a bad checksum gets silence.
    """

    def __init__(
        self, address: int, layout: RegisterMap, wiring: Wiring, signals: Signals, *, rtu: bool
    ) -> None:
        self._address = address
        self._map = layout
        self._signals = signals
        self._framer = (FramerRTU if rtu else FramerSocket)(DecodePDU(True))
        self._address_at = 0 if rtu else 6
        self.registers = {
            (request.function, address): 0
            for request in layout.requests()
            for address in range(request.start, request.stop)
        }
        for setting, value in layout.settings.items():
            setting.encode(self.registers, value)
        for name, unit in wiring.items():
            if (one := layout.inputs[name]).input_type:
                one.input_type.encode(self.registers, type_for(unit, one.types))

    def __call__(self, received: bytes) -> bytes:
        if not received.startswith(bytes([self._address]), self._address_at):
            return b""
        try:
            _, request = self._framer.handleFrame(received, 0, 0)
        except ModbusException:
            return b""
        if request is None:
            return b""
        reply = self._answer(request)
        reply.dev_id, reply.transaction_id = request.dev_id, request.transaction_id
        return self._framer.buildFrame(reply)

    def _answer(self, request: ModbusPDU) -> ModbusPDU:
        function = request.function_code
        if function not in _BIT_REPLIES | _WORD_REPLIES:
            return ExceptionResponse(function, _ILLEGAL_FUNCTION)
        table = function
        if function in _WORD_REPLIES and (function, request.address) not in self.registers:
            table = 7 - function  # holding and input registers mirror each other
        wanted = [(table, request.address + n) for n in range(request.count)]
        if not all(key in self.registers for key in wanted):
            return ExceptionResponse(function, _ILLEGAL_ADDRESS)
        readings = self._signals()
        for name, one in self._map.inputs.items():
            reading = readings.get(name, SWITCHED_OFF)
            self._flag(one, reading)
            if not reading.status:
                self._measure(one, reading.value)
        values = [self.registers[key] for key in wanted]
        if function in _BIT_REPLIES:
            return _BIT_REPLIES[function](bits=[bool(value) for value in values])
        return _WORD_REPLIES[function](registers=values)

    def _flag(self, one: InputMap, reading: Reading) -> None:
        if one.enabled:
            one.enabled.encode(self.registers, reading.status != SWITCHED_OFF.status)
        if one.status:
            good = next(iter(one.good))
            fault = code_of(reading.status, one.status_faults) or int(not good)
            one.status.encode(self.registers, fault if reading.status else good)
        if not reading.status:
            return
        if (byte := code_of(reading.status, one.top_byte_faults)) is not None:
            one.value.fill(self.registers, bytes([byte]) + bytes(7))
        elif (marker := code_of(reading.status, one.value_faults)) is not None:
            one.value.encode(self.registers, marker)
        elif one.input_type:
            one.value.encode(self.registers, FULL_COUNT)

    def _measure(self, one: InputMap, value: float) -> None:
        if one.decimals:
            one.decimals.encode(self.registers, 1)
            if one.integer:
                one.integer.encode(self.registers, value * 10)
            else:
                value *= 10
        if one.input_type and (kind := one.types.get(int(one.input_type.decode(self.registers)))):
            value *= FULL_COUNT / kind.full_scale
        one.value.encode(self.registers, value / one.scale)
