"""Modbus requests and replies over a line.

pymodbus builds and checks the frames. Its clients are not used: they take a late reply or an
echo for the answer, and lose a frame that follows a stray byte.
"""

import logging
from collections.abc import Iterator
from contextlib import suppress
from itertools import count

from pymodbus.exceptions import ModbusException
from pymodbus.framer import FramerRTU, FramerSocket
from pymodbus.pdu import DecodePDU, ModbusPDU
from pymodbus.pdu.bit_message import ReadCoilsRequest, ReadDiscreteInputsRequest
from pymodbus.pdu.register_message import ReadHoldingRegistersRequest, ReadInputRegistersRequest

from drivers.line import Device
from drivers.modbus.register_map import Request
from drivers.reading import DriverError

# pymodbus would print each failure that is also raised.
logging.getLogger("pymodbus").setLevel(logging.CRITICAL)

# Only the functions that read are here, so nothing can be written.
_REQUESTS: dict[int, type[ModbusPDU]] = {
    1: ReadCoilsRequest,
    2: ReadDiscreteInputsRequest,
    3: ReadHoldingRegistersRequest,
    4: ReadInputRegistersRequest,
}
_EXCEPTION = 0x80


class ModbusClient:
    def __init__(self, device: Device) -> None:
        self._device = device
        self._address = device.address or 0
        self._rtu = device.line.port.scheme != "tcp"
        self._framer = (FramerRTU if self._rtu else FramerSocket)(DecodePDU(False))
        self._numbers = count(1)
        self._is_new = True

    def read(self, request: Request) -> list[int]:
        with self._device.line.awaiting(self._device):
            reply = self._exchange(request)
            if reply.isError():
                what = f"{request.function:02}:{request.start}..{request.stop - 1}"
                raise self._device.refused(what, f"Modbus {reply.exception_code}")
        values = reply.registers if request.function > 2 else reply.bits
        return [int(value) for value in values[: request.stop - request.start]]

    def catch_up(self, requests: list[Request]) -> None:
        """Get past a late reply, which in RTU would pass for the next one.

        A device answers in order. So once it has answered a request of a length that none of
        `requests` has, nothing older is on its way.
        """
        is_first, self._is_new = self._is_new, False
        if self._rtu and self._device.line.owes(self._device):
            self._exchange(self._unlike(requests))
        elif self._rtu and is_first:
            # It may owe a reply to a logger that was killed, but nothing says that it does.
            with suppress(DriverError):
                self._exchange(self._unlike(requests))

    def _unlike(self, requests: list[Request]) -> Request:
        longest = max(requests, key=lambda r: (r.function > 2, r.stop - r.start))
        taken = {r.stop - r.start for r in requests if r.function == longest.function}
        inside = [n for n in range(1, longest.stop - longest.start) if n not in taken]
        lengths = [n for n in inside if n % 2 == 0] or inside or [max(taken) + 1]
        length = lengths[next(self._numbers) % len(lengths)]
        return longest._replace(stop=longest.start + length)

    def _exchange(self, request: Request) -> ModbusPDU:
        length = request.stop - request.start
        number = 0 if self._rtu else next(self._numbers) % 65000 + 1
        frame = self._framer.buildFrame(
            _REQUESTS[request.function](
                dev_id=self._address, transaction_id=number, address=request.start, count=length
            )
        )
        size = 2 * length if request.function > 2 else (length + 7) // 8
        shapes = list(self._shapes(request.function, size, number))
        return self._device.ask(frame, lambda received: self._find(received, shapes))

    def _shapes(self, function: int, size: int, number: int) -> Iterator[tuple[bytes, int]]:
        """How the answer and a refusal begin, each with its whole length."""
        for start, rest in ((bytes([function, size]), size), (bytes([function | _EXCEPTION]), 1)):
            frame = self._framer.encode(start + bytes(rest), self._address, number)
            yield frame[: -rest - 2 * self._rtu], len(frame)

    def _find(self, received: bytes, shapes: list[tuple[bytes, int]]) -> ModbusPDU | None:
        found = [(at, at + length) for start, length in shapes if (at := received.find(start)) >= 0]
        if not found or (first := min(found))[1] > len(received):
            return None
        try:
            _, reply = self._framer.handleFrame(received[slice(*first)], self._address, 0)
        except ModbusException:
            reply = None
        if reply is None:
            raise self._device.garbled()
        return reply
