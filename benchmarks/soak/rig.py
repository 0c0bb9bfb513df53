"""A hundred channels on emulators of every model, which misbehave and note what they sent."""

import random
import zlib
from collections import Counter, defaultdict
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

import tomlkit

from daq.emulation import emulator_of
from description.loading import parse
from description.test import Description
from drivers.emulation.bus import Respond, shared_line
from drivers.emulation.scpi import ScpiEmulator
from drivers.emulation.servers import on_loopback, on_pty
from drivers.reading import Reading, Status

_EIGHT = range(1, 9)
_FROM_ZERO = range(8)
# Each line's transport, and the model and inputs of each instrument on it.
_LINES = {
    "owen": ("pty", [*[("owen-mv110-8a", _EIGHT)] * 3, ("owen-trm138", range(1, 5))]),
    "icpdas": ("rtu+tcp", [("icpdas-m-7019r", _FROM_ZERO), ("icpdas-m-7018", _FROM_ZERO)]),
    "dcon": ("pty", [(m, _FROM_ZERO) for m in ("icpdas-i-7018", "icpdas-i-7019", "adam-4118")]),
    "mv210": ("tcp", [("owen-mv210-101", _EIGHT)]),
    "keysight": ("tcp", [("keysight-34970a", range(101, 117))]),
    "keithley": ("tcp", [("keithley-2700", range(101, 109))]),
}
_ANYWHERE = ("silence", "late reply", "cut reply", "fault over a stale value")
_ON_RS485 = ("echo", "bad checksum", "stray byte")
_HARMLESS = (None, "echo", "stray byte", "fault over a stale value")
_QUICK = {"timeout": 0.1, "baudrate": 115200}
_FAULT_LASTS = 4000.0  # seconds


class Rig:
    """`sent` has each channel's good values by true time, of whole and timely replies."""

    def __init__(self, folder: Path, interval: str, now: Callable[[], float], seed: int) -> None:
        self.path = folder / "soak.toml"
        self.sent: dict[str, dict[float, float]] = defaultdict(dict)
        self.faults: Counter[str] = Counter()
        self.now = now
        self._folder = folder
        self._interval = interval
        self._random = random.Random(seed)
        self._servers = {name: ExitStack() for name in _LINES}
        self._numbers = dict.fromkeys(_LINES, 0)
        description = parse(Description, self._text(), str(self.path))
        self._lines = {name: _Line(self, description, name, seed) for name in _LINES}
        self.unplugged: str | None = None
        for name in _LINES:
            self._plug(name)
        self.path.write_text(self._text(), encoding="utf-8")

    def close(self) -> None:
        for server in self._servers.values():
            server.close()

    def arm(self) -> None:
        """Let one of some line's next replies go wrong."""
        self._random.choice(list(self._lines.values())).armed += 1

    def unplug(self) -> None:
        self.plug_back()
        self.unplugged = self._random.choice(list(_LINES))
        self._servers[self.unplugged].close()
        self.faults["port unplugged"] += 1

    def plug_back(self) -> None:
        if self.unplugged:
            self._plug(self.unplugged)
        self.unplugged = None

    def _plug(self, name: str) -> None:
        enter, line = self._servers[name].enter_context, self._lines[name]
        if _LINES[name][0] == "pty":
            enter(on_pty(line, self._folder / name))
        else:
            self._numbers[name] = enter(on_loopback(line, self._numbers[name]))

    def _text(self) -> str:
        instruments: dict[str, object] = {}
        channels: dict[str, object] = {}
        for index, (line, (transport, models)) in enumerate(_LINES.items(), 1):
            served = f"{transport}://127.0.0.1:{self._numbers[line] or index}"
            port = str(self._folder / line) if transport == "pty" else served
            for address, (model, inputs) in enumerate(models, 1):
                name = f"{line}{address}"
                place = {} if model.startswith(("kei", "key")) else {"address": address}
                instruments[name] = {"model": model, "port": port, **_QUICK, **place}
                plate = {"sensor": "flux-plate", "coefficient": 20, "instrument": name}
                channels |= {f"{name}_{number}": plate | {"input": number} for number in inputs}
        test = {"name": "Soak", "timezone": "Europe/Berlin", "interval": self._interval}
        return tomlkit.dumps({"test": test, "instruments": instruments, "channels": channels})


class _Line:
    def __init__(self, rig: Rig, description: Description, name: str, seed: int) -> None:
        self.armed = 0
        self._rig = rig
        self._random = random.Random(f"{seed} {name}")
        names = [f"{name}{n}" for n in range(1, len(_LINES[name][1]) + 1)]
        self._emulators = [emulator_of(description, one, self._signal) for one in names]
        self._respond: Respond = shared_line(self._emulators)
        self._channels = [n for n, c in description.channels.items() if c.instrument in names]
        # TCP has its own checksum, and SCPI none at all.
        self._kinds = [
            *_ANYWHERE,
            *(("connection dropped",) if _LINES[name][0] == "tcp" else _ON_RS485),
        ]
        if isinstance(self._emulators[0], ScpiEmulator):
            self._kinds.append("scanner reset")
        self._late = b""
        self._broken_until: dict[str, float] = {}
        self._given: list[tuple[str, float, float]] = []

    def __call__(self, request: bytes) -> bytes:
        self._given.clear()
        if not (reply := self._respond(request)):
            return b""
        fault = None
        if self.armed and self._random.random() < 0.3:
            self.armed -= 1
            fault = self._random.choice(self._kinds)
            self._rig.faults[fault] += 1
        if fault in _HARMLESS or fault == "scanner reset":
            for name, time, value in self._given:
                self._rig.sent[name][time] = value
        # What was late arrives just when the next reply is awaited.
        late, self._late = self._late, b""
        return late + self._spoiled(fault, request, reply)

    def _signal(self, name: str) -> Reading:
        time = self._rig.now()
        if time < self._broken_until.get(name, 0):
            return Reading(0, Status.BREAK)
        # Unrelated from one moment to the next, so a stale value or a neighbour's stands out.
        value = (zlib.crc32(f"{name} {time}".encode()) * 7919 % 20001 - 10000) / 1000
        self._given.append((name, time, value))
        return Reading(value)

    def _spoiled(self, fault: str | None, request: bytes, reply: bytes) -> bytes:
        at = self._random.randrange(len(reply) - 2)
        if fault == "late reply":
            self._late = reply
        elif fault == "fault over a stale value":
            self._broken_until[self._random.choice(self._channels)] = self._rig.now() + _FAULT_LASTS
        elif fault == "scanner reset" and isinstance(scanner := self._emulators[0], ScpiEmulator):
            scanner.reset()
        elif fault == "connection dropped":
            raise ConnectionResetError
        spoiled = {
            "silence": b"",
            "late reply": b"",
            "cut reply": reply[:at],
            "echo": request + reply,
            "stray byte": b"\0" + reply,
            "bad checksum": reply[:at] + bytes([reply[at] ^ 1]) + reply[at + 1 :],
        }
        return spoiled.get(fault or "", reply)
