"""The air, the wind and the pressure around the elements. GOST 26254, 4.10 and 5.7."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from description.conditions import OBSERVED
from description.test import Description
from envelope.messages import Finding, Message
from reduction.chosen import ChosenTime
from reduction.days import Calendar
from reduction.record import Record, Series, common_times
from reduction.results import AirAtHeight, Observed, ObservedConditions
from reduction.zone_record import mean_of_good


def surrounding_series(description: Description, record: Record, quantity: str) -> Series:
    """The good readings of an air or of a quantity of `[conditions]`, its channels averaged."""
    return _averaged(record, _channels(description, quantity))


def observe(series: Series, time: ChosenTime, calendar: Calendar) -> Observed | None:
    """Good readings over the time used, weighted by time."""
    clock = calendar.clock(series.times)
    used = time.covers(clock.moments)
    if not used.any():
        return None
    values = series.values[used]
    mean = np.average(values, weights=clock.weights[used])
    return Observed(float(mean), float(values.min()), float(values.max()))


def observed_conditions(
    description: Description, record: Record, time: ChosenTime, calendar: Calendar
) -> ObservedConditions:
    given = description.conditions

    def of(quantity: str) -> Observed | None:
        if isinstance(figure := getattr(given, quantity, None), float):
            return Observed(figure)
        found = observe(surrounding_series(description, record, quantity), time, calendar)
        return found and replace(found, channels=_channels(description, quantity))

    def at_height(name: str) -> AirAtHeight:
        found = observe(_averaged(record, [name]), time, calendar)
        height = description.channels[name].height or 0.0
        return AirAtHeight(name, height, found.mean if found else None)

    return ObservedConditions(
        air_inside=of("air_inside"),
        air_outside=of("air_outside"),
        humidity_inside=of("humidity_inside"),
        humidity_outside=of("humidity_outside"),
        wind=of("wind"),
        wind_direction=given.wind_direction,
        pressure=of("pressure"),
        vertical=tuple(sorted(map(at_height, given.vertical), key=lambda air: air.height)),
    )


def note_unrecorded(description: Description, found: ObservedConditions) -> Iterator[Finding]:
    elements = description.elements
    recorded = {
        Message("the indoor humidity"): found.humidity_inside,
        Message("the wind speed"): found.wind or description.chamber,
        Message("the pressure difference"): found.pressure,
        Message("the air permeability"): all(e.air_permeability is not None for e in elements),
        Message("the moisture of the materials"): all(e.samples for e in elements),
    }
    if missing := [label for label, present in recorded.items() if not present]:
        message = Message(
            "Not recorded, though a comparison with the norms calls for them: {names}.",
            names=missing,
        )
        yield Finding("conditions-not-recorded", "info", "5.7", message)


def _channels(description: Description, quantity: str) -> tuple[str, ...]:
    if quantity in OBSERVED:
        return description.observed_by(quantity)
    return tuple(dict.fromkeys(n for _, zone in description.zones() for n in zone.roles[quantity]))


def _averaged(record: Record, names: Sequence[str]) -> Series:
    if not names:
        return Series(np.empty(0), np.empty(0))
    times = common_times([record.channels[name].times for name in names])
    values = mean_of_good([record.channels[name].at(times) for name in names])
    good = ~np.isnan(values)
    return Series(times[good], values[good])
