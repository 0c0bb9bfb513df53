"""The Modbus transport: one port, shared by the devices on it."""

import logging
import time

from pymodbus import FramerType
from pymodbus.client import ModbusSerialClient, ModbusTcpClient

from drivers.port import Port
from drivers.reading import DriverError

# pymodbus would print each failure that is also raised.
logging.getLogger("pymodbus").setLevel(logging.CRITICAL)

_LATE_REPLY_WAIT = 0.3  # seconds


class ModbusLine:
    """Opens its port on demand, and reopens it after any failure."""

    def __init__(self, port: Port) -> None:
        self._port = port
        self._client: ModbusSerialClient | ModbusTcpClient
        if port.scheme:
            host, number = port.host
            framer = FramerType.SOCKET if port.scheme == "tcp" else FramerType.RTU
            self._client = ModbusTcpClient(
                host, port=number, framer=framer, timeout=port.timeout, retries=0
            )
        else:
            self._client = ModbusSerialClient(
                port.name,
                baudrate=port.baudrate,
                parity=port.parity,
                stopbits=port.stopbits,
                timeout=port.timeout,
                retries=0,
            )

    def close(self) -> None:
        self._client.close()  # type: ignore[no-untyped-call]

    def read_registers(self, address: int, function: int, span: range) -> dict[int, int]:
        if not self._client.connect():
            raise DriverError(
                "{port} cannot be opened. Check the cable, the port's name, and that no other "
                "program is using it.",
                port=self._port.name,
            )
        client = self._client
        request = client.read_holding_registers if function == 3 else client.read_input_registers
        try:
            reply = request(span.start, count=len(span), device_id=address)
        except Exception as error:  # a vanished port raises even termios.error
            raise self._resynchronise(address) from error
        if reply.isError():
            raise DriverError(
                "address {address} on {port} refused the request with Modbus exception {code}. "
                "Check the model.",
                address=address,
                port=self._port.name,
                code=reply.exception_code,
            )
        if reply.function_code != function or len(reply.registers) != len(span):
            raise self._resynchronise(address)
        return dict(zip(span, reply.registers, strict=True))

    def _resynchronise(self, address: int) -> DriverError:
        """Let a late reply arrive and drop it, or it would pass for the next one."""
        time.sleep(_LATE_REPLY_WAIT)
        self.close()
        return DriverError(
            "no valid reply from address {address} on {port}. Check the power, the wiring, "
            "the address and the speed.",
            address=address,
            port=self._port.name,
        )
