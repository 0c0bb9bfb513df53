"""Whether a single reading can be true. The limits are wide: they catch slips, not weather."""

import math
from collections.abc import Iterator, Mapping
from statistics import fmean

import numpy as np

from description.channels import Channel, Quantity
from description.test import Description
from envelope.messages import Finding, Message
from reduction.raw import in_units
from reduction.record import Record, Series

_LIMITS: dict[Quantity, tuple[float, float]] = {
    "temperature": (-70, 80),
    "flux": (-300, 500),
    "humidity": (0, 100),
    "wind": (0, 40),
    "pressure": (-1000, 1000),
    "solar": (-20, 1500),
}
_LARGEST_CHANGE: dict[Quantity, float] = {"temperature": 10, "humidity": 40}
_FLUX_CHANGE = 3.0  # times
_SMALL_FLUX = 3.0  # W/m²; below it neither a ratio nor a sign means much
_NO_FLUX = 0.3  # W/m²
_CLEAR_DIFFERENCE = 8.0  # K between the airs
_MID_SCALE = (45, 55)  # what 0 mV reads as on a ±50 mV input scaled to 0…100


def converted(description: Description, raw: Mapping[str, float]) -> dict[str, float]:
    """One moment's raw values in their units; NaN where there is none."""
    times = np.zeros(1)
    series = {n: Series(times, np.array([raw.get(n, math.nan)])) for n in description.channels}
    record = in_units(description, Record(series, description.test.zone))
    return {name: float(one.values[0]) for name, one in record.channels.items()}


def is_plausible(channel: Channel, value: float) -> bool:
    low, high = _LIMITS[channel.quantity]
    return low <= value <= high


def doubt(channel: Channel, value: float, previous: float | None) -> Message | None:
    """Why a reading by eye should be looked at again."""
    unit = Message(channel.unit)
    if math.isnan(value):
        return Message("it lies off the sensor's curve")
    if not is_plausible(channel, value):
        low, high = _LIMITS[channel.quantity]
        return Message(
            "{value:.4g} {unit} lies outside {low:g}…{high:g}",
            value=value,
            unit=unit,
            low=low,
            high=high,
        )
    if channel.range is not None and abs(value) > channel.range:
        return Message("it is beyond the meter's range of {range:g}", range=channel.range)
    if previous is not None and _jumps(channel, value, previous):
        return Message(
            "{value:.4g} {unit} is far from the previous {previous:.4g}",
            value=value,
            unit=unit,
            previous=previous,
        )
    return None


def _jumps(channel: Channel, value: float, previous: float) -> bool:
    if channel.quantity != "flux":
        return abs(value - previous) > _LARGEST_CHANGE.get(channel.quantity, math.inf)
    small, large = sorted((abs(value), abs(previous)))
    return large > _SMALL_FLUX * 2 and (value * previous < 0 or large > _FLUX_CHANGE * small)


def check_values(
    description: Description, raw: Mapping[str, float], values: Mapping[str, float]
) -> Iterator[Finding]:
    """Likely mistakes of wiring and set-up, from one good raw reading of each channel."""
    for name, given in raw.items():
        channel = description.channels[name]
        lacks_reference = isinstance(channel.reference, str) and math.isnan(
            values[channel.reference]
        )
        if lacks_reference:
            message = Message(
                "{name}: it cannot be converted without a reading of '{reference}'.",
                name=name,
                reference=channel.reference,
            )
            yield Finding("no-reference", "warning", "", message)
        elif not is_plausible(channel, values[name]):
            message = Message(
                "{name}: the reading {raw:.5g} is implausible. {cause}",
                name=name,
                raw=given,
                cause=_likely_cause(channel, given),
            )
            yield Finding("implausible", "warning", "", message)
    sound = {n: v for n, v in values.items() if is_plausible(description.channels[n], v)}
    yield from dict.fromkeys(_check_zones(description, sound))


def _likely_cause(channel: Channel, raw: float) -> Message:
    if channel.raw_unit == "mV" and _MID_SCALE[0] < raw < _MID_SCALE[1]:
        return Message("The module may scale its input to 0…100: set its limits to -50 and 50.")
    if channel.quantity == "temperature" and channel.raw_unit != "°C" and -70 < raw < 80:
        return Message('If the module gives °C itself, write sensor = "temperature".')
    return Message(
        "Check the sensor's type here and on the module, its coefficient, and the word order."
    )


def _check_zones(description: Description, values: Mapping[str, float]) -> Iterator[Finding]:
    for _, zone in description.zones():
        airs = [
            [values[n] for n in side if n in values] for side in (zone.air_inside, zone.air_outside)
        ]
        if not all(airs) or abs(difference := fmean(airs[0]) - fmean(airs[1])) < _CLEAR_DIFFERENCE:
            continue
        if difference < 0:
            message = Message(
                "It is colder inside ({inside}) than outside ({outside}). The two may be swapped, "
                "or a thermocouple's leads.",
                inside=zone.air_inside,
                outside=zone.air_outside,
            )
            yield Finding("airs-swapped", "warning", "", message)
            continue
        for name in zone.flux:
            if name in values and (finding := _check_plate(name, values[name])):
                yield finding


def _check_plate(name: str, flux: float) -> Finding | None:
    if abs(flux) < _NO_FLUX:
        message = Message(
            "{name}: no flux, though the airs differ. An open lead on a voltage input reads as "
            "zero; check the plate's leads.",
            name=name,
        )
        return Finding("plate-dead", "warning", "", message)
    if flux < 0:
        message = Message(
            "{name}: the flux runs from cold to warm, so the plate is probably reversed. Turn it "
            "over, swap its leads, or change the sign of its gain.",
            name=name,
        )
        return Finding("plate-reversed", "warning", "", message)
    return None
