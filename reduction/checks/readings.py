"""Readings that look suspect. They stay in the result until the engineer excludes them."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import datetime

import numpy as np
from numpy.typing import NDArray

from description.channels import Channel
from envelope.messages import Finding, Message
from reduction.record import DAY, HOUR, SLOT, Floats, Record, Series, gaps
from reduction.results import Excluded

_SAMPLE = 2000  # readings that are enough to learn a channel's habits

# (readings, seconds) that a run must reach. Overcast weather can hold a tenth of a degree for 6 h.
_FROZEN_RUNS = ((6, 12 * HOUR), (12, 3 * HOUR))
_FROZEN_READINGS = _FROZEN_RUNS[0][0]
_LIVELY_STEPS = 5  # of its resolution, over which a live channel moves in the time of the run

_SPIKE_READINGS = 3
_SPIKE_RATIO = 5  # to the upper quartile of the steps between readings
_LEAST_SPIKE = 2.0  # K or W/m²
_LEAST_FLUX_SPIKE = 0.5  # of the usual flux

_POSSIBLE = {"temperature": (-70.0, 80.0), "flux": (-1000.0, 1000.0)}

_LEAST_GAP = HOUR
_LEAST_GAP_AT_AN_END = 1.5 * SLOT

_EXCLUDE = Message("Leave false readings out with [[exclusions]], --from or --to.")

_Spans = tuple[tuple[float, float], ...]


def check_readings(
    record: Record,
    channels: Mapping[str, Channel],
    exclusions: Sequence[Excluded] = (),
    raw: Record | None = None,
) -> Iterator[Finding]:
    """Of the temperatures and fluxes among `channels`. An exclusion is not reported as a gap.

    `raw` shows a frozen signal that conversion with a live cold junction would set moving.
    """
    if record.is_empty:
        return
    by_gaps: dict[_Spans, list[str]] = {}
    span = record.span
    for name, channel in channels.items():
        whole = record.channels[name]
        series = _good(whole)
        if channel.quantity not in _POSSIBLE or len(series.times) < 2:
            continue
        signal = series.values
        if raw and isinstance(channel.reference, str):
            signal = raw.channels[name].between(*span).values[~np.isnan(whole.values)]
        yield from _check_frozen(name, series, signal, record)
        yield from _check_spikes(name, channel, series, record)
        yield from _check_possible(name, channel, series, record)
        times = whole.times if series is whole else _with_excluded(name, whole, exclusions)
        by_gaps.setdefault(_gap_spans(times, span), []).append(name)
    for spans, names in by_gaps.items():
        yield from _check_gaps(names, spans, record)


def _good(series: Series) -> Series:
    missing = np.isnan(series.values)
    return Series(series.times[~missing], series.values[~missing]) if missing.any() else series


def _sampled(values: Floats) -> Floats:
    return values[:: len(values) // _SAMPLE + 1]


def _check_frozen(name: str, series: Series, signal: Floats, record: Record) -> Iterator[Finding]:
    steps = np.diff(signal)
    still = steps == 0
    if np.count_nonzero(still) < _FROZEN_READINGS - 1:
        return
    first, last = np.flatnonzero(np.diff(still, prepend=False, append=False)).reshape(-1, 2).T
    counts, seconds = last - first + 1, series.times[last] - series.times[first]
    long = np.any([(counts >= n) & (seconds >= time) for n, time in _FROZEN_RUNS], axis=0)
    run = int((seconds * long).argmax())
    if long[run] and _should_move(signal, steps, counts[run], seconds[run]):
        message = Message(
            "'{name}' stood still at {value:.4g} from {start} to {end}, and may be frozen. The "
            "readings stay in the result.",
            name=name,
            value=float(series.values[first[run]]),
            start=record.local(series.times[first[run]]),
            end=record.local(series.times[last[run]]),
        )
        yield Finding("frozen-sensor", "warning", "5.6", message, _EXCLUDE)


def _should_move(values: Floats, steps: Floats, count: int, seconds: float) -> bool:
    """A coarse sensor in a steady room repeats itself too, but then it never moves far."""
    if not len(moves := abs(steps[steps != 0])):
        return seconds >= DAY
    width = max(_FROZEN_READINGS, int(count * min(1, DAY / seconds)))
    ranges = np.ptp(values[: len(values) // width * width].reshape(-1, width), axis=1)
    moving = ranges[ranges > 0]
    return bool(len(moving) and np.median(moving) >= _LIVELY_STEPS * moves.min())


def _check_spikes(name: str, channel: Channel, series: Series, record: Record) -> Iterator[Finding]:
    least, steps = _LEAST_SPIKE, np.diff(series.values)
    if max(steps.max(), -steps.min()) <= least:
        return
    usual = float(np.median(_sampled(series.values)))
    if channel.quantity == "flux":
        least = max(least, _LEAST_FLUX_SPIKE * abs(usual))
    least = max(least, _SPIKE_RATIO * float(np.quantile(abs(_sampled(steps)), 0.75)))
    if len(spikes := _spikes(steps, least)):
        worst = spikes[np.argmax(abs(series.values[spikes] - usual))]
        message = Message(
            "'{name}' has spikes: {count}, the greatest to {value:.4g} at {time}. The readings "
            "stay in the result.",
            name=name,
            count=len(spikes),
            value=float(series.values[worst]),
            time=record.local(series.times[worst]),
        )
        yield Finding("spikes", "warning", "5.6", message, _EXCLUDE)


def _spikes(steps: Floats, least: float) -> NDArray[np.intp]:
    """Readings that jump by more than `least` and soon jump back, or do so alone at an end."""
    jumps = np.flatnonzero(abs(steps) > least)
    returns = (np.diff(jumps) <= _SPIKE_READINGS) & (steps[jumps[:-1]] * steps[jumps[1:]] < 0)
    found = list(jumps[:-1][returns] + 1)
    if len(steps) > 1:
        for reading, own, other in ((0, 0, 1), (len(steps), -1, -2)):
            if abs(steps[own]) > max(least, _SPIKE_RATIO * abs(steps[other])):
                found.append(reading)
    return np.array(found, dtype=np.intp)


def _check_possible(
    name: str, channel: Channel, series: Series, record: Record
) -> Iterator[Finding]:
    low, high = _POSSIBLE[channel.quantity]
    if series.values.min() < low or series.values.max() > high:
        beyond = np.flatnonzero((series.values < low) | (series.values > high))
        message = Message(
            "'{name}' has readings that a wall cannot give: {count}, the first {value:.4g} at "
            "{time}. They may be a logger's fault code or another unit, and stay in the result.",
            name=name,
            count=len(beyond),
            value=float(series.values[beyond[0]]),
            time=record.local(series.times[beyond[0]]),
        )
        yield Finding("implausible-readings", "warning", "5.6", message, _EXCLUDE)


def _with_excluded(name: str, series: Series, exclusions: Sequence[Excluded]) -> Floats:
    """The times of the good readings, and of those that an exclusion accounts for."""

    def seconds(moment: datetime | None, otherwise: float) -> float:
        return moment.timestamp() if moment else otherwise

    present = ~np.isnan(series.values)
    for excluded in exclusions:
        if name in excluded.channels or not excluded.channels:
            start, end = seconds(excluded.start, -np.inf), seconds(excluded.end, np.inf)
            present |= (start <= series.times) & (series.times <= end)
    return series.times[present]


def _gap_spans(times: Floats, span: tuple[float, float]) -> _Spans:
    long = np.diff(times) > _LEAST_GAP
    before = np.flatnonzero(long & gaps(times) if long.any() else long)
    ends = [(span[0], float(times[0])), (float(times[-1]), span[1])]
    return (
        *zip(times[before].tolist(), times[before + 1].tolist(), strict=True),
        *((start, end) for start, end in ends if end - start > _LEAST_GAP_AT_AN_END),
    )


def _check_gaps(names: Sequence[str], spans: _Spans, record: Record) -> Iterator[Finding]:
    if spans:
        start, end = max(spans, key=lambda span: span[1] - span[0])
        message = Message(
            "Gaps in the readings of {names}: {count}, of {hours:.0f} h in all; the longest is "
            "from {start} to {end}.",
            names=names,
            count=len(spans),
            hours=sum(last - first for first, last in spans) / HOUR,
            start=record.local(start),
            end=record.local(end),
        )
        yield Finding("gaps", "warning", "5.6", message)
