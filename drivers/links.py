"""An open serial port or TCP connection, as a plain stream of bytes."""

import errno
import select
import socket
import time
from typing import Protocol

import serial

from drivers.port import Port
from drivers.reading import DriverError

_SERIAL_WAIT = 0.01  # seconds; fixed, as pyserial reconfigures the port to change it
_WRITE_WAIT = 5.0
_SHORTEST_QUIET = 0.00175
_CHUNK = 4096


class Link(Protocol):
    def send(self, data: bytes) -> None: ...

    def receive(self, wait: float) -> bytes:
        """What has arrived. With `wait` 0 it returns at once, and it may always return early."""
        ...

    def close(self) -> None: ...


def open_link(port: Port, timeout: float) -> Link:
    try:
        return _Tcp(port, timeout) if port.scheme else _Serial(port)
    except Exception as error:  # pyserial lets ValueError and termios.error through
        raise _cannot_open(port, error) from error


class _Serial:
    def __init__(self, port: Port) -> None:
        self._serial = serial.Serial(
            port.name,
            port.baudrate,
            parity=port.parity,
            stopbits=port.stopbits,
            xonxoff=port.xonxoff,
            timeout=_SERIAL_WAIT,
            write_timeout=_WRITE_WAIT,
            exclusive=True,
        )
        self._quiet = max(3.5 * port.byte_time, _SHORTEST_QUIET)

    def send(self, data: bytes) -> None:
        # Modbus RTU frames are parted by silence, and a module needs time to free the line.
        time.sleep(self._quiet)
        self._serial.write(data)

    def receive(self, wait: float) -> bytes:
        return self._serial.read(self._serial.in_waiting or int(wait > 0))

    def close(self) -> None:
        self._serial.close()


class _Tcp:
    def __init__(self, port: Port, timeout: float) -> None:
        self._socket = socket.create_connection(port.host, timeout)
        self._socket.settimeout(_WRITE_WAIT)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def send(self, data: bytes) -> None:
        self._socket.sendall(data)

    def receive(self, wait: float) -> bytes:
        if not select.select([self._socket], [], [], wait)[0]:
            return b""
        if data := self._socket.recv(_CHUNK):
            return data
        raise ConnectionResetError

    def close(self) -> None:
        self._socket.close()


def _cannot_open(port: Port, error: Exception) -> DriverError:
    number = getattr(error, "errno", None)
    if port.scheme:
        return DriverError(
            "no connection to {port}. Check the power, the network cable, the host and the port "
            "number.",
            code="unreachable",
            port=port.name,
        )
    # On Windows pyserial gives the system's error only as text.
    if number in (errno.EBUSY, errno.EAGAIN) or "PermissionError" in str(error):
        return DriverError(
            "{port} is busy. Close the program that is using it.", code="port-busy", port=port.name
        )
    if number == errno.EACCES:
        return DriverError(
            "this user may not open {port}. Add the user to the group dialout and log in again.",
            code="port-forbidden",
            port=port.name,
        )
    if number in (errno.ENOENT, errno.ENODEV, errno.ENXIO) or "FileNotFoundError" in str(error):
        return DriverError(
            "there is no port {port}. Check the adapter's cable and the port's name.",
            code="port-absent",
            port=port.name,
        )
    return DriverError(
        "{port} cannot be opened as a serial port with this speed and parity ({reason}).",
        code="port-unusable",
        port=port.name,
        reason=str(error),
    )
