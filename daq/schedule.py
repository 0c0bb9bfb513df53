"""When to read. GOST 26254, 5.6: at 0, 3 … 21 h on the local clock."""

import math
from dataclasses import dataclass
from datetime import datetime, tzinfo

_SAMPLES = 5
_SAMPLED_FROM = 60  # seconds; a shorter slot takes one sample
_SAMPLE_SPACING = 10.0  # seconds; longer than a module's sweep, so that each sample is fresh
_OFFSET_STEP = 900  # clocks change on a quarter of an hour


@dataclass(frozen=True)
class Schedule:
    """`interval` is in seconds and divides 3 h."""

    interval: int
    zone: tzinfo

    def next_slot(self, earliest: float) -> float:
        """The first moment from `earliest` on when the local clock shows a slot's time."""
        step = math.gcd(self.interval, _OFFSET_STEP)
        moment = math.ceil(earliest / step) * step
        while self._seconds_since_midnight(moment) % self.interval:
            moment += step
        return float(moment)

    @property
    def sample_delays(self) -> list[float]:
        """Seconds from a slot's start to each of its samples."""
        count = _SAMPLES if self.interval >= _SAMPLED_FROM else 1
        return [n * _SAMPLE_SPACING for n in range(count)]

    def _seconds_since_midnight(self, moment: float) -> int:
        local = datetime.fromtimestamp(moment, self.zone)
        return local.hour * 3600 + local.minute * 60 + local.second
