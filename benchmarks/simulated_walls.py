"""Random walls under real weather, solved exactly by transfer matrices.

Nothing here is shared with the dynamic fit: the layers are continuous and the solution is found
frequency by frequency.
"""

import csv
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from reduction.early.signals import Signals
from reduction.record import DAY, HOUR, Floats

STEP = 600.0
LEAD_DAYS, TEST_DAYS = 30, 15
INNER_RESISTANCE, OUTER_RESISTANCE = 1 / 8.7, 1 / 23

# Conductivity in W/(m·K) and heat capacity in J/(m³·K); each wall varies both by 15 %.
MATERIALS = {
    "plaster": (0.8, 1.4e6),
    "gypsum": (0.21, 0.8e6),
    "wood": (0.15, 1.0e6),
    "wool": (0.042, 0.06e6),
    "foam": (0.036, 0.035e6),
    "brick": (0.7, 1.55e6),
    "hollow brick": (0.45, 1.15e6),
    "concrete": (1.9, 2.05e6),
    "clay concrete": (0.45, 1.0e6),
    "aerated": (0.16, 0.48e6),
    "steel": (50.0, 3.7e6),
}
# Material and the range of its thickness in mm, inside first.
KINDS: dict[str, list[tuple[str, float, float]]] = {
    "timber frame": [("gypsum", 12, 25), ("wool", 100, 250), ("wood", 10, 25)],
    "sandwich panel": [("steel", 0.5, 0.7), ("foam", 60, 150), ("steel", 0.5, 0.7)],
    "log": [("wood", 150, 250)],
    "aerated concrete": [("plaster", 10, 20), ("aerated", 250, 400), ("plaster", 10, 20)],
    "clay concrete": [("plaster", 10, 20), ("clay concrete", 300, 400), ("concrete", 20, 40)],
    "solid brick": [("plaster", 15, 25), ("brick", 250, 640)],
    "brick, insulated outside": [
        ("plaster", 15, 25), ("brick", 250, 510), ("wool", 50, 150), ("plaster", 6, 12),
    ],
    "concrete, insulated outside": [("concrete", 150, 250), ("foam", 80, 200), ("plaster", 6, 12)],
    "brick, insulated inside": [("gypsum", 12, 25), ("foam", 40, 120), ("brick", 250, 510)],
    "insulated between leaves": [
        ("plaster", 10, 20), ("hollow brick", 120, 380), ("wool", 50, 150), ("brick", 120, 120),
    ],
}  # fmt: skip

Layer = tuple[float, float]
"""Resistance in m²·K/W and heat capacity in J/(m²·K)."""


@dataclass(frozen=True)
class Weather:
    """Hourly values from 1 November or 1 January, and the days on which a test may start."""

    temperature: Floats
    starts: tuple[int, int]
    wind: Floats
    sky: Floats  # [global, diffuse, direct normal], W/m²


@dataclass(frozen=True)
class Case:
    kind: str
    layers: list[Layer]
    signals: Signals
    outer_flux: Floats
    solar: Floats
    resistance: Floats  # air to air at each moment: the wind moves it


