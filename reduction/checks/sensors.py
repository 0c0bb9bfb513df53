"""The sensors of one zone against each other, over the time used."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from description.channels import Channel
from envelope.messages import Finding, Message
from reduction.uncertainty import channel_error
from reduction.zone_record import Stretch, binned_means

_COMPARED = ("flux", "air_inside", "air_outside", "surface_inside", "surface_outside")
_EVEN_TEMPERATURE = 1.0  # K over a zone, beyond the sensors' errors
_EVEN_FLUX = 0.1  # of the mean, likewise
_CLEAR_DIFFERENCE = 5.0  # K; under less, stored heat may rightly turn a day's flux round


def check_sensors(
    place: str, stretch: Stretch, channels: Mapping[str, Channel]
) -> Iterator[Finding]:
    if not len(stretch.moments):
        return
    yield from _check_plates(place, stretch)
    yield from _check_ranges(place, stretch, channels)
    for role in _COMPARED:
        if len(stretch.zone.roles.get(role, ())) > 1:
            yield from _check_agreement(place, stretch, role, channels)


def _check_plates(place: str, stretch: Stretch) -> Iterator[Finding]:
    """Where the whole zone's flux runs backwards, its balance says so instead."""
    difference = stretch.values("air_inside") - stretch.values("air_outside")
    sign = np.sign(stretch.mean(difference))
    names = stretch.zone.roles.get("flux", ())
    means = {n: sign * mean for n in names if (mean := stretch.channel_mean(n)) is not None}
    if not means or max(means.values()) <= 0:
        return
    days, count = stretch.zone.days[stretch.moments], stretch.zone.calendar.days
    clear = sign * binned_means(difference, days, stretch.weights, count) > _CLEAR_DIFFERENCE
    for name, mean in means.items():
        daily = sign * binned_means(stretch.channel(name), days, stretch.weights, count)
        backwards = np.flatnonzero(clear & (daily < -mean / 2))
        if mean < 0:
            message = Message(
                "{place}: the flux of '{name}' runs against the temperature difference and "
                "against the zone's other plates.",
                place=place,
                name=name,
            )
            remedy = Message("If it is reversed, set gain = -1.")
            yield Finding("plate-reversed", "error", "4.12", message, remedy)
        elif len(backwards):
            message = Message(
                "{place}: the flux of '{name}' runs backwards on some days: {count}, from {day}.",
                place=place,
                name=name,
                count=len(backwards),
                day=stretch.zone.calendar.midnight(int(backwards[0])).date(),
            )
            remedy = Message("If the plate was reversed then, exclude those days.")
            yield Finding("plate-reversed", "warning", "4.12", message, remedy)


def _check_ranges(
    place: str, stretch: Stretch, channels: Mapping[str, Channel]
) -> Iterator[Finding]:
    for name in stretch.zone.roles.get("flux", ()):
        limit, mean = channels[name].range, abs(stretch.channel_mean(name) or 0)
        if limit and round(mean, 6) > limit:
            message = Message(
                "{place}: the mean flux of '{name}', {mean:.1f} W/m², is beyond its meter's range "
                "of {limit:g}, so the error is understated.",
                place=place,
                name=name,
                mean=mean,
                limit=limit,
            )
            remedy = Message("Give the range that was used.")
            yield Finding("beyond-range", "warning", "6.8", message, remedy)


def _check_agreement(
    place: str, stretch: Stretch, role: str, channels: Mapping[str, Channel]
) -> Iterator[Finding]:
    """Each is compared with the fullest at the same moments, lest a dropout pass for a dispute."""
    names = [name for name in stretch.zone.roles[role] if stretch.channel_mean(name) is not None]
    if len(names) < 2:
        return
    base = max(names, key=lambda name: stretch.coverage(stretch.channel(name)))
    apart = {name: stretch.channel(name) - stretch.channel(base) for name in names}
    offsets = {name: stretch.mean(v) for name, v in apart.items() if stretch.coverage(v)}
    low, high = min(offsets, key=offsets.__getitem__), max(offsets, key=offsets.__getitem__)
    level = stretch.mean(stretch.values(role))
    allowed = _EVEN_FLUX * abs(level) if role == "flux" else _EVEN_TEMPERATURE
    allowed += math.hypot(*(channel_error(channels[name], level) for name in (low, high)))
    if (spread := offsets[high] - offsets[low]) > allowed:
        message = Message(
            "{place}: '{high}' reads {spread:.1f} {unit} above '{low}' on average, and both are "
            "averaged.",
            place=place,
            high=high,
            low=low,
            spread=spread,
            unit=Message("W/m²") if role == "flux" else "°C",
        )
        remedy = Message("Check them, or split the zone.")
        yield Finding("sensors-disagree", "warning", "4.7", message, remedy)
