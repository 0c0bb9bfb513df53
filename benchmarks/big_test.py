"""A large test for the benchmarks: 100 channels in 20 zones, a scan a minute."""

from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

import numpy as np
import tomlkit

from db.scans import Scans
from reduction.record import DAY
from reduction.sensors.conversion import raw_signal
from teplomer.api.opened import open_test

ZONES = 20
START = datetime(2026, 1, 1, tzinfo=ZoneInfo("Europe/Moscow")).timestamp()

_ROLES = ("flux", "air_inside", "surface_inside", "surface_outside", "air_outside")
_PLATE = {"sensor": "flux-plate", "coefficient": 20, "error_percent": 5}
_THERMOCOUPLE = {"sensor": "thermocouple-L", "cold_junction": 0, "error": 0.2}


def write_description(path: Path) -> None:
    zones = [
        {"name": f"Zone {n}", "area": 1, **{role: [f"{role}_{n}"] for role in _ROLES}}
        for n in range(ZONES)
    ]
    channels = {
        f"{role}_{n}": _PLATE if role == "flux" else _THERMOCOUPLE
        for n in range(ZONES)
        for role in _ROLES
    }
    tables = {
        "test": {"name": "Big", "timezone": "Europe/Moscow", "interval": "1min"},
        "design": {"inside": 20, "outside": -26},
        "channels": channels,
        "elements": [{"name": "Wall", "inertia": 5, "zones": zones}],
    }
    path.write_text(tomlkit.dumps(tables), encoding="utf-8")


def scans_of_day(path: Path, day: int) -> Scans:
    """Raw readings, rounded as an instrument would. Zone n has R0 = 1 + n/10."""
    channels = open_test(path).description.channels
    days = day + np.arange(1440) / 1440
    outside = -12 + 5 * np.sin(days / 3) + 2 * np.sin(2 * np.pi * days)
    columns = []
    for n in range(ZONES):
        flux = (20 - outside) / (1 + n / 10)
        columns += [flux, 20 + 0 * days, 20 - flux / 8.7, outside + flux / 23, outside]
    noise = np.random.default_rng(day).normal(0, 0.05, (len(columns), len(days)))
    felt = zip(channels.values(), columns + noise, strict=True)
    raw = np.column_stack([raw_signal(channel, values, 0) for channel, values in felt]).round(4)
    times = (START + days * DAY).round()
    units = {name: channel.raw_unit for name, channel in channels.items()}
    return Scans(units, times, times, raw, np.zeros(raw.shape, np.uint8))


def make_test(path: Path, days: int) -> Path:
    write_description(path)
    test = open_test(path)
    with test.store(create=True) as store, store.writing() as writer:
        writer.save_description(test.text, START, test.files)
        source = writer.add_source("logger", "logger", START)
        for day in range(days):
            writer.add_scans(source, scans_of_day(path, day))
    return path
