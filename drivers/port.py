"""Where an instrument is: a serial port, or a host reached over TCP."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import urlsplit


@dataclass(frozen=True)
class Port:
    """`name` is COM3, a device path, tcp://host:502 or rtu+tcp://host:4001."""

    name: str
    baudrate: int = 9600
    parity: str = "N"
    stopbits: int = 1
    xonxoff: bool = False

    @property
    def scheme(self) -> str:
        """`tcp`, `rtu+tcp`, or empty for a serial port."""
        return urlsplit(self.name).scheme if "://" in self.name else ""

    @property
    def byte_time(self) -> float:
        """Seconds, with the start, parity and stop bits."""
        return 11 / self.baudrate

    @property
    def host(self) -> tuple[str, int]:
        parts = urlsplit(self.name)
        return parts.hostname or "", parts.port or 0


def present_ports() -> list[str]:
    """This computer's serial ports, each by a name that survives replugging where it has one."""
    from serial.tools.list_ports import comports

    names = {port.device: port.device for port in comports()}
    for folder in ("by-path", "by-id"):
        with suppress(OSError):
            names |= {
                str(link.resolve()): str(link) for link in Path("/dev/serial", folder).iterdir()
            }
    return sorted(names.values())
