"""Where the station listens, and who may reach it there."""

import ipaddress
import re
import secrets
import socket
from contextlib import suppress
from dataclasses import dataclass

import ifaddr

from envelope.messages import InputError

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8254

_EVERYWHERE = ("0.0.0.0", "::")
_TOKEN_LETTERS = "abcdefghjkmnpqrstuvwxyz23456789"  # none that look alike, for typing on a phone
_TOKEN_LENGTH = 12


@dataclass(frozen=True)
class Access:
    """`names` are this computer's on the network, and are empty on loopback."""

    token: str | None = None
    names: tuple[str, ...] = ()

    def allows_host(self, name: str) -> bool:
        """Another site can point its own name at this computer, but cannot use a bare address."""
        if is_loopback(name):
            return True
        return bool(self.names) and (name in self.names or _address(name) is not None)

    def accepts(self, token: str) -> bool:
        return self.token is None or secrets.compare_digest(token.encode(), self.token.encode())


def access_for(host: str, token: str | None) -> Access:
    if token is not None and not re.fullmatch(r"[A-Za-z0-9_-]{8,}", token):
        raise InputError("a token is 8 or more Latin letters and digits. Give a longer one.")
    if is_loopback(host):
        return Access(token)
    made = "".join(secrets.choice(_TOKEN_LETTERS) for _ in range(_TOKEN_LENGTH))
    computer = socket.gethostname().lower()
    return Access(token or made, (host.lower(), computer, f"{computer}.local"))


def is_loopback(host: str) -> bool:
    address = _address(host)
    return address.is_loopback if address else host.lower() == "localhost"


def listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    if port is None:
        with suppress(OSError):
            return socket.create_server((host, USUAL_PORT), family=family)
    try:
        return socket.create_server((host, port or 0), family=family)
    except (OSError, OverflowError, TypeError) as error:
        raise InputError(
            "cannot listen on {host}, port {port} ({reason}). Give another --port, or an address "
            "of this computer with --host.",
            host=host,
            port=USUAL_PORT if port is None else port,
            reason=str(getattr(error, "strerror", error)).partition(" (")[0],
        ) from None


def addresses(host: str, port: int, token: str | None) -> list[str]:
    """The links to the station; the first works on this computer."""
    hosts = [host]
    if host in _EVERYWHERE:
        own = (ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips)
        found = [ip[0] if isinstance(ip, tuple) else ip for ip in own]
        reachable = (ip for ip in found if not ipaddress.ip_address(ip).is_link_local)
        alike = (ip for ip in reachable if (":" in ip) == (":" in host))
        hosts = sorted(alike, key=lambda ip: not is_loopback(ip))
    query = f"?token={token}" if token else ""
    return [f"http://{f'[{name}]' if ':' in name else name}:{port}/{query}" for name in hosts]


def _address(host: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address | None:
    try:
        return ipaddress.ip_address(host)
    except ValueError:
        return None
