"""Materials, walls and climates for the tests of the moisture model."""

from dataclasses import replace
from datetime import UTC, datetime

import numpy as np

from envelope.moisture.climate import Climate, Side, monthly
from envelope.moisture.materials import (
    MG_PER_HOUR,
    Medium,
    Porous,
    above,
    constant,
    isotherms,
    rising_beyond,
)
from envelope.moisture.timeline import DAY, Timeline

SEALED = 1e30  # m²·s·Pa/kg


def medium(**changes):
    """Holds 4 % by mass at saturation, in proportion to the humidity."""
    plain = Medium(
        density=1000,
        heat_capacity=1000,
        conductivity=constant(0.5),
        permeability=constant(0.1 * MG_PER_HOUR),
        sorption=lambda humidity: 0.04 * humidity,
        liquid_conductivity=constant(0),
        suction=0.05,
    )
    return replace(plain, **changes)


def held(temperature, humidity=0.5, vapour_resistance=0.0):
    """A surface held at the state of the air."""
    return Side(temperature, humidity, 10, vapour_resistance, surface_temperature=temperature)


def days(count):
    return Timeline(datetime(2026, 1, 1, tzinfo=UTC), count * DAY)


def measured(density, conductivity, permeability, percents, liquid, suction, drying=None):
    def points(values):
        return [(h, w / 100) for h, w in zip((0.4, 0.6, 0.8, 0.9, 0.97), values, strict=True)]

    sorption, desorption = isotherms(points(percents), drying and points(drying))
    return Medium(
        density,
        840,
        rising_beyond([(0, conductivity), (0.05, 1.2 * conductivity)]),
        constant(permeability * MG_PER_HOUR),
        sorption,
        desorption,
        above(float(sorption(np.ones(1))[0]), liquid),
        suction,
    )


BRICK = measured(1800, 0.6, 0.11, (0.1, 0.2, 0.4, 0.6, 1.0), 2e-5, 0.1, (0.2, 0.35, 0.6, 0.8, 1.1))
WOOL = measured(100, 0.038, 0.3, (0.1, 0.2, 0.4, 0.7, 1.5), 0, 0)
RENDER = measured(1600, 0.7, 0.09, (1.3, 1.8, 2.7, 3.2, 4.0), 2e-6, 0.02)


def layer(name, thickness, material, humidity=0.6):
    return Porous(name, thickness, material, float(material.sorption(np.array([humidity]))[0]))


def seasons(years=1, rain=None, start_month=7, room_humidity=0.55):
    """A cold continental year, coldest on 1 February."""
    wave = np.cos(2 * np.pi * (np.arange(12) - 1) / 12)
    inside = Side(20, room_humidity, 8.7, 1e8)
    outside = Side(monthly(4 - 15 * wave), monthly(0.73 + 0.12 * wave), 23, 5e7)
    return Climate(Timeline.of_years(years, start_month), inside, outside, rain)


BRICK_TOML = """
[[layers]]
name = "Brick"
thickness = 0.38
density = 1800
heat_capacity = 880
conductivity = 0.7
vapour_permeability = 0.11
sorption = [[40, 0.1], [80, 0.4], [90, 0.6], [97, 1.3]]
liquid_conductivity = 2e-5
suction = 0.1
"""
MOSCOW_TOML = '[design]\ncity = "Москва"\ninside = 20\nhumidity = 55\n'
