"""Emulators that give the electrical signals of a description's sensors."""

import math
from collections.abc import Callable
from contextlib import AbstractContextManager

import numpy as np

from daq.clock import Clock
from daq.emulation import Signal, emulated
from description.test import Description
from drivers.reading import Reading, Status
from reduction.record import DAY, Record
from reduction.sensors.conversion import raw_signal

Felt = Callable[[str], float]
"""What a channel's sensor feels at this moment, in its unit."""

_NOISE = {"temperature": 0.05, "flux": 0.3}  # of one sample, in the channel's unit
_WITHOUT_A_ROLE = {"temperature": 22.0, "flux": 10.0, "humidity": 45.0, "wind": 3.0}
_R0, _INNER_SURFACE, _OUTER_SURFACE = 2.5, 1 / 8.7, 1 / 23  # m²·K/W


def emulators(
    description: Description, truth: Record, clock: Clock
) -> AbstractContextManager[dict[str, str]]:
    """Serve every instrument on a free loopback port. Gives each one's `port`, by its name."""

    def felt(name: str) -> float:
        series = truth.channels[name]
        return float(np.interp(clock.now(), series.times, series.values))

    return emulated(description, signal_of(description, felt))


def signal_of(description: Description, felt: Felt) -> Signal:
    random = np.random.default_rng(26254)

    def signal(name: str) -> Reading:
        channel = description.channels[name]
        value = felt(name) + random.normal(0, _NOISE.get(channel.quantity, 0))
        given = felt(channel.reference) if isinstance(channel.reference, str) else channel.reference
        raw = float(raw_signal(channel, value, np.nan if given is None else given))
        return Reading(raw) if math.isfinite(raw) else Reading(0, Status.TOO_HIGH)

    return signal


def plain_wall(description: Description, clock: Clock) -> Felt:
    """A wall with no mass in a steady frost, or at the chamber's set points."""
    roles = {
        name: role
        for _, zone in description.zones()
        for role, names in zone.roles.items()
        for name in names
    }

    def felt(name: str) -> float:
        inside, outside = 20.0, -15 + math.sin(2 * math.pi * clock.now() / DAY)
        if chamber := description.chamber:
            inside, outside = chamber.inside, chamber.outside
        flux = (inside - outside) / _R0
        values = {
            "air_inside": inside,
            "air_outside": outside,
            "surface_outside": outside + flux * _OUTER_SURFACE,
            **dict.fromkeys(("flux", "flux_outside"), flux),
            **dict.fromkeys(("surface_inside", "plate_surface"), inside - flux * _INNER_SURFACE),
        }
        quantity = description.channels[name].quantity
        return values.get(roles.get(name, ""), _WITHOUT_A_ROLE.get(quantity, 0.0))

    return felt
