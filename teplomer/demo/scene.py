"""The demos' walls and weather, and what each sensor feels."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np

from description.elements import Zone
from description.test import Description
from reduction.record import DAY, Floats, Record, Series
from teplomer.demo.wall import SimulatedWall, Slab

START = datetime(2026, 1, 12, tzinfo=ZoneInfo("Europe/Moscow")).timestamp()

_STEP = 600.0  # seconds
_DAYS_BEFORE = 10


@dataclass(frozen=True)
class Scene:
    """`walls` has one for each zone of an element; `airs` gives °C inside and outside by day."""

    days: float
    walls: tuple[SimulatedWall, ...]
    airs: Callable[[Floats], tuple[Floats, Floats]]
    humidity: float

    def true_values(self, description: Description) -> Record:
        """Every channel, free of noise. The walls have stood in this air for ten days before."""
        days = np.arange(-_DAYS_BEFORE, self.days + 1, _STEP / DAY)
        inside, outside = self.airs(days)
        values = {"t_box": inside + 3, "rh_in": self.humidity + 2 * np.sin(5 * days)}
        for element in description.elements:
            for wall, zone in zip(self.walls, element.zones, strict=True):
                plate = description.channels[zone.flux[0]].resistance if zone.flux else 0
                values |= _felt_in_zone(zone, wall, plate, inside, outside)
        times = START + days * DAY
        channels = {name: Series(times, values[name]) for name in description.channels}
        return Record(channels, description.test.zone)


def _felt_in_zone(
    zone: Zone, wall: SimulatedWall, plate: float, inside: Floats, outside: Floats
) -> dict[str, Floats]:
    """A zone's embedded sensors are on the faces of the wall's second slab."""
    bare = wall.respond(_STEP, inside, outside)
    felt = {
        "air_inside": inside,
        "air_outside": outside,
        "flux": wall.respond(_STEP, inside, outside, plate).flux,
        "surface_inside": bare.surface_inside,
        "surface_outside": bare.surface_outside,
    }
    values = {name: felt[role] for role, names in zone.roles.items() for name in names}
    for (_, names), joint in zip(zone.faces(), bare.joints, strict=False):
        values |= dict.fromkeys(names, joint)
    return values


# (day, °C): a mild spell, a cold snap, a thaw and a second frost.
_WEATHER = (
    *((-10, -7), (-3, -9), (0, -8), (1.5, -5), (3, -12), (4, -17), (7, -18.5), (9.5, -17)),
    *((10.5, -9), (11.5, -3), (12.5, -7), (13.5, -11), (16, -12), (19, -10.5)),
)


def _winter(days: Floats) -> tuple[Floats, Floats]:
    knots, temperatures = np.transpose(_WEATHER)
    afternoon = np.cos(2 * np.pi * (days - 15 / 24))
    return 20.5 + 0.4 * afternoon, np.interp(days, knots, temperatures) + 2.5 * afternoon


def _pull_down(days: Floats) -> tuple[Floats, Floats]:
    """From the hall's 16 °C to the set points, about which the controllers then hunt."""
    running = days.clip(min=0)
    inside = 20 - 4 * np.exp(-running / 0.05) + 0.1 * np.sin(2 * np.pi * running * 5)
    return inside, -26 + 42 * np.exp(-running / 0.1) + 0.4 * np.sin(2 * np.pi * running * 7)


def _plastered(core: Slab, wool: float) -> SimulatedWall:
    plaster, render = Slab(0.02, 0.81, 1.3e6), Slab(0.01, 0.93, 1.5e6)
    return SimulatedWall([plaster, core, Slab(wool, 0.045, 0.1e6), render])


def _sandwich(polystyrene: float) -> SimulatedWall:
    """0.3 m thick, facing the chamber's still air."""
    inner, outer = Slab(0.08, 1.92, 2.1e6), Slab(0.22 - polystyrene, 1.92, 2.1e6)
    return SimulatedWall([inner, Slab(polystyrene, 0.04, 0.04e6), outer], inner_surface=0.13)


SCENES = {
    "field": Scene(
        days=18,
        walls=(
            _plastered(Slab(0.25, 0.70, 1.5e6), 0.10),  # brick
            _plastered(Slab(0.25, 1.92, 2.1e6), 0.07),  # a concrete column
            _plastered(Slab(0.30, 1.92, 2.1e6), 0.04),  # a lintel
        ),
        airs=_winter,
        humidity=42,
    ),
    "chamber": Scene(
        days=6.5,
        walls=(_sandwich(0.16), _sandwich(0.09), _sandwich(0.04)),
        airs=_pull_down,
        humidity=55,
    ),
}
