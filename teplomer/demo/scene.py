"""The demo's wall and weather, and what each sensor feels."""

from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np

from description.test import Description
from reduction.record import DAY, Floats, Record, Series
from teplomer.demo.wall import SimulatedWall, Slab

START = datetime(2026, 1, 12, tzinfo=ZoneInfo("Europe/Moscow")).timestamp()
DAYS = 18

_PLASTER = Slab(0.02, 0.81, 1.3e6)
_RENDER = Slab(0.01, 0.93, 1.5e6)

WALLS = (
    SimulatedWall([_PLASTER, Slab(0.25, 0.70, 1.5e6), Slab(0.10, 0.045, 0.1e6), _RENDER]),
    SimulatedWall([_PLASTER, Slab(0.25, 1.92, 2.1e6), Slab(0.07, 0.045, 0.1e6), _RENDER]),
    SimulatedWall([_PLASTER, Slab(0.30, 1.92, 2.1e6), Slab(0.04, 0.045, 0.1e6), _RENDER]),
)
"""Insulated brick, a concrete column and a lintel: one for each zone of the description."""

# (day, °C): a mild spell, a cold snap, a thaw and a second frost.
_WEATHER = (
    *((-10, -7), (-3, -9), (0, -8), (1.5, -5), (3, -12), (4, -17), (7, -18.5), (9.5, -17)),
    *((10.5, -9), (11.5, -3), (12.5, -7), (13.5, -11), (16, -12), (19, -10.5)),
)
_STEP = 600.0  # seconds


def true_values(description: Description) -> Record:
    """Every channel, free of noise. The wall has stood in this weather for ten days before."""
    times = START + np.arange(_WEATHER[0][0] * DAY, _WEATHER[-1][0] * DAY, _STEP)
    days = (times - START) / DAY
    knots, temperatures = np.transpose(_WEATHER)
    afternoon = np.cos(2 * np.pi * (days - 15 / 24))
    inside = 20.5 + 0.4 * afternoon
    outside = np.interp(days, knots, temperatures) + 2.5 * afternoon
    values: dict[str, Floats] = {"t_box": inside + 3}
    for wall, (_, zone) in zip(WALLS, description.zones(), strict=True):
        plate = description.channels[zone.flux[0]].resistance
        bare = wall.respond(_STEP, inside, outside)
        felt = {
            "air_inside": inside,
            "air_outside": outside,
            "flux": wall.respond(_STEP, inside, outside, plate).flux,
            "surface_inside": bare.surface_inside,
            "surface_outside": bare.surface_outside,
        }
        values |= {name: felt[role] for role, names in zone.roles.items() for name in names}
    channels = {name: Series(times, values[name]) for name in description.channels}
    return Record(channels, description.test.zone)
