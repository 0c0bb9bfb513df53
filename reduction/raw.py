"""Stored scans to a record in units. Nothing is corrected in the store, only here."""

from collections.abc import Iterator, Sequence
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from description.test import Description
from envelope.messages import Finding, Message
from reduction.record import Floats, Record, Series
from reduction.sensors.conversion import convert

_NOTHING = Series(np.empty(0), np.empty(0))


class RawScans(Protocol):
    """Scans of one list of channels: a row a scan, a column a channel, status 0 for good."""

    @property
    def units(self) -> dict[str, str]: ...
    @property
    def times(self) -> Floats: ...
    @property
    def values(self) -> Floats: ...
    @property
    def statuses(self) -> NDArray[np.uint8]: ...


def raw_record(description: Description, stored: Sequence[RawScans]) -> Record:
    """Each described channel as the instrument gave it. At one moment the later entry wins."""
    pieces: dict[str, list[tuple[str, Series]]] = {name: [] for name in description.channels}
    for scans in stored:
        for name, series in _columns(scans):
            if name in pieces:
                pieces[name].append((scans.units[name], series))
    channels = {}
    for name, found in pieces.items():
        # Where the unit changed midway, only the part that suits today's sensor can be converted.
        fitting = [s for unit, s in found if unit == description.channels[name].raw_unit]
        channels[name] = _merge(fitting or [series for _, series in found])
    return Record(channels, description.test.zone)


def in_units(description: Description, raw: Record) -> Record:
    done: dict[str, Series] = {}
    channels = description.channels
    for name in sorted(channels, key=lambda name: isinstance(channels[name].reference, str)):
        series, reference = raw.channels[name], channels[name].reference
        given = done[reference].at(series.times) if isinstance(reference, str) else reference
        values = convert(channels[name], series.values, np.nan if given is None else given)
        done[name] = Series(series.times, values)
    return Record({name: done[name] for name in channels}, raw.zone)


def check_units(description: Description, stored: Sequence[RawScans]) -> Iterator[Finding]:
    for name, channel in description.channels.items():
        if others := {s.units[name] for s in stored if name in s.units} - {channel.raw_unit}:
            message = Message(
                "Readings of '{name}' were stored as {stored}, but its sensor now gives {unit}. "
                "Only readings in that unit are used or, if there are none, all are taken to be "
                "in it.",
                name=name,
                stored=sorted(others),
                unit=channel.raw_unit,
            )
            yield Finding("unit-changed", "warning", "3.4", message)


def check_conversion(raw: Record, record: Record) -> Iterator[Finding]:
    for name, series in record.channels.items():
        before = raw.channels[name].values
        if series.values is before:
            continue
        if lost := np.count_nonzero(np.isnan(series.values) & ~np.isnan(before)):
            message = Message(
                "Readings of '{name}' left out as off the sensor's curve or lacking their "
                "reference temperature: {count}.",
                name=name,
                count=lost,
            )
            remedy = Message("Check the sensor's type and its wiring.")
            yield Finding("not-converted", "warning", "6.5", message, remedy)


def _columns(scans: RawScans) -> Iterator[tuple[str, Series]]:
    columns = scans.values.T.copy()
    untaken = np.isnan(columns)
    if scans.statuses.any():
        faulty = scans.statuses.T != 0
        untaken &= ~faulty
        columns[faulty] = np.nan
    for name, values, skipped in zip(scans.units, columns, untaken, strict=True):
        if not skipped.any():
            yield name, Series(scans.times, values)
        elif not skipped.all():
            yield name, Series(scans.times[~skipped], values[~skipped])


def _merge(pieces: list[Series]) -> Series:
    if not pieces:
        return _NOTHING
    if len(pieces) == 1 and (pieces[0].times[1:] > pieces[0].times[:-1]).all():
        return pieces[0]
    times = np.concatenate([piece.times for piece in pieces])
    values = np.concatenate([piece.values for piece in pieces])
    # The last of each moment is kept, so a good reading sorts after a faulty one.
    order = np.lexsort((~np.isnan(values), times))
    kept = order[np.append(np.diff(times[order]) > 0, True)]
    return Series(times[kept], values[kept])
