"""A layer's functions sampled into the table that the compiled kernel reads.

The unknown at a node is one potential u that both sides of a joint share. Up to 1 it is the
relative humidity, which makes e continuous (GOST 32494, formula (21)). Beyond 1 the air in the
pores stays saturated and each material holds (u − 1) times its rate of capillary suction above
its greatest sorption moisture, which is formula (22).
"""

from collections.abc import Sequence

import numpy as np

from envelope.moisture.materials import Array, Barrier, Layer, Medium, Porous
from envelope.moisture.timeline import HOUR

_HUMIDITIES = np.concatenate([np.linspace(0, 0.9975, 400), 1 - np.geomspace(2e-3, 1e-5, 12), [1]])
_WET_ROWS = 200

# kg/m³ for a unit of potential. Only the ratios between layers have a physical meaning.
_STRONGEST_SHARE = 100.0
_WEAKEST_SHARE = 0.01
_BARRIER_SHARE = 1e-4

# Keeps a level stretch of an isotherm invertible, kg/m³.
_TILT = 1e-6

BARRIER_WIDTH = 1e-3
"""A barrier is one cell of this nominal width, m, with next to no room for water."""
_BARRIER_FILM = 0.1  # kg/m² of condensate that clings to a bare face before it runs off
_LEAST_RESISTANCE = 1e-6  # m²·K/W
LEAST_VAPOUR_RESISTANCE = 1e4
"""m²·s·Pa/kg, two micrometres of still air: stands for none."""


def tabulate(layers: Sequence[Layer]) -> list[Array]:
    """A table for each layer, with the columns of `kernel.arrays` and saturation last but one."""
    rates = [_suction_rate(layer) for layer in layers]
    scale = _STRONGEST_SHARE / max(rates) if max(rates) > 0 else 0.0
    return [
        _porous_table(layer.medium, max(rate * scale, _WEAKEST_SHARE))
        if isinstance(layer, Porous)
        else _barrier_table(layer)
        for layer, rate in zip(layers, rates, strict=True)
    ]


def _suction_rate(layer: Layer) -> float:
    """The mean rate of capillary suction over its first hour, kg/(m²·s)."""
    if isinstance(layer, Barrier) or not layer.medium.suction:
        return 0.0
    return float(layer.medium.suction * HOUR ** (layer.medium.suction_exponent - 1))


def _porous_table(medium: Medium, share: float) -> Array:
    density = medium.density
    wetting = np.append(0, medium.sorption(_HUMIDITIES[1:])) * density + _TILT * _HUMIDITIES
    drying = wetting
    if medium.desorption:
        drying = np.append(0, medium.desorption(_HUMIDITIES[1:])) * density
        drying = np.clip(drying + _TILT * _HUMIDITIES, wetting, wetting[-1])
    room = max(medium.water_limit * density - wetting[-1], 1e-3)
    excess = room * np.append(np.linspace(0, 1, _WET_ROWS)[1:] ** 2, 2)
    water = np.append(wetting, wetting[-1] + excess)
    # Past saturation the properties stand still.
    moisture = np.minimum(water, water[-2]) / density
    liquid = np.zeros_like(water)
    if medium.liquid_conductivity:
        middles = (moisture[:-1] + moisture[1:]) / 2
        liquid[1:] = np.cumsum(medium.liquid_conductivity(middles) * np.diff(water) / density)
    return np.column_stack(
        [
            np.append(_HUMIDITIES, 1 + excess / share),
            water,
            np.append(drying, wetting[-1] + excess),
            liquid,
            medium.permeability(moisture),
            medium.conductivity(moisture),
        ]
    )


def _barrier_table(barrier: Barrier) -> Array:
    film = _BARRIER_FILM / (BARRIER_WIDTH / 2) / _BARRIER_SHARE
    potential = np.array([0, 1, film, 2 * film])
    water = _BARRIER_SHARE * potential
    permeability = BARRIER_WIDTH / max(barrier.vapour_resistance, LEAST_VAPOUR_RESISTANCE)
    conductivity = BARRIER_WIDTH / max(barrier.resistance, _LEAST_RESISTANCE)
    level = np.ones(4)
    return np.column_stack(
        [potential, water, water, 0 * level, permeability * level, conductivity * level]
    )
