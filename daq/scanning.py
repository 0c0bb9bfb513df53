"""One slot's work: its samples, their mean, and the retries of instruments that failed."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from statistics import fmean

from daq.clock import Clock
from daq.instruments import WiredInstrument
from daq.polling import Poller, Sample
from daq.schedule import SAMPLE_SPACING, Schedule
from description.channels import Channel
from drivers.reading import DriverError, Reading, Status

NOT_READ = Reading(math.nan)

_NO_REPLY = Reading(math.nan, Status.NO_REPLY)
_ON_TIME = 2.0  # seconds within which a scan is stamped with its slot
_OVERSLEPT = 60.0  # seconds
_SPARE = 0.1  # seconds kept free before the next slot


@dataclass(frozen=True)
class Part:
    """What a slot gave at one time: normally all of it. `offset` is the clock less monotonic time.

    `readings` has every channel of the part's row, some perhaps `NOT_READ`.
    """

    slot: float
    time: float
    offset: float
    readings: dict[str, Reading]
    answered: list[str] = field(default_factory=list)
    errors: dict[str, DriverError] = field(default_factory=dict)


class Scan:
    """It keeps to the clock as that stood at its start, so a step cannot tear it."""

    def __init__(
        self,
        slot: float,
        instruments: Sequence[WiredInstrument],
        channels: Mapping[str, Channel],
        schedule: Schedule,
        poller: Poller,
        clock: Clock,
    ) -> None:
        self._slot = slot
        self._schedule = schedule
        self._poller = poller
        self._clock = clock
        self._began = clock.now()
        self._offset = self._began - clock.monotonic()
        self._time = slot if self._began - slot < _ON_TIME else self._began
        self._end = schedule.next_slot(slot + 1) - _SPARE
        self._names = [name for instrument in instruments for name in instrument.inputs]
        self._due = {name for name in self._names if schedule.is_due(channels[name], slot)}
        self._instruments = [one for one in instruments if not self._due.isdisjoint(one.inputs)]
        self._samples: dict[WiredInstrument, list[dict[str, Reading]]] = {}
        self._errors: dict[WiredInstrument, DriverError] = {}

    def parts(self) -> Iterator[Part]:
        """Those that answered come first, to be committed before any retry."""
        self._sample()
        failed = [one for one in self._instruments if not self._has_answered(one)]
        retries = list(self._retry_times()) if failed else []
        settled = [one for one in self._instruments if not (retries and one in failed)]
        errors = {one.name: self._errors[one] for one in failed if one in self._errors}
        yield self._part(self._time, self._names, settled, errors)
        for moment in retries:
            if not failed or not self._wait_until(moment):
                break
            for sample in self._poll(failed):
                if sample.instrument in failed and self._has_answered(sample.instrument):
                    failed.remove(one := sample.instrument)
                    yield self._part(sample.at + self._offset, list(one.inputs), [one], {})
        for one in failed if retries else ():
            yield self._part(self._time, list(one.inputs), [one], {})

    def _now(self) -> float:
        return self._clock.monotonic() + self._offset

    def _sample(self) -> None:
        for delay in self._schedule.sample_delays:
            if delay and not self._wait_until(self._began + delay):
                return
            self._poll(self._instruments)

    def _retry_times(self) -> Iterator[float]:
        moment, wait = self._now(), self._schedule.first_retry
        while (moment := moment + wait) < self._slot + self._schedule.patience:
            yield moment
            wait *= 2

    def _wait_until(self, moment: float) -> bool:
        """False if the moment is no longer this slot's, as after the computer's sleep."""
        if moment >= self._end:
            return False
        self._clock.sleep(max(moment - self._now(), 0))
        # On some systems sleep shows only as a step of the clock.
        return max(self._now(), self._clock.now()) < min(moment + _OVERSLEPT, self._end)

    def _poll(self, instruments: Sequence[WiredInstrument]) -> list[Sample]:
        now = self._now()
        found = self._poller.poll(instruments, min(SAMPLE_SPACING, self._end - now))
        earliest, latest = self._began - _ON_TIME, now + 2 * SAMPLE_SPACING
        samples = [sample for sample in found if earliest < sample.at + self._offset < latest]
        for sample in samples:
            if isinstance(sample.outcome, DriverError):
                self._errors[sample.instrument] = sample.outcome
            else:
                self._samples.setdefault(sample.instrument, []).append(sample.outcome)
        return samples

    def _has_answered(self, instrument: WiredInstrument) -> bool:
        """A module that has just been powered answers, but with nothing measured yet."""
        samples = self._samples.get(instrument, [])
        return any(r.status != Status.NOT_READY for sample in samples for r in sample.values())

    def _part(
        self,
        time: float,
        names: list[str],
        instruments: Sequence[WiredInstrument],
        errors: dict[str, DriverError],
    ) -> Part:
        readings = dict.fromkeys(names, NOT_READ)
        for one in instruments:
            # At a short interval a slow instrument is not silent: its reply goes to a later slot.
            if one in self._samples or one in self._errors or len(self._schedule.sample_delays) > 1:
                samples = self._samples.get(one, [])
                for name in self._due.intersection(one.inputs):
                    readings[name] = mean_reading([sample[name] for sample in samples])
        answered = [one.name for one in instruments if one in self._samples]
        return Part(self._slot, time, self._offset, readings, answered, errors)


def mean_reading(samples: Sequence[Reading]) -> Reading:
    """The mean of the good samples or, with none, the last faulty one."""
    if good := [sample.value for sample in samples if sample.status == Status.GOOD]:
        return Reading(fmean(good))
    return samples[-1] if samples else _NO_REPLY