def read_weather(samples: Path) -> list[Weather]:
    """Vantaa's reference winter, then the two ends of 2023 in Yekaterinburg (temperature only)."""
    year = np.loadtxt(samples / "weather-vantaa.csv", delimiter=";", skiprows=2, encoding="utf-8")
    winter = np.roll(year, 61 * 24, axis=0)
    found = [Weather(winter[:, 5], (30, 120), winter[:, 7], winter[:, 9:12].T)]
    with (samples / "rp5-yekaterinburg.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = [row for row in csv.reader(file, delimiter=";") if row[0][:1].isdigit() and row[1]]
    stamps = [f"{row[0][6:10]}-{row[0][3:5]}-{row[0][:2]}T{row[0][11:13]}" for row in rows[::-1]]
    hours = (np.array(stamps, "datetime64[h]") - np.datetime64("2023-01-01T00")).astype(float)
    values = [float(row[1].replace(",", ".")) for row in rows[::-1]]
    hourly = np.interp(np.arange(365 * 24), hours, values)
    for first, starts in ((0, (30, 59)), (289, (30, 60))):
        part = hourly[first * 24 :]
        found.append(Weather(part, starts, 0 * part, np.zeros((3, len(part)))))
    return found


def admittances(layers: list[Layer], count: int, step: float) -> NDArray[np.complex128]:
    """[face, side, frequency]: outward flux at each face per kelvin on each side (ISO 13786)."""
    speed = 2j * np.pi * np.fft.rfftfreq(count, step)
    total = np.broadcast_to(np.eye(2, dtype=complex), (len(speed), 2, 2))
    for resistance, capacity in layers:
        depth = np.sqrt(speed * resistance * capacity) + 1e-12
        cosh, sinh = np.cosh(depth), np.sinh(depth)
        matrix = np.array([[cosh, resistance * sinh / depth], [depth * sinh / resistance, cosh]])
        total = total @ matrix.transpose(2, 0, 1)
    a, b, d = total[:, 0, 0], total[:, 0, 1], total[:, 1, 1]
    return np.array([[d / b, -1 / b], [1 / b, -a / b]])


def solve(
    layers: list[Layer], inside: Floats, outside: Floats, outer_resistance: Floats, step: float
) -> tuple[Floats, Floats]:
    """Periodic inner and outer flux. The outer surface's resistance may change with time: what it
    lacks of its greatest value is a temperature drop, found by iteration."""
    greatest = outer_resistance.max()
    response = admittances([*layers, (greatest, 0.0)], len(inside), step)
    from_inside = response[:, 0] * np.fft.rfft(inside)
    drop = np.zeros_like(outside)
    while True:
        spectrum = from_inside + response[:, 1] * np.fft.rfft(outside + drop)
        inner, outer = np.fft.irfft(spectrum, len(inside))
        drop, before = (outer_resistance - greatest) * outer, drop
        if np.abs(drop - before).max() < 1e-4:
            return inner, outer


def simulate(seed: int, number: int, weathers: list[Weather], disturbed: bool) -> Case:
    """Fifteen days of ten-minute readings. `disturbed` adds sun, wind and a night setback."""
    random = np.random.default_rng([seed, number])
    kind = list(KINDS)[number % len(KINDS)]
    layers = [_layer(random, *layer) for layer in KINDS[kind]]
    # Only Vantaa has sun and wind; it also takes half of the undisturbed cases.
    weather = weathers[random.choice([0, 0, 1, 2]) * (not disturbed)]
    start = np.round(random.uniform(*weather.starts) * 24) * HOUR
    times = start + np.arange(-LEAD_DAYS * DAY, (TEST_DAYS + 1) * DAY, STEP)
    hours = np.arange(len(weather.temperature)) * HOUR
    outside = np.interp(times, hours, weather.temperature) + _wander(random, len(times), 0.2, HOUR)
    inside = _room(random, times, disturbed)
    surface, solar = np.full(len(times), OUTER_RESISTANCE), np.zeros(len(times))
    if disturbed:
        # 4 + 4v by convection and 4 by radiation; a wall feels 2/3 of the mast's wind.
        surface = 1 / (8 + 4 * np.interp(times, hours, weather.wind) * 2 / 3)
        solar = np.interp(times, hours, _on_wall(weather.sky, random.uniform(0, 2 * np.pi)))
    sol_air = outside + random.uniform(0.3, 0.8) * solar * surface
    inner, outer = solve([(INNER_RESISTANCE, 0.0), *layers], inside, sol_air, surface, STEP)

    test = (times >= start) & (times <= start + TEST_DAYS * DAY)
    floor, share, kelvin = random.uniform([0.1, 0.01, 0.03], [0.4, 0.03, 0.1])

    def read(values: Floats, noise: Floats | float) -> Floats:
        return np.asarray((values + noise * random.standard_normal(len(values)))[test])

    flux, outer_flux = (read(each, np.hypot(floor, share * each)) for each in (inner, outer))
    signals = Signals(times[test], flux, read(inside, kelvin), read(outside, kelvin))
    resistance = INNER_RESISTANCE + sum(each for each, _ in layers) + surface[test]
    return Case(kind, layers, signals, outer_flux, solar[test], resistance)


def _layer(random: np.random.Generator, material: str, least: float, most: float) -> Layer:
    conductivity, capacity = np.array(MATERIALS[material]) * random.uniform(0.85, 1.15, 2)
    thickness = random.uniform(least, most) / 1000
    return thickness / conductivity, thickness * capacity


def _wander(random: np.random.Generator, count: int, deviation: float, memory: float) -> Floats:
    return _lagged(random.standard_normal(count) * deviation * np.sqrt(2 * memory / STEP), memory)


def _lagged(values: Floats, memory: float) -> Floats:
    speed = 2j * np.pi * np.fft.rfftfreq(len(values), STEP)
    return np.fft.irfft(np.fft.rfft(values) / (1 + speed * memory), len(values))


def _room(random: np.random.Generator, times: Floats, setback: bool) -> Floats:
    """A heated room that drifts and has a daily cycle; the setback lasts from 23 to 6 h."""
    daily = random.uniform(0.1, 0.8) * np.cos(2 * np.pi * (times / DAY - random.uniform(0.5, 0.9)))
    drift = _wander(random, len(times), random.uniform(0.2, 0.7), 2 * DAY)
    night = ((times / HOUR + 1) % 24 < 7) * random.uniform(2, 4) * setback
    return np.asarray(random.uniform(19, 23) + daily + _lagged(drift - night, HOUR))


def _on_wall(sky: Floats, facing: float) -> Floats:
    """Hourly irradiance of a wall in Vantaa that faces `facing` radians west of south."""
    hours = np.arange(sky.shape[1])
    latitude = np.radians(60.3)
    declination = np.radians(-23.45) * np.cos(2 * np.pi * (hours / 24 - 50) / 365)
    angle = 2 * np.pi * (hours % 24 - 12.3) / 24
    west = np.cos(declination) * np.sin(angle)
    south = np.sin(latitude) * np.cos(declination) * np.cos(angle)
    south -= np.cos(latitude) * np.sin(declination)
    incidence = np.maximum(south * np.cos(facing) + west * np.sin(facing), 0)
    ground_reflectance = 0.4
    return np.asarray(sky[2] * incidence + sky[1] / 2 + ground_reflectance * sky[0] / 2)
