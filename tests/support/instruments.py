"""Emulated instruments, and drivers and descriptions that point at them."""

import os
import struct
from contextlib import ExitStack, closing, contextmanager
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
import tomlkit
from pymodbus.framer import FramerRTU

import teplomer
from daq.emulation import emulator_of
from daq.instruments import driver_of, port_of
from daq.latest import taken_in
from description.instruments import Instrument
from drivers.emulation.bus import shared_line
from drivers.emulation.servers import on_loopback, on_pty
from drivers.line import Line
from drivers.reading import Reading
from teplomer.api.opened import open_test

START = datetime(2026, 1, 10, tzinfo=ZoneInfo("Europe/Moscow")).timestamp()
HOUR = 3600
SHORT = 0.25  # a timeout that tests wait out, long enough for a busy machine

needs_pty = pytest.mark.skipif(not hasattr(os, "openpty"), reason="no pseudo-terminals here")


@contextmanager
def talking_to(respond, model, wiring, scheme="rtu+tcp", timeout=5, **keys):
    with on_loopback(respond) as port:
        name = f"{scheme}://127.0.0.1:{port}"
        instrument = Instrument(model=model, port=name, timeout=timeout, **keys)
        with closing(Line(port_of(instrument))) as line:
            yield driver_of(instrument, line, wiring)


class Transcript:
    """Answers the requests that it has, and notes all."""

    def __init__(self, replies, otherwise=b""):
        self.replies, self.otherwise, self.requests = replies, otherwise, []

    def __call__(self, request):
        self.requests.append(request)
        return self.replies.get(request, self.otherwise)


class Memory:
    """A device that is only its registers, by function, written by hand from the manuals."""

    def __init__(self, tables, tcp=False):
        self.tables, self.tcp, self.requests = tables, tcp, []

    def __call__(self, frame):
        unit, function, start, count = struct.unpack_from(">BBHH", frame, 6 * self.tcp)
        self.requests.append((function, start, count))
        words = [self.tables[function].get(start + n, 0) for n in range(count)]
        data = struct.pack(f">{count}H", *words)
        if function < 3:
            data = sum(bit << n for n, bit in enumerate(words)).to_bytes(1)
        body = bytes([unit, function, len(data)]) + data
        if self.tcp:
            return frame[:4] + len(body).to_bytes(2) + body
        return body + FramerRTU.compute_CRC(body).to_bytes(2)


class Wire:
    """Between emulators and their port. `spoil(request, reply)` gives what is really sent."""

    def __init__(self, respond=None):
        self.respond, self.spoil, self.requests = respond, None, []

    def __call__(self, request):
        self.requests.append(request)
        reply = self.respond(request)
        return self.spoil(request, reply) if self.spoil and reply else reply

    def delay_once(self, when=lambda reply: True):
        """A reply is held back, and comes in place of the next one, which follows at once."""
        held = []

        def spoil(_, reply):
            if held:
                self.spoil = None
                return held.pop() + reply
            if when(reply):
                held.append(reply)
                return b""
            return reply

        self.spoil = spoil


class Site:
    """A description with its emulators. An instrument's `port` here is a label for its line.

    A channel gives `signals[name]`: a number, a Reading or a function; by default 1.
    """

    def __init__(self, folder, instruments, channels, interval="3h", pty=False, **tables):
        self.path, self.signals, self._pty = folder / "wall.toml", {}, pty
        self.wires = {one["port"]: Wire() for one in instruments.values()}
        self._servers = {line: ExitStack() for line in self.wires}
        self._numbers = dict.fromkeys(self.wires, 0)
        ports = {line: self.plug(line) for line in self.wires}
        self.document = {
            "test": {"name": "Wall", "timezone": "Europe/Moscow", "interval": interval},
            "instruments": {
                name: {"timeout": 5, **one, "port": ports[one["port"]]}
                for name, one in instruments.items()
            },
            "channels": channels,
            **tables,
        }
        self.save()
        description = open_test(self.path).description
        for line, wire in self.wires.items():
            names = [name for name, one in instruments.items() if one["port"] == line]
            wire.respond = shared_line(emulator_of(description, n, self._signal) for n in names)

    def close(self):
        for line in self.wires:
            self.unplug(line)

    def save(self):
        self.path.write_text(tomlkit.dumps(self.document), encoding="utf-8")

    def change(self, instrument, **keys):
        self.document["instruments"][instrument] |= keys
        self.save()

    def plug(self, line):
        enter, wire = self._servers[line].enter_context, self.wires[line]
        if self._pty:
            enter(on_pty(wire, self.path.with_name(line), 9600))
            return str(self.path.with_name(line))
        self._numbers[line] = enter(on_loopback(wire, self._numbers[line]))
        return f"rtu+tcp://127.0.0.1:{self._numbers[line]}"

    def unplug(self, line):
        self._servers[line].close()

    def log(self, scans, clock=None, **options):
        logged = []
        clock = clock or teplomer.FastClock(START)
        teplomer.log(self.path, scans=scans, clock=clock, on_scan=logged.append, **options)
        return logged

    def stored(self, channel, db=None):
        """(seconds from START, the value or the fault's number) of each reading."""
        test = open_test(self.path, db)
        with test.store() as store, store.reading() as reader:
            found = [t for n, t in taken_in(reader.scans(), test.description) if n == channel]
        found.sort(key=lambda taken: taken.time)
        return [(t.time - START, f"status {t.status}" if t.status else t.value) for t in found]

    def events(self, db=None):
        return teplomer.logger_status(self.path, db=db, events=1000).events

    def codes(self, db=None):
        return [e.code for e in self.events(db) if not e.code.startswith("logger-")]

    def _signal(self, name):
        given = self.signals.get(name, 1.0)
        given = given() if callable(given) else given
        return given if isinstance(given, Reading) else Reading(given)


class ScriptedClock(teplomer.FastClock):
    """Runs each action once, in the first sleep that ends after its second."""

    def __init__(self, actions, start=START):
        super().__init__(start)
        self._actions = dict(actions)

    def sleep(self, seconds):
        super().sleep(seconds)
        for due in sorted(due for due in self._actions if due <= self.monotonic()):
            self._actions.pop(due)(self)


@pytest.fixture
def site(tmp_path):
    with ExitStack() as stack:
        yield lambda *given, **more: stack.enter_context(closing(Site(tmp_path, *given, **more)))


def owen(port="a", **keys):
    return {"model": "owen-mv110-8a", "port": port, **keys}


def wired(instrument, number, sensor="temperature", **keys):
    return {"sensor": sensor, "instrument": instrument, "input": number, **keys}
