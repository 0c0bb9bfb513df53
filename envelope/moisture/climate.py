"""The air on both sides of the wall, the sun and the rain. GOST 32494, 5.3.1, 5.4.1 and 6.2."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cache

import numpy as np

from envelope.climate import Months
from envelope.humidity import saturation_pressure
from envelope.moisture.kernel.arrays import COLDEST, PER_KELVIN, Weather
from envelope.moisture.materials import Array, Layer, Porous
from envelope.moisture.rain import uptake
from envelope.moisture.tables import LEAST_VAPOUR_RESISTANCE
from envelope.moisture.timeline import MONTH_STARTS, Series, Timeline

Quantity = float | Series

_HOTTEST = 250.0  # °C
_CONTACT_RESISTANCE = 1e-7  # m²·K/W, which holds a surface at a given temperature


@dataclass(frozen=True)
class Side:
    """What one surface faces. A series is linear between its times."""

    temperature: Quantity
    """Of the air, °C."""
    humidity: Quantity
    """Of the air, a fraction."""
    alpha: Quantity
    """W/(m²·K)."""
    vapour_resistance: float
    """Of the surface, m²·s·Pa/kg."""
    absorbed_sun: Quantity = 0.0
    """ρs·I, W/m²."""
    surface_temperature: Quantity | None = None
    """Where it is given it stands in place of α and the sun."""


@dataclass(frozen=True)
class Climate:
    timeline: Timeline
    inside: Side
    outside: Side
    rain: Series | None = None
    """On the outer surface, kg/(m²·s) from each time to the next."""

    def times(self) -> Array:
        """Every time, within one cycle, at which something changes its course."""
        given = [
            getattr(side, f.name) for side in (self.inside, self.outside) for f in fields(side)
        ]
        series = [self.timeline.unrolled(s) for s in (*given, self.rain) if isinstance(s, Series)]
        times = np.concatenate([[0, self.timeline.cycle], *(s.times for s in series)])
        return np.unique(np.clip(times, 0, self.timeline.cycle).round(3))

    def at(self, quantity: Quantity, times: Array) -> Array:
        if not isinstance(quantity, Series):
            return np.full(len(times), float(quantity))
        series = self.timeline.unrolled(quantity)
        return np.interp(times, series.times, series.values)

    def mean(self, quantity: Quantity) -> float:
        return float(self.means(quantity, np.array([0, self.timeline.cycle]))[0])

    def means(self, quantity: Quantity, edges: Array) -> Array:
        """Between each edge and the next, within one cycle."""
        if not isinstance(quantity, Series):
            return self.at(quantity, edges[1:])
        times = np.union1d(self.times(), edges)
        values = self.at(quantity, times)
        means: Array = _integrals((values[:-1] + values[1:]) / 2, times, edges) / np.diff(edges)
        return means

    def rain_amounts(self, edges: Array) -> Array:
        """kg/m² between each edge and the next, within one cycle."""
        times = np.union1d(self.times(), edges)
        return _integrals(self.rain_rates(times), times, edges)

    def rain_rates(self, times: Array) -> Array:
        """The rain between each time and the next."""
        if self.rain is None:
            return np.zeros(len(times) - 1)
        rain = self.timeline.unrolled(self.rain)
        begun = np.searchsorted(rain.times, (times[:-1] + times[1:]) / 2)
        return np.asarray(np.append(0, rain.values)[begun])


def _integrals(rates: Array, times: Array, edges: Array) -> Array:
    totals = np.append(0, np.cumsum(rates * np.diff(times)))
    return np.asarray(np.diff(np.interp(edges, times, totals)))


def monthly(values: Sequence[float]) -> Series:
    """Values on the first of each month, January first (GOST 32494, 6.2)."""
    return Series(MONTH_STARTS, np.array(values, dtype=float), yearly=True)


def city_air(months: Months) -> tuple[Series, Series]:
    """Temperature and humidity on the first of each month: halfway between two monthly means."""
    temperatures = np.array(months.temperatures)
    saturated = np.array([saturation_pressure(t) for t in months.temperatures])
    humidities = np.minimum(np.array(months.vapour_pressures) / saturated, 1)
    first, second = ((means + np.roll(means, 1)) / 2 for means in (temperatures, humidities))
    return monthly(first.tolist()), monthly(second.tolist())


def build_weather(climate: Climate, outer: Layer) -> Weather:
    """The climate as the kernel reads it, with the rain cut to what the outer layer sucks in."""
    times = climate.times()
    sides = [_side_columns(climate, side, times) for side in (climate.inside, climate.outside)]
    rain = np.zeros(len(times) - 1)
    if isinstance(outer, Porous) and outer.medium.suction:
        rates = climate.rain_rates(times)
        rain = uptake(times, rates, outer.medium.suction, outer.medium.suction_exponent)
    return Weather(times, np.stack(sides, axis=1), rain, _saturation_table())


def _side_columns(climate: Climate, side: Side, times: Array) -> Array:
    air = climate.at(side.temperature, times)
    if side.surface_temperature is None:
        resistance = 1 / climate.at(side.alpha, times)
        drive = air + climate.at(side.absorbed_sun, times) * resistance  # formula (12)
    else:
        resistance = np.full(len(times), _CONTACT_RESISTANCE)
        drive = climate.at(side.surface_temperature, times)
    vapour = np.full(len(times), max(side.vapour_resistance, LEAST_VAPOUR_RESISTANCE))
    return np.column_stack([air, climate.at(side.humidity, times), drive, resistance, vapour])


@cache
def _saturation_table() -> Array:
    temperatures = COLDEST + np.arange((_HOTTEST - COLDEST) * PER_KELVIN + 1) / PER_KELVIN
    return np.array([saturation_pressure(t) for t in temperatures.tolist()])
