"""Read instruments with a thread for each port, so that a dead port delays no other."""

from collections import Counter, deque
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass

from daq.clock import Clock
from daq.instruments import WiredInstrument
from drivers.line import Line
from drivers.reading import DriverError, Reading

_LONGEST_READ = 150.0  # seconds; a longer one was cut in two by the computer's sleep
_FAILURES_BEFORE_REST = 3
_REST = 9.0  # seconds; under the spacing of samples, so that it acts only at short intervals


@dataclass(frozen=True)
class Sample:
    """One reading of an instrument's channels, or why there is none. `at` is monotonic."""

    instrument: WiredInstrument
    at: float
    outcome: dict[str, Reading] | DriverError


class Poller:
    def __init__(self, instruments: Sequence[WiredInstrument], clock: Clock) -> None:
        self._clock = clock
        self._neighbours = Counter(instrument.line for instrument in instruments)
        self._threads = ThreadPoolExecutor(len(self._neighbours), "port")
        self._jobs: dict[Line, Future[None]] = {}
        self._samples: deque[Sample] = deque()
        self._failures: Counter[WiredInstrument] = Counter()
        self._last_failure: dict[WiredInstrument, tuple[float, DriverError]] = {}
        self._closing = False

    def close(self) -> None:
        self._closing = True
        self._threads.shutdown()

    def poll(self, instruments: Sequence[WiredInstrument], seconds: float) -> list[Sample]:
        """What has come within `seconds`. A port still at work gives its part to a later call."""
        lines = dict.fromkeys(instrument.line for instrument in instruments)
        for line in lines:
            if line not in self._jobs or self._jobs[line].done():
                due = [one for one in instruments if one.line is line]
                # Those that answer go first, and need not wait out the others' timeouts.
                due.sort(key=self._failures.__getitem__)
                self._jobs[line] = self._threads.submit(self._read_line, due)
        self._clock.wait([self._jobs[line] for line in lines], seconds)
        return [self._samples.popleft() for _ in range(len(self._samples))]

    def _read_line(self, instruments: Sequence[WiredInstrument]) -> None:
        for instrument in instruments:
            if self._closing:
                return
            began = self._clock.monotonic()
            outcome = self._resting(instrument, began) or self._read(instrument, began)
            if (ended := self._clock.monotonic()) - began < _LONGEST_READ:
                self._samples.append(Sample(instrument, ended, outcome))

    def _resting(self, instrument: WiredInstrument, now: float) -> DriverError | None:
        """A dead module is asked less often where its timeouts would hold up a shared line."""
        if (
            self._failures[instrument] < _FAILURES_BEFORE_REST
            or self._neighbours[instrument.line] < 2
        ):
            return None
        then, error = self._last_failure[instrument]
        return error if now - then < _REST else None

    def _read(self, instrument: WiredInstrument, now: float) -> dict[str, Reading] | DriverError:
        outcome = attempt(instrument)
        # A port that cannot be opened fails at once, and holds nobody up.
        if isinstance(outcome, DriverError) and outcome.code in ("silence", "garbled"):
            self._failures[instrument] += 1
            self._last_failure[instrument] = now, outcome
        else:
            self._failures[instrument] = 0
        return outcome


def attempt(instrument: WiredInstrument) -> dict[str, Reading] | DriverError:
    try:
        return instrument.read()
    except DriverError as error:
        error.__cause__ = error.__context__ = (
            None  # or it would keep the frames that it came through
        )
        return error.with_traceback(None)
    except Exception as error:  # whatever one instrument sends, the others must go on
        instrument.line.close()
        return DriverError(
            "the reply could not be understood ({reason}).", code="garbled", reason=repr(error)
        )
