"""The demo as a test that began some days ago and is being logged now."""

import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from datetime import date, timedelta
from importlib.resources import files
from itertools import count
from pathlib import Path

import teplomer
from daq.clock import FastClock
from description.editing import with_changes
from description.loading import parse, read_text
from description.test import Description
from reduction.record import DAY, Record, Series
from reports.language import Translator
from reports.output import write_file
from teplomer.demo.run import adapted, unused_name
from teplomer.demo.scene import SCENES, START
from teplomer.demo.signals import emulators

_LIVE_INTERVAL = "10s"
_LOGGER_PATIENCE = 10  # seconds for it to stop


class _CatchingUp(FastClock):
    """Runs through the past at once, and then keeps the computer's time."""

    caught_up = False

    def now(self) -> float:
        return time.time() if self.caught_up else super().now()


@contextmanager
def live_demo(
    folder: Path, kind: str, lang: str | None, advance: Callable[[float], None]
) -> Iterator[Path]:
    """Gives the description. Its logger is a process of its own, as in a real test."""
    scene, path = SCENES[kind], unused_name(folder)
    shift = int((time.time() - START) // DAY - int(scene.days))  # whole days keep noon at noon
    text = (files("teplomer.demo") / f"{kind}.toml").read_text(encoding="utf-8")
    text = _with_later_dates(text, shift)
    description = parse(Description, text, str(path))
    clock, done = _CatchingUp(START + shift * DAY), count(1)
    scans = int((time.time() - clock.now()) // description.test.interval_seconds) + 1
    with emulators(description, _later(scene.true_values(description), shift), clock) as ports:
        write_file(path, adapted(text, ports, Translator(lang)).encode())
        teplomer.log(path, scans=scans, clock=clock, on_scan=lambda _: advance(next(done) / scans))
        clock.caught_up = True
        quicker = with_changes(read_text(path), {"test": {"interval": _LIVE_INTERVAL}})
        write_file(path, quicker.encode())
        with _logger(path):
            yield path


def _with_later_dates(text: str, days: int) -> str:
    """So that the made-up verifications have not expired."""
    return re.sub(
        r"(?<== )\d{4}-\d\d-\d\d",
        lambda found: str(date.fromisoformat(found[0]) + timedelta(days)),
        text,
    )


def _later(record: Record, days: int) -> Record:
    moved = {name: Series(s.times + days * DAY, s.values) for name, s in record.channels.items()}
    return Record(moved, record.zone)


@contextmanager
def _logger(path: Path) -> Iterator[None]:
    command = [sys.executable, "-P", "-m", "teplomer", "log", str(path.resolve())]
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        yield
    finally:
        process.terminate()
        process.wait(_LOGGER_PATIENCE)
