"""Walls with a known resistance, solved by the benchmark's transfer matrices."""

import numpy as np

from benchmarks.simulated_walls import solve
from reduction.early.signals import Signals
from reduction.record import DAY
from tests.support.walls import START

STEP = 600.0
FILMS = 1 / 8.7 + 1 / 23

# Resistance and heat capacity of each layer, inside first.
BRICK = [(0.02, 28e3), (0.55, 590e3)]
INSULATED = [(0.36, 390e3), (2.0, 6e3), (0.01, 14e3)]
PANEL = [(1e-4, 2e3), (2.5, 3.5e3), (1e-4, 2e3)]

_PERIOD = 40  # days; every wave below repeats within it
_DAYS = np.arange(0, _PERIOD * DAY, STEP) / DAY


def wave(days, phase=0.0):
    return np.sin(2 * np.pi * (_DAYS / days + phase))


ROOM = 21 + 0.8 * wave(1, 0.4) + 0.4 * wave(0.4) + 0.4 * wave(2.5) + 0.5 * wave(8, 0.1)
COLD_SPELL = -8 + 2 * wave(1, 0.6) + 7 * wave(10, 0.3) + 2 * wave(4)


def true_r(layers):
    return FILMS + sum(resistance for resistance, _ in layers)


def simulated(layers, days=3, inside=ROOM, outside=COLD_SPELL, solar=None, noise=1.0, seed=0):
    """Ten-minute readings from START. `solar` warms the outer face by 0.03 K per W/m²."""
    sol_air = outside if solar is None else outside + 0.03 * solar
    film = np.full(len(_DAYS), 1 / 23)
    inner, outer = solve([(1 / 8.7, 0.0), *layers], inside + 0 * _DAYS, sol_air, film, STEP)
    random = np.random.default_rng(seed)
    count = round(days * DAY / STEP)

    def read(values, deviation):
        return (values + 0 * _DAYS)[:count] + noise * deviation * random.standard_normal(count)

    return Signals(
        START + _DAYS[:count] * DAY,
        read(inner, 0.2),
        read(inside, 0.04),
        read(outside, 0.04),
        outer_flux=read(outer, 0.5),
        solar=None if solar is None else read(solar, 0),
    )
