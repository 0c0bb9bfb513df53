"""One implicit step of vapour and liquid transport, by Newton's method on each node's balance."""

from envelope.moisture.kernel.arrays import (
    AIR,
    HUMIDITY,
    NEW,
    NOW,
    OLD,
    POTENTIAL,
    RAIN,
    RUNOFF_INSIDE,
    VAPOUR_INSIDE,
    VAPOUR_RESISTANCE,
    WETTING,
    Grid,
    State,
    Work,
)
from envelope.moisture.kernel.compiling import compiled
from envelope.moisture.kernel.moves import bounded, rein_in
from envelope.moisture.kernel.properties import saturation_at, update_properties
from envelope.moisture.kernel.tridiagonal import solve_in_place
from envelope.moisture.materials import Array

_ITERATIONS = 60
_BOLD_ITERATIONS = 3
_IMBALANCE = 1e-8  # of a node's water
_LEAST_SLOPE = 1e-7  # kg/m³: keeps the matrix regular where water stands between two isotherms
_ROUNDING = 1e-14
_RUNOFF_SPEED = 0.1  # m/s: water beyond saturation leaves a surface all but at once
_LEAST_SCALE = 1e-3  # kg/m²


@compiled
def gather_water(grid: Grid, state: State, work: Work, memory: float) -> bool:
    """Set the water that each node starts the step from; false if one would start in debt."""
    for i in range(len(work.stored)):
        work.stored[i], work.scale[i] = 0.0, _LEAST_SCALE
    for point in range(len(grid.node)):
        i, now = grid.node[point], state.water[NOW, point]
        work.stored[i] += grid.volume[point] * (now + memory * (now - state.water[OLD, point]))
        work.scale[i] += grid.volume[point] * now
    solvent = True
    for stored in work.stored:
        solvent &= stored >= 0
    return solvent


@compiled
def move_water(
    grid: Grid, state: State, work: Work, saturation: Array, span: float, rain: float
) -> bool:
    """Solve for the potential and leave the surface rates in the new flows; false if it fails."""
    for i in range(len(work.saturation)):
        work.saturation[i] = saturation_at(saturation, state.temperature[NEW, i])
    for iteration in range(_ITERATIONS):
        _add_storage(grid, state, work, span)
        _add_transport(grid, state, work)
        _add_surfaces(grid, state, work, saturation, rain)
        if iteration > 0 and _is_balanced(state, work, span):
            return True
        solve_in_place(work)
        if iteration >= _BOLD_ITERATIONS:
            rein_in(grid, state, work, span)
        for i in range(len(work.right)):
            potential = state.potential[NEW, i]
            state.potential[NEW, i] = bounded(potential, potential + work.right[i])
        update_properties(grid, state, work)
    return False


@compiled
def _add_storage(grid: Grid, state: State, work: Work, span: float) -> None:
    rate = 1 / span
    for i in range(len(work.right)):
        work.right[i], work.diagonal[i] = work.stored[i] * rate, 0.0
    for point in range(len(grid.node)):
        i, volume = grid.node[point], grid.volume[point] * rate
        work.right[i] -= volume * state.water[NEW, point]
        work.diagonal[i] += volume * max(work.water_slope[point], _LEAST_SLOPE)


@compiled
def _add_transport(grid: Grid, state: State, work: Work) -> None:
    """GOST 32494, formulas (8) and (19). What leaves one node enters the next: nothing is lost."""
    for i in range(len(grid.cell_point)):
        point, per_width = grid.cell_point[i], 1 / grid.cell_width[i]
        permeability = (work.permeability[point] + work.permeability[point + 1]) / 2
        here, there = state.potential[NEW, i], state.potential[NEW, i + 1]
        drop = min(here, 1.0) * work.saturation[i] - min(there, 1.0) * work.saturation[i + 1]
        flow = (permeability * drop + work.liquid[point] - work.liquid[point + 1]) * per_width
        by_here = work.liquid_slope[point] + permeability * work.saturation[i] * (here < 1)
        by_there = work.liquid_slope[point + 1] + permeability * work.saturation[i + 1] * (
            there < 1
        )
        work.right[i] -= flow
        work.right[i + 1] += flow
        work.diagonal[i] += by_here * per_width
        work.diagonal[i + 1] += by_there * per_width
        work.lower[i + 1], work.upper[i] = -by_here * per_width, -by_there * per_width


@compiled
def _add_surfaces(grid: Grid, state: State, work: Work, saturation: Array, rain: float) -> None:
    """GOST 32494, formulas (15) to (17). Water that a saturated surface cannot hold runs off."""
    for side in range(2):
        point = side * (len(grid.node) - 1)
        i, full = grid.node[point], grid.last_row[point]
        potential, resistance = state.potential[NEW, i], work.sides[side, VAPOUR_RESISTANCE]
        air = work.sides[side, HUMIDITY] * saturation_at(saturation, work.sides[side, AIR])
        vapour = (air - min(potential, 1.0) * work.saturation[i]) / resistance
        work.diagonal[i] += work.saturation[i] / resistance * (potential < 1)
        runoff = 0.0
        if potential > grid.table[full, POTENTIAL]:
            runoff = _RUNOFF_SPEED * (state.water[NEW, point] - grid.table[full, WETTING])
            work.diagonal[i] += _RUNOFF_SPEED * work.water_slope[point]
        work.right[i] += vapour - runoff + side * rain
        state.flows[NEW, VAPOUR_INSIDE + side] = vapour
        state.flows[NEW, RUNOFF_INSIDE + side] = runoff
    state.flows[NEW, RAIN] = rain


@compiled
def _is_balanced(state: State, work: Work, span: float) -> bool:
    balanced = True
    for i in range(len(work.right)):
        rounding = _ROUNDING * work.diagonal[i] * state.potential[NEW, i]
        # A NaN fails this comparison too.
        balanced &= abs(work.right[i]) <= _IMBALANCE * work.scale[i] / span + rounding
    return balanced
