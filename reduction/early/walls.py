"""The walls that the dynamic fit chooses among, as ladders. Arrays run over candidates."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reduction.record import Floats

Draws = Iterator[Floats]
"""Gives one standard normal value for each candidate, a dimension at a time."""

USUAL_RESISTANCE, RESISTANCE_SPREAD = 2.0, 1.2
"""The total's prior: 95 % of it lies between 0.16 and 25 m²·K/W."""

_CELLS = np.array(
    [
        [1, 0, 0, 0, 0, 0, 0, 0],
        [0, 0.12, 0.26, 0.34, 0.28, 0, 0, 0],
        [0, 0, 0, 0, 0, 1, 0, 0],
        [0, 0, 0, 0, 0, 0, 0.6, 0.4],
    ]
).T
"""[cell, layer]: how the four layers are cut, finest where the room's quick swings reach."""


@dataclass(frozen=True, eq=False)
class Walls:
    resistances: Floats  # [rung], m²·K/W, inside first
    capacities: Floats  # [node], J/(m²·K)
    depth: Floats  # Σ √(R·C) over the layers, √s; 1 m of brick has about 1500


def draw_walls(draws: Draws, surfaces: bool) -> Walls:
    """A lining, an inner leaf, insulation and an outer leaf, any of which may all but vanish.

    The total resistance is drawn first, and insulation is what the rest leaves of it. A solid
    layer's resistance is its capacity over its effusivity squared.
    """
    total = log_normal(USUAL_RESISTANCE, RESISTANCE_SPREAD, next(draws))
    usual_films = ((0.005, 1.0), (0.003, 1.0)) if surfaces else ((0.125, 0.3), (0.05, 0.4))
    films = np.array([log_normal(*film, next(draws)) for film in usual_films])
    lining = log_normal(12e3, 0.9, next(draws))
    # About even in thickness, from a sheet to 0.77 m of brick; outer leaves tend to be thinner.
    inner_leaf = 1e3 + 1.2e6 * _share(1.7 * next(draws)) ** 2.2
    outer_leaf = 1e3 + 1.0e6 * _share(1.7 * next(draws)) ** 3.5
    # In J/(m²·K·√s): wood and aerated concrete have about 300, brick 1000, concrete 2000.
    effusivities = np.array([log_normal(usual, 0.6, next(draws)) for usual in (600, 750, 900)])
    solids = np.array([lining, inner_leaf, outer_leaf]) / effusivities**2

    films *= _squeeze(films.sum(axis=0), total)
    room = np.maximum(total - films.sum(axis=0), 1e-4 * total)
    solids *= _squeeze(solids.sum(axis=0), room)
    spare = np.maximum(room - solids.sum(axis=0), 1e-5)
    # Now and then there is a gap or a second insulation right behind the lining.
    behind_lining = spare * _share(-5 + 2.5 * next(draws))
    insulation = spare - behind_lining
    held_by_insulation = 100 + insulation * log_normal(2e3, 0.8, next(draws))

    layers = np.array([solids[0], solids[1], insulation, solids[2]])
    held = np.array([lining, inner_leaf, held_by_insulation, outer_leaf])
    halves = np.pad(_CELLS @ layers / 2, ((1, 1), (0, 0)))
    resistances = halves[1:] + halves[:-1]
    resistances[[0, 1, -1]] += films[0], behind_lining, films[1]
    return Walls(resistances, _CELLS @ held, np.sqrt(layers * held).sum(axis=0))


def log_normal(median: float, spread: float, draw: Floats) -> Floats:
    """Its far tails are stretched, so that the readings can overrule it."""
    return np.asarray(median * np.exp((spread * draw * (1 + 0.02 * draw**2)).clip(-7, 7)))


def _squeeze(size: Floats, room: Floats) -> Floats:
    """A smooth min(1, room / size)."""
    return np.asarray((1 + (size / room) ** 6) ** (-1 / 6))


def _share(logit: Floats) -> Floats:
    return np.asarray(0.5 + 0.5 * np.tanh(logit / 2))
