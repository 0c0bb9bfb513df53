"""When to read. GOST 26254, 5.6: at 0, 3 … 21 h on the local clock, and humidity every 6 h."""

import math
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo

from description.channels import Channel

SAMPLE_SPACING = 10.0  # seconds; longer than a module's sweep, so that each sample is fresh
SLOW_INTERVAL = 6 * 3600

_SLOW_QUANTITIES = ("humidity", "wind")
_SAMPLES = 5
_SAMPLED_FROM = 60  # seconds; a shorter slot takes one sample
_RETRIED_FROM = 10  # seconds; after a shorter slot the next one serves
_LONGEST_PATIENCE = 900.0  # seconds
_OFFSET_STEP = 900  # clocks change on a quarter of an hour
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class Schedule:
    """`interval` is in seconds and divides 6 h."""

    interval: int
    zone: tzinfo

    def next_slot(self, earliest: float) -> float:
        """The first moment from `earliest` on when the local clock shows a slot's time."""
        return self._seek(math.ceil(earliest / self._step), 1)

    def last_slot(self, latest: float) -> float:
        return self._seek(math.floor(latest / self._step), -1)

    def nearest_slot(self, moment: float) -> float:
        return min(self.last_slot(moment), self.next_slot(moment), key=lambda s: abs(s - moment))

    def is_due(self, channel: Channel, slot: float) -> bool:
        return not is_slow(channel) or self._seconds_since_midnight(slot) % SLOW_INTERVAL == 0

    @property
    def sample_delays(self) -> list[float]:
        """Seconds from a slot's start to each of its samples."""
        count = _SAMPLES if self.interval >= _SAMPLED_FROM else 1
        return [n * SAMPLE_SPACING for n in range(count)]

    @property
    def patience(self) -> float:
        """Seconds after a slot for which it is still worth reading."""
        return min(self.interval / 2, _LONGEST_PATIENCE)

    @property
    def first_retry(self) -> float:
        """Seconds from the last sample to the first retry; each next wait is twice as long."""
        if self.interval < _RETRIED_FROM:
            return math.inf
        return min(self.interval / 10, SAMPLE_SPACING)

    @property
    def _step(self) -> int:
        return math.gcd(self.interval, _OFFSET_STEP)

    def _seek(self, steps: int, direction: int) -> float:
        while self._seconds_since_midnight(steps * self._step) % self.interval:
            steps += direction
        return float(steps * self._step)

    def _seconds_since_midnight(self, moment: float) -> int:
        local = local_time(moment, self.zone)
        return local.hour * 3600 + local.minute * 60 + local.second


def is_slow(channel: Channel) -> bool:
    return channel.quantity in _SLOW_QUANTITIES


def local_time(moment: float, zone: tzinfo) -> datetime:
    """Windows' `fromtimestamp` fails near 1970, which is where an unset clock stands."""
    return (_EPOCH + timedelta(seconds=moment)).astimezone(zone)
