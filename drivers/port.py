"""Where an instrument is: a serial port, or a host reached over TCP."""

from dataclasses import dataclass
from urllib.parse import urlsplit


@dataclass(frozen=True)
class Port:
    """`name` is COM3, a device path, tcp://host:502 or rtu+tcp://host:4001."""

    name: str
    timeout: float = 1.0
    baudrate: int = 9600
    parity: str = "N"
    stopbits: int = 1

    @property
    def scheme(self) -> str:
        """`tcp`, `rtu+tcp`, or empty for a serial port."""
        return urlsplit(self.name).scheme if "://" in self.name else ""

    @property
    def host(self) -> tuple[str, int]:
        parts = urlsplit(self.name)
        return parts.hostname or "", parts.port or 502
