"""The arrays that the kernel works on, and the meaning of their columns."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from envelope.moisture.materials import Array

Indices = NDArray[np.int64]

# Grid.table: potential; water on wetting and on drying, kg/m³; ∫β·dw, kg/(m·s); μ; λ.
POTENTIAL, WETTING, DRYING, LIQUID, PERMEABILITY, CONDUCTIVITY = range(6)

# Weather.sides: air temperature and relative humidity; the temperature that drives heat into the
# surface; the surface's thermal and vapour resistances.
AIR, HUMIDITY, DRIVE, HEAT_RESISTANCE, VAPOUR_RESISTANCE = range(5)

# State.flows, kg/m²: vapour in at the inner and the outer surface; rain in; run-off at the inner
# and the outer surface; all that has crossed the surfaces either way.
VAPOUR_INSIDE, VAPOUR_OUTSIDE, RAIN, RUNOFF_INSIDE, RUNOFF_OUTSIDE, CROSSED = range(6)

# State.clock: seconds; the last step's length and rain; the next step's length; steps taken.
TIME, LAST_STEP, LAST_RAIN, NEXT_STEP, STEPS = range(5)

FIRST_STEP = 1.0
"""Seconds. A step this short is taken whatever its error: a jump looks the same at any scale."""

# Rows of State's histories: the step being tried, the present, and one step ago.
NEW, NOW, OLD = range(3)

# Weather.saturation is tabulated from this temperature, °C, at this many entries to a kelvin.
COLDEST, PER_KELVIN = -100.0, 20.0


class Grid(NamedTuple):
    # For each point:
    node: Indices
    volume: Array  # m³/m²
    dry_capacity: Array  # J/(m³·K)
    first_row: Indices  # its layer's first and last segment in `table`
    last_row: Indices
    # For each cell, which joins a point to the next:
    cell_point: Indices
    cell_width: Array
    table: Array


class Weather(NamedTuple):
    times: Array  # s; the series repeats after its last time
    sides: Array  # [time, inside or outside, column], linear between times
    rain: Array  # kg/(m²·s) that the surface can take up, from each time to the next
    saturation: Array  # Pa


class State(NamedTuple):
    clock: Array
    # Histories:
    temperature: Array  # °C at nodes
    potential: Array  # at nodes
    water: Array  # kg/m³ at points
    flows: Array
    # For each point:
    water_seconds: Array  # ∫ water dz
    most_water: Array
    row: Indices  # where its potential and its water were last found in the table
    water_row: Indices
    # For each node:
    humidity_seconds: Array
    most_potential: Array


class Work(NamedTuple):
    """Scratch space for one step."""

    sides: Array
    # For each point:
    water_slope: Array  # by the potential
    liquid: Array
    liquid_slope: Array
    permeability: Array
    conductivity: Array
    # For each node:
    saturation: Array
    stored: Array  # kg/m² that the step starts from
    scale: Array  # kg/m² that errors are measured against
    lower: Array
    diagonal: Array
    upper: Array
    right: Array
