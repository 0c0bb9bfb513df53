"""Poll the instruments at each slot and commit what they said."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

import numpy as np

from daq.clock import Clock
from daq.instruments import WiredInstrument
from daq.schedule import Schedule
from db.scans import Scans
from db.store import Event, Store
from description import Message
from description.test import Description
from drivers.reading import DriverError, Reading, Status

_LONGEST_SLEEP = 30.0  # seconds, so that a changed clock is noticed
_ON_TIME = 2.0  # seconds within which a scan is stamped with its slot
_NO_REPLY = Reading(math.nan, Status.NO_REPLY)


@dataclass(frozen=True)
class LoggedScan:
    """A committed scan. `problems` has the cause for each instrument that never answered."""

    time: float
    readings: dict[str, Reading]
    problems: dict[str, Message]


class Logger:
    def __init__(
        self,
        description: Description,
        instruments: Sequence[WiredInstrument],
        store: Store,
        clock: Clock,
    ) -> None:
        self._channels = description.channels
        self._schedule = Schedule(description.test.interval_seconds, description.test.zone)
        self._instruments = instruments
        self._store = store
        self._clock = clock

    def scans(self, description_text: str) -> Iterator[LoggedScan]:
        """Log without end, carrying on after the last stored slot."""
        with self._store.writing() as writer:
            now = self._clock.now()
            writer.save_description(description_text, now)
            writer.add_event(Event(now, "logger-started", {}))
            known = [source.id for source in writer.sources() if source.kind == "logger"]
            source = known[0] if known else writer.add_source("logger", "logger", now)
            slot = writer.last_slot(source) or 0.0
        while True:
            slot = self._schedule.next_slot(max(self._clock.now(), slot + 1))
            scan = self._scan(slot)
            self._commit(source, slot, scan)
            yield scan

    def _scan(self, slot: float) -> LoggedScan:
        self._wait_until(slot)
        began = self._clock.now()
        samples: dict[str, list[Reading]] = {}
        problems: dict[str, Message] = {}
        for delay in self._schedule.sample_delays:
            self._wait_until(began + delay)
            for instrument in self._instruments:
                try:
                    by_input = instrument.driver.read(instrument.inputs.values())
                except DriverError as error:
                    problems[instrument.name] = Message(error.template, **error.values)
                    continue
                for name, number in instrument.inputs.items():
                    samples.setdefault(name, []).append(by_input[number])
        silent = [i.name for i in self._instruments if samples.keys().isdisjoint(i.inputs)]
        return LoggedScan(
            slot if began - slot < _ON_TIME else began,
            {n: mean_reading(samples.get(n, [])) for i in self._instruments for n in i.inputs},
            {name: problems[name] for name in silent},
        )

    def _commit(self, source: int, slot: float, scan: LoggedScan) -> None:
        readings = scan.readings.values()
        row = Scans(
            {name: self._channels[name].raw_unit for name in scan.readings},
            np.array([slot]),
            np.array([scan.time]),
            np.array([[reading.value for reading in readings]]),
            np.array([[reading.status for reading in readings]], dtype=np.uint8),
        )
        with self._store.writing() as writer:
            writer.add_scans(source, row)
            for name, cause in scan.problems.items():
                details = {"instrument": name, "cause": str(cause)}
                writer.add_event(Event(scan.time, "no-reply", details))

    def _wait_until(self, moment: float) -> None:
        while (left := moment - self._clock.now()) > 0:
            self._clock.sleep(min(left, _LONGEST_SLEEP))


def mean_reading(samples: Sequence[Reading]) -> Reading:
    """The mean of the good samples or, with none, the last faulty one."""
    if good := [sample.value for sample in samples if sample.status == Status.GOOD]:
        return Reading(fmean(good))
    return samples[-1] if samples else _NO_REPLY
