"""Carry an emulated line's bytes over loopback or a pseudo-terminal."""

import os
import select
import socket
import socketserver
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from drivers.emulation.bus import Respond

_POLL = 0.02  # seconds between looks at the stop flag


@contextmanager
def on_loopback(respond: Respond, port: int = 0) -> Iterator[int]:
    """Serve on 127.0.0.1 and give the port's number."""
    stop, turn = threading.Event(), threading.Lock()

    def in_turn(received: bytes) -> bytes:
        with turn:
            return respond(received)

    class Handler(socketserver.BaseRequestHandler):
        def handle(self) -> None:
            self.request.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            _converse(in_turn, self.request.fileno(), self.request.recv, self.request.sendall, stop)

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
def on_pty(respond: Respond, link: Path, baudrate: int | None = None) -> Iterator[None]:
    """Serve on a pseudo-terminal that `link` points to. At another speed it stays silent."""
    if sys.platform == "win32":
        raise OSError("Windows has no pseudo-terminals")
    import termios
    import tty

    ours, theirs = os.openpty()
    tty.setraw(theirs)
    speed = getattr(termios, f"B{baudrate}", None)

    def at_its_speed(received: bytes) -> bytes:
        return respond(received) if speed in (None, termios.tcgetattr(theirs)[5]) else b""

    stop = threading.Event()
    arguments = (at_its_speed, ours, partial(os.read, ours), partial(os.write, ours), stop)
    thread = threading.Thread(target=_converse, args=arguments, daemon=True)
    thread.start()
    try:
        link.symlink_to(os.ttyname(theirs))
        try:
            yield
        finally:
            link.unlink(missing_ok=True)
    finally:
        stop.set()
        thread.join()
        os.close(ours)
        os.close(theirs)


def _converse(
    respond: Respond,
    descriptor: int,
    receive: Callable[[int], bytes],
    send: Callable[[bytes], object],
    stop: threading.Event,
) -> None:
    with suppress(OSError):
        while not stop.is_set():
            if not select.select([descriptor], [], [], _POLL)[0]:
                continue
            if not (received := receive(4096)):
                return
            if reply := respond(received):
                send(reply)
