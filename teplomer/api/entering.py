"""`teplomer.enter` and `teplomer.entry_form`."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime, time

import numpy as np

from daq.clock import Clock, SystemClock
from daq.entry import entry_schedule, entry_time, parse_number, slow_channels_are_due
from daq.latest import Taken, newest, taken_in
from daq.schedule import is_slow, local_time
from db.scans import Scans
from description.moments import to_datetime
from description.section import suggestion
from description.test import Description
from envelope.messages import InputError, Message
from envelope.result import NOT_IN_JSON, Result
from reduction.record import DAY
from reduction.sensors.conversion import convert
from reduction.site.plausibility import converted, doubt
from reduction.site.results import EnteredReading, Entry
from teplomer.api import FilePath
from teplomer.api.moments import Moment
from teplomer.api.opened import OpenedTest, open_test
from teplomer.api.watching import good_values

Typed = Mapping[str, float | str]
"""Raw values by channel, as numbers or as they were typed."""

_AHEAD = 1800.0  # seconds by which a reading may come before its time
_FIRST_YEAR = 1971
_ROOM = 20.0  # °C, for a cold junction that has no reading yet


@dataclass(frozen=True)
class EntryField:
    """`unit` is the raw one. `entered` is what an entry would correct, and `previous` the last."""

    name: str
    unit: str
    previous: float | None
    entered: float | None


@dataclass(frozen=True)
class EntryForm(Result):
    """What to ask for. Pass its `time` to `enter` as `at`, so that slow typing changes nothing."""

    slot: datetime
    time: datetime
    fields: tuple[EntryField, ...]
    _description: Description = field(metadata=NOT_IN_JSON, repr=False)
    _previous: dict[str, float] = field(metadata=NOT_IN_JSON, repr=False)
    _entered: dict[str, float] = field(metadata=NOT_IN_JSON, repr=False)

    def doubts(self, values: Typed) -> dict[str, Message]:
        """Why each implausible value is so. What is no number or no channel is an `InputError`."""
        raw, channels = _numbers(self._description, values), self._description.channels
        before = converted(self._description, self._previous)
        now = converted(self._description, self._previous | raw)
        found = {}
        for name in raw:
            channel, value = channels[name], now[name]
            if isinstance(channel.reference, str) and math.isnan(now[channel.reference]):
                value = float(convert(channel, raw[name], _ROOM))
            if reason := doubt(channel, value, None if math.isnan(before[name]) else before[name]):
                found[name] = reason
        return found


def entry_form(
    path: FilePath, *, db: FilePath | None = None, at: Moment = None, clock: Clock | None = None
) -> EntryForm:
    """The channels that are read by eye in the slot nearest to `at`, or to now."""
    return _form(open_test(path, db), at, (clock or SystemClock()).now())


def enter(
    path: FilePath,
    values: Typed,
    *,
    db: FilePath | None = None,
    at: Moment = None,
    confirmed: bool = False,
    clock: Clock | None = None,
) -> Entry:
    """Store readings taken by eye, in their raw units. An implausible one must be `confirmed`.

    An entry at the time of an earlier one corrects it; the old one stays stored.
    """
    test, now = open_test(path, db), (clock or SystemClock()).now()
    description = test.description
    form, raw = _form(test, at, now), _numbers(description, values)
    if not raw:
        raise InputError("no value was given, so nothing is stored.")
    for name, reason in () if confirmed else form.doubts(raw).items():
        raise InputError(
            "{name}: {reason}. Nothing is stored; if the value is right, confirm it with --yes.",
            name=name,
            reason=reason,
        )
    _store(test, form, raw, now)
    in_units = converted(description, form._previous | form._entered | raw)
    readings = (
        EnteredReading(
            name,
            form.time,
            value,
            description.channels[name].raw_unit,
            None if math.isnan(in_units[name]) else in_units[name],
            description.channels[name].unit,
            form._entered.get(name),
        )
        for name, value in raw.items()
    )
    return Entry(form.slot, tuple(readings))


def _form(test: OpenedTest, at: Moment, now: float) -> EntryForm:
    description, zone = test.description, test.description.test.zone
    moment = now if at is None else _moment(at, now, description)
    schedule = entry_schedule(description.test.interval_seconds, zone)
    slot = schedule.nearest_slot(moment)
    previous, by_hand = _stored(test, slot, schedule.last_slot(slot - 1))
    if at is None:
        moment = entry_time(now, slot, [taken.time for _, taken in by_hand])
    entered = {name: taken.value for name, taken in by_hand if abs(taken.time - moment) < 1e-3}
    by_eye = {n: c for n, c in description.channels.items() if not c.instrument}
    fields = (
        EntryField(name, channel.raw_unit, previous.get(name), entered.get(name))
        for name, channel in (by_eye or description.channels).items()
        if not is_slow(channel) or slow_channels_are_due(slot, zone)
    )
    when = local_time(moment, zone)
    return EntryForm(local_time(slot, zone), when, tuple(fields), description, previous, entered)


def _moment(at: date | str, now: float, description: Description) -> float:
    zone = description.test.zone
    if isinstance(at, str) and re.fullmatch(r"\d\d?:\d\d", at.strip()):
        # The last time that the clock showed it.
        days = (local_time(now + _AHEAD - back * DAY, zone).date() for back in (0, 1))
        moments = [to_datetime(f"{day} {at.strip()}", zone).timestamp() for day in days]
        return next((moment for moment in moments if moment <= now + _AHEAD), moments[-1])
    moment = to_datetime(at, zone)
    if moment.year < _FIRST_YEAR:
        raise InputError("the year {year} is too long ago. Check the date.", year=moment.year)
    if moment != to_datetime(at, zone, time.max):
        raise InputError('give the time of day too, as in "2026-01-31 09:00".')
    if moment.timestamp() > now + _AHEAD:
        raise InputError("{time} is still to come. Check the date and the clock.", time=moment)
    return moment.timestamp()


def _stored(
    test: OpenedTest, slot: float, slot_before: float
) -> tuple[dict[str, float], list[tuple[str, Taken]]]:
    """The good raw values of the day before the slot, and the slot's own entries by hand."""
    if not test.has_store:
        return {}, []
    description = test.description
    with test.store(create=True) as store, store.reading() as reader:
        by_hand = [found for found in reader.scans(slot, slot) if found[0].kind == "manual"]
        earlier = [
            *taken_in(reader.last_scans(), description),
            *taken_in(reader.scans(slot_before, slot_before), description),
        ]
    previous = newest(pair for pair in earlier if slot - DAY <= pair[1].slot < slot)
    return good_values(previous), list(taken_in(by_hand, description))


def _numbers(description: Description, values: Typed) -> dict[str, float]:
    numbers = {}
    for name, given in values.items():
        if name not in description.channels:
            hint = suggestion(name, list(description.channels))
            raise InputError("unknown channel '{name}'. {hint}", name=name, hint=hint)
        number = parse_number(given) if isinstance(given, str) else float(given)
        if number is None or not math.isfinite(number):
            raise InputError(
                "{name}: '{text}' is not a number. Write it like 12.5 or -3,4, with no unit.",
                name=name,
                text=str(given),
            )
        numbers[name] = number
    return numbers


def _store(test: OpenedTest, form: EntryForm, raw: dict[str, float], now: float) -> None:
    values = np.array([list(raw.values())])
    row = Scans(
        {name: test.description.channels[name].raw_unit for name in raw},
        np.array([form.slot.timestamp()]),
        np.array([form.time.timestamp()]),
        values,
        np.zeros(values.shape, np.uint8),
    )
    with test.store(create=True) as store, store.writing() as writer:
        writer.save_description(test.text, now, test.files)
        writer.add_scans(writer.add_source("manual", "manual", now), row)
