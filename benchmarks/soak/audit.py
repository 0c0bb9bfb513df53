"""The store against what the emulators sent, and against what the logger said it had committed."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from statistics import fmean

from benchmarks.soak.life import Report
from daq.latest import Taken

_RESOLUTION = 3e-4  # mV: half a count of the coarsest format, and a little
_SAMPLE_DELAYS = (0, 10, 20, 30, 40)
_ON_TIME = (0, 1)  # whole seconds by which a scan may be late and still bear its slot's time


@dataclass(frozen=True)
class Audit:
    """`false` and `lost` have the channel and the slot of each such reading."""

    good: int
    faulty: int
    false: list[tuple[str, float]]
    repeated: int
    committed: int
    lost: list[tuple[str, float]]


def audit(
    stored: Sequence[tuple[str, Taken]],
    sent: Mapping[str, Mapping[float, float]],
    committed: Iterable[Report],
) -> Audit:
    good = [(name, taken) for name, taken in stored if not taken.status]
    by_slot = Counter((name, taken.slot) for name, taken in stored)
    by_time = Counter((name, taken.time) for name, taken in good)
    kept = {(name, taken.slot): taken.value for name, taken in good}
    promised = [
        ((name, report.slot), value)
        for report in committed
        for name, value in zip(sorted(sent), report.values, strict=True)
        if value is not None
    ]
    return Audit(
        len(good),
        len(stored) - len(good),
        [(name, taken.slot) for name, taken in good if not _was_sent(taken, sent[name])],
        max(len(stored) - len(by_slot), len(good) - len(by_time)),
        len(promised),
        [key for key, value in promised if kept.get(key) != value],
    )


def _was_sent(taken: Taken, sent: Mapping[float, float]) -> bool:
    """Whether it is the mean of some of the samples that its channel gave at its time."""
    starts = [taken.time + late for late in (_ON_TIME if taken.time == taken.slot else [0])]
    return any(_is_mean_from(start, taken.value, sent) for start in starts)


def _is_mean_from(start: float, value: float, sent: Mapping[float, float]) -> bool:
    samples = [sent[time] for delay in _SAMPLE_DELAYS if (time := start + delay) in sent]
    subsets = (part for n in range(len(samples), 0, -1) for part in combinations(samples, n))
    return any(abs(fmean(part) - value) < _RESOLUTION for part in subsets)
