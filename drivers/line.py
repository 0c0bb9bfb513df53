"""One port, shared by the instruments on it: requests out, replies in, whatever the protocol."""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import TypeVar

from drivers.links import Link, open_link
from drivers.port import Port
from drivers.reading import DriverError

T = TypeVar("T")

_LONGEST_REPLY = 8192  # bytes; beyond it the line is only babbling
_SILENCES_BEFORE_REOPENING = 3  # a USB adapter may go mute until it is reopened
_LATEST_REPLY = 120.0  # seconds after which a reply is no longer expected


class Line:
    """Opens its port on demand and reopens it after a failure. One thread uses it at a time."""

    def __init__(self, port: Port) -> None:
        self.port = port
        self.echoes = False
        self._link: Link | None = None
        self._received = b""
        self._silences = 0
        self._debts: dict[Hashable, float] = {}

    def close(self) -> None:
        link, self._link, self._silences = self._link, None, 0
        if link:
            with suppress(Exception):
                link.close()

    def owes(self, device: Hashable) -> bool:
        """Whether a reply that the device did not give in time may still come."""
        return device in self._debts and time.monotonic() - self._debts[device] < _LATEST_REPLY

    @contextmanager
    def awaiting(self, device: Hashable) -> Iterator[None]:
        """If the block fails, the device owes a reply."""
        self._debts[device] = time.monotonic()
        yield
        del self._debts[device]

    def send(self, request: bytes, timeout: float, *, keep: bool = False) -> None:
        """Whatever came before the request is dropped, unless `keep`."""
        if not keep:
            self._received = b""
            self._drain()
        if self._link is None:
            self._link = open_link(self.port, timeout)
            self._drain()
        with self._guarded() as link:
            link.send(request)

    def receive(
        self, request: bytes, find: Callable[[bytes], T | None], timeout: float
    ) -> T | None:
        """Read until `find` sees its reply, or give None. The time on the wire is not counted."""
        deadline = time.monotonic() + timeout
        echoed = False
        while len(self._received) < _LONGEST_REPLY:
            left = deadline - time.monotonic()
            with self._guarded() as link:
                data = link.receive(max(left, 0))
            if not data and left <= 0:
                break
            self._received += data
            deadline += len(data) * self.port.byte_time
            if not echoed and request in self._received:
                self._received = self._received.replace(request, b"", 1)
                echoed = self.echoes = True
            # The start of an echo can itself look like a whole reply.
            waiting = not data or (not echoed and request.startswith(self._received))
            if not waiting and (reply := find(self._received)) is not None:
                self._silences = 0
                return reply
        self._silences += 1
        if self.port.scheme or self._silences >= _SILENCES_BEFORE_REOPENING:
            self.close()
        return None

    @property
    def heard_anything(self) -> bool:
        return bool(self._received.strip(b"\0\r\n"))

    def _drain(self) -> None:
        # A connection that was closed while idle is simply made again.
        with suppress(DriverError), self._guarded() as link:
            dropped = 0
            while dropped < _LONGEST_REPLY and (data := link.receive(0)):
                dropped += len(data)

    @contextmanager
    def _guarded(self) -> Iterator[Link]:
        if self._link is None:
            raise self._lost()
        try:
            yield self._link
        except Exception as error:  # a vanished port raises even termios.error
            self.close()
            raise self._lost() from error

    def _lost(self) -> DriverError:
        return DriverError(
            "the connection to {port} broke. Check the cable and the adapter.",
            code="disconnected",
            port=self.port.name,
        )


@dataclass(frozen=True)
class Device:
    """One instrument on a line. `timeout` is in seconds."""

    line: Line
    address: int | None
    timeout: float

    @property
    def place(self) -> str:
        name = self.line.port.name
        return name if self.address is None else f"{name} #{self.address}"

    def ask(self, request: bytes, find: Callable[[bytes], T | None], *, keep: bool = False) -> T:
        self.line.send(request, self.timeout, keep=keep)
        if (reply := self.line.receive(request, find, self.timeout)) is not None:
            return reply
        if self.line.heard_anything:
            raise self.garbled()
        raise DriverError(
            "no reply from {place}. Check the power, the wiring, the address, the speed and the "
            "timeout.",
            code="silence",
            place=self.place,
        )

    def garbled(self) -> DriverError:
        return DriverError(
            "the reply from {place} is damaged or is not its own. Check the speed, the parity, "
            "the cable's shield, and that no two instruments share an address.",
            code="garbled",
            place=self.place,
        )

    def refused(self, request: str, answer: str) -> DriverError:
        return DriverError(
            "{place} refused the request {request} ({answer}). Check the model and the inputs.",
            code="refused",
            place=self.place,
            request=request,
            answer=answer,
        )
