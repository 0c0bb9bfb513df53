"""Verification of the instruments, and the yearly check of a chamber. GOST 26254, 3.4 and 3.10."""

from collections.abc import Iterator
from datetime import date

from description.conditions import OBSERVED
from description.test import Description
from description.verification import Verified
from envelope.messages import Finding, Message

_REFERENCE_RANGE = (1.0, 2.0)  # m²·K/W


def check_equipment(description: Description, start: date, end: date) -> Iterator[Finding]:
    """`start` and `end` are the test's first and last days."""
    for name, device in _devices(description):
        yield from _check_verification(name, device, start, end)
    yield from _check_reference_panels(description)
    if description.chamber and not any(e.reference_resistance for e in description.elements):
        yield from _check_chamber(description.chamber.checked, end)


def _devices(description: Description) -> Iterator[tuple[str, Verified]]:
    """The sensors that the result rests on, and the instruments that read them."""
    channels = description.channels
    used = {*description.zone_channels, *description.conditions.vertical}
    used |= {name for key in OBSERVED for name in description.observed_by(key)}
    used |= {other for name in used if isinstance(other := channels[name].reference, str)}
    yield from ((name, channel) for name, channel in channels.items() if name in used)
    reading = {channels[name].instrument for name in used}
    yield from ((name, one) for name, one in description.instruments.items() if name in reading)


def _check_verification(name: str, device: Verified, start: date, end: date) -> Iterator[Finding]:
    if device.verified_until and device.verified_until < end:
        message = Message(
            "The verification of '{name}' expired on {day}, before the test ended.",
            name=name,
            day=device.verified_until,
        )
        yield Finding("verification-expired", "warning", "3.4", message)
    if device.verified and device.verified > start:
        message = Message(
            "The verification of '{name}' is dated {day}, after the test began.",
            name=name,
            day=device.verified,
        )
        yield Finding("verified-later", "warning", "3.4", message)


def _check_chamber(checked: date | None, end: date) -> Iterator[Finding]:
    if checked is None:
        message = Message(
            "The date of the chamber's last check against a reference panel is not given."
        )
        remedy = Message("Add checked to [chamber].")
        yield Finding("chamber-check-unknown", "info", "3.10", message, remedy)
    elif (checked.year + 1, checked.month, checked.day) < (end.year, end.month, end.day):
        message = Message(
            "The chamber was last checked against a reference panel on {day}, more than a year "
            "before the test ended.",
            day=checked,
        )
        yield Finding("chamber-check-overdue", "warning", "3.10", message)


def _check_reference_panels(description: Description) -> Iterator[Finding]:
    low, high = _REFERENCE_RANGE
    for element in description.elements:
        if (known := element.reference_resistance) and not low <= known <= high:
            message = Message(
                "{place}: a reference panel has a resistance of {low:g} to {high:g} m²·K/W, and "
                "this one has {known:g}.",
                place=element.name,
                low=low,
                high=high,
                known=known,
            )
            yield Finding("reference-out-of-range", "warning", "3.10", message)
