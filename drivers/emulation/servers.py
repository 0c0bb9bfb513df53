"""Carry an emulated line's bytes over loopback or a pseudo-terminal."""

import os
import select
import socketserver
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import Protocol

_POLL = 0.05  # seconds between looks at the stop flag


class Bus(Protocol):
    def respond(self, received: bytes) -> tuple[int, bytes]:
        """How many of the bytes were used up, and the reply to them, which may be empty."""
        ...


@contextmanager
def on_loopback(bus: Bus, port: int = 0) -> Iterator[int]:
    """Serve on 127.0.0.1 and give the port's number."""
    stop = threading.Event()

    class Handler(socketserver.BaseRequestHandler):
        def handle(self) -> None:
            _converse(bus, self.request.fileno(), self.request.recv, self.request.sendall, stop)

    class Server(socketserver.ThreadingTCPServer):
        allow_reuse_address = sys.platform != "win32"

    with Server(("127.0.0.1", port), Handler) as server:
        threading.Thread(target=server.serve_forever, args=(_POLL,), daemon=True).start()
        try:
            yield server.server_address[1]
        finally:
            stop.set()
            server.shutdown()


@contextmanager
def on_pty(bus: Bus) -> Iterator[str]:
    """Serve on a pseudo-terminal and give its path. Windows has none."""
    import tty

    ours, theirs = os.openpty()
    tty.setraw(theirs)
    stop = threading.Event()
    arguments = (bus, ours, partial(os.read, ours), partial(os.write, ours), stop)
    thread = threading.Thread(target=_converse, args=arguments, daemon=True)
    thread.start()
    try:
        yield os.ttyname(theirs)
    finally:
        stop.set()
        thread.join()
        os.close(ours)
        os.close(theirs)


def _converse(
    bus: Bus,
    descriptor: int,
    receive: Callable[[int], bytes],
    send: Callable[[bytes], object],
    stop: threading.Event,
) -> None:
    pending = b""
    with suppress(OSError):
        while not stop.is_set():
            if not select.select([descriptor], [], [], _POLL)[0]:
                pending = b""  # silence ends a frame
                continue
            if not (received := receive(4096)):
                return
            pending += received
            used, reply = bus.respond(pending)
            pending = pending[used:]
            if reply:
                send(reply)
