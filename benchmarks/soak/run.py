"""Run the logger through faults and kills. Linux only."""

import multiprocessing
import random
import sqlite3
import time
from collections import Counter
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import datetime
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any
from zoneinfo import ZoneInfo

from benchmarks.soak import life
from benchmarks.soak.audit import Audit, audit
from benchmarks.soak.life import CLOCK_ERROR, ERROR_UNTIL, TRUE_TIME, Report
from benchmarks.soak.rig import Rig
from daq.dating import EARLIEST
from daq.latest import taken_in
from teplomer.api.opened import open_test

# Half a day before the clocks go forward.
_START = datetime(2026, 3, 28, 14, tzinfo=ZoneInfo("Europe/Berlin")).timestamp()
_STEP = 1800.0  # seconds between slots
_STUCK = 120.0  # real seconds with no word from the logger
_SPAWN = multiprocessing.get_context("spawn")


@dataclass(frozen=True)
class Outcome:
    """`memory` is in MB, at each scan of the last life, which lasts half the test."""

    audit: Audit
    faults: Counter[str]
    kills: int
    slots: int
    memory: list[float]


class Soak:
    def __init__(self, folder: Path, days: float, faults: int, seed: int) -> None:
        self._end = _START + days * 86400
        self._slots = days * 86400 / _STEP
        self._faults = faults
        self._random = random.Random(seed)
        self._shared: Any = _SPAWN.RawArray("d", [_START, 0, 0])
        self._rig = Rig(folder, f"{_STEP:.0f}s", lambda: self._now, seed)
        self._committed: list[Report] = []
        self._memory: list[float] = []
        self._armed = 0
        self._reader: sqlite3.Connection | None = None

    @property
    def _now(self) -> float:
        return float(self._shared[TRUE_TIME])

    def run(self, kills: int) -> Outcome:
        half = (self._end - _START) / 2
        with closing(self._rig):
            self._rig.unplug()  # absent at the start
            for kill in range(1, kills + 1):
                self._live(_START + half * kill / kills, early=kill % 10 == 0)
                self._reboot()
            self._memory.clear()
            self._live(self._end, early=False)
            self._let_go()
        test = open_test(self._rig.path)
        with test.store() as store, store.reading() as reader:
            stored = list(taken_in(reader.scans(), test.description))
        found = audit(stored, self._rig.sent, self._committed)
        slots = len({taken.slot for _, taken in stored})
        return Outcome(found, self._rig.faults, kills, slots, self._memory)

    def _live(self, until: float, early: bool) -> None:
        """Kill -9 at a random moment after `until` or, if `early`, while it is starting."""
        ours, theirs = _SPAWN.Pipe(duplex=False)
        rate = max(0.03, 5 / self._slots) / _STEP
        arguments = (self._rig.path, self._shared, theirs, rate, _STEP, str(self._random.random()))
        process = _SPAWN.Process(target=life.live, args=arguments)
        process.start()
        theirs.close()
        held: list[Report] = []
        try:
            while not early and (self._now < until or not self._committed):
                if not ours.poll(_STUCK):
                    raise TimeoutError("the logger is stuck")
                self._hear(ours, held)  # raises EOFError if the logger gave up
                self._disturb()
            time.sleep(self._random.uniform(0, 1.5 if early else 0.08))
        finally:
            process.kill()
            process.join()
        with ours, suppress(EOFError, OSError):
            while True:
                self._hear(ours, held)

    def _hear(self, pipe: Connection, held: list[Report]) -> None:
        if isinstance(word := pipe.recv(), str):
            self._rig.faults[word] += 1
        elif word.slot >= EARLIEST:
            self._memory.append(word.memory)
            held.append(word)
            if word.stored:  # and so is every scan before it
                self._committed += held
                held.clear()

    def _disturb(self) -> None:
        while self._armed < self._faults * (self._now - _START) / (self._end - _START):
            self._armed += 1
            self._rig.arm()
        luck = self._random.random()
        if luck < 0.02:
            self._rig.unplug()
        elif luck < 0.04 and self._committed and not self._reader:
            self._reader = sqlite3.connect(self._rig.path.with_suffix(".sqlite"))
            self._reader.execute("BEGIN").execute("SELECT count(*) FROM scans")
            self._rig.faults["reader holding the store"] += 1
        elif luck > 0.5:
            self._rig.plug_back()
            self._let_go()

    def _let_go(self) -> None:
        if self._reader:
            self._reader.close()
        self._reader = None

    def _reboot(self) -> None:
        self._shared[TRUE_TIME] += self._random.choice([0, 0, 5, 60, 2000])
        if self._random.random() < 0.15 and not self._shared[CLOCK_ERROR]:
            self._shared[ERROR_UNTIL] = self._now + 2 * _STEP
            self._shared[CLOCK_ERROR] = 1000 - self._now
            self._rig.faults["clock unset at boot"] += 1
