"""Wait for each slot, scan it, and hand it to the store. Only the user stops it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from daq.backlog import Row
from daq.clock import Clock
from daq.dating import EARLIEST, STEP
from daq.events import cause_of
from daq.instruments import WiredInstrument
from daq.polling import Poller
from daq.recorder import Recorder
from daq.scanning import NOT_READ, Part, Scan
from daq.schedule import Schedule
from description import Message
from description.test import Description
from drivers.reading import Reading, Status

_LONGEST_SLEEP = 30.0  # seconds, so that a changed clock is noticed
_STORE_WAIT = 5.0  # seconds at most; a slower write goes on behind the scans


@dataclass(frozen=True)
class LoggedScan:
    """A slot's raw readings, retries included. Times are UTC seconds.

    `problems` has the cause for each instrument that never answered. `stored` is false while
    the scan waits in memory.
    """

    slot: float
    time: float
    readings: dict[str, Reading]
    problems: dict[str, Message]
    stored: bool


class Logger:
    def __init__(
        self,
        description: Description,
        instruments: Sequence[WiredInstrument],
        poller: Poller,
        recorder: Recorder,
        clock: Clock,
    ) -> None:
        self._channels = description.channels
        self._schedule = Schedule(description.test.interval_seconds, description.test.zone)
        self._instruments = instruments
        self._poller = poller
        self._recorder = recorder
        self._clock = clock
        self._earliest = clock.now()
        self._offset = self._earliest - clock.monotonic()
        self._previous: float | None = None
        self._units: dict[tuple[str, ...], dict[str, str]] = {}
        self._silent: set[str] = set()
        self._statuses: dict[str, Status] = {}

    def scans(self, on_part: Callable[[Part], None]) -> Iterator[LoggedScan]:
        """Log without end. A slot that the clock shows for a second time is not given."""
        while True:
            slot = self._await_slot()
            self._note_gap(slot)
            self._earliest = slot + 1
            parts = []
            arguments = (self._instruments, self._channels, self._schedule, self._poller)
            for part in Scan(slot, *arguments, self._clock).parts():
                self._record(part)
                on_part(part)
                self._recorder.flush(self._spare_time())
                parts.append(part)
            if slot < EARLIEST or not self._clock_is_doubted():
                yield self._summary(parts)

    def start(self) -> None:
        self._recorder.open(_STORE_WAIT)
        self._recorder.note("logger-started")
        self._previous = self._recorder.guard.last_slot if self._recorder.guard else None
        # After a restart, a slot that was only just missed is still taken.
        if self._previous is not None and self._previous < self._earliest + STEP:
            self._earliest = self._previous + 1

    def _await_slot(self) -> float:
        slot = None
        while True:
            stepped = self._follow_clock()
            worth_reading = self._clock.now() - self._schedule.patience
            if slot is None or stepped or slot < worth_reading:
                slot = self._schedule.next_slot(max(self._earliest, worth_reading))
            if (left := slot - self._clock.now()) < 1e-6:
                return slot
            self._recorder.tend(min(left, _STORE_WAIT))
            self._clock.sleep(min(max(slot - self._clock.now(), 0), _LONGEST_SLEEP))

    def _follow_clock(self) -> bool:
        now = self._clock.now()
        offset, before = now - self._clock.monotonic(), self._offset
        self._offset = offset
        if abs(offset - before) < STEP:
            return False
        self._recorder.note("clock-stepped", seconds=round(offset - before, 3))
        # What has been scanned stays behind, however the clock now names it.
        self._earliest = now if offset < before else self._earliest + offset - before
        self._recorder.reconsider_clock()
        return True

    def _clock_is_doubted(self) -> bool:
        return self._recorder.guard is not None and self._recorder.guard.doubts

    def _spare_time(self) -> float:
        now = self._clock.now()
        return min(self._schedule.next_slot(max(now, self._earliest)) - now, _STORE_WAIT)

    def _note_gap(self, slot: float) -> None:
        if slot < EARLIEST:
            return
        if self._previous and (first := self._schedule.next_slot(self._previous + 1)) < slot:
            self._recorder.note("gap", first=first, last=self._schedule.last_slot(slot - 1))
        self._previous = max(slot, self._previous or slot)

    def _record(self, part: Part) -> None:
        self._note_changes(part)
        if any(reading is not NOT_READ for reading in part.readings.values()):
            if (names := tuple(part.readings)) not in self._units:
                self._units[names] = {name: self._channels[name].raw_unit for name in names}
            self._recorder.add(Row.of(part, self._units[names]))

    def _note_changes(self, part: Part) -> None:
        """A fault is an event when it begins and when it ends, not at every scan."""
        note = self._recorder.note
        for name, error in part.errors.items():
            if name not in self._silent and name not in part.answered:
                self._silent.add(name)
                note("no-reply", instrument=name, cause=cause_of(error))
        for name in part.answered:
            if name in self._silent:
                self._silent.remove(name)
                note("reply-again", instrument=name)
        for name, reading in part.readings.items():
            known = self._statuses.get(name, Status.GOOD)
            if reading is NOT_READ or reading.status in (known, Status.NO_REPLY):
                continue
            self._statuses[name] = reading.status
            if reading.status:
                note("channel-fault", channel=name, status=int(reading.status))
            else:
                note("channel-good", channel=name)

    def _summary(self, parts: list[Part]) -> LoggedScan:
        readings = {n: r for part in parts for n, r in part.readings.items() if r is not NOT_READ}
        problems = {
            name: Message(error.template, **error.values)
            for name, error in parts[0].errors.items()
            if name in self._silent
        }
        stored = not (self._recorder.held or self._clock_is_doubted())
        return LoggedScan(parts[0].slot, parts[0].time, readings, problems, stored)
