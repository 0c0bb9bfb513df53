"""One implicit step of heat conduction."""

from envelope.layers import WATER_HEAT_CAPACITY
from envelope.moisture.kernel.arrays import DRIVE, HEAT_RESISTANCE, NEW, NOW, OLD, Grid, State, Work
from envelope.moisture.kernel.compiling import compiled
from envelope.moisture.kernel.tridiagonal import solve_in_place


@compiled
def conduct_heat(grid: Grid, state: State, work: Work, span: float, memory: float) -> None:
    """GOST 32494, formulas (6), (10), (11), (13) and (14), with the water's heat capacity."""
    temperature, diagonal, right = state.temperature, work.diagonal, work.right
    nodes = len(right)
    for i in range(nodes):
        diagonal[i] = 0.0
    for point in range(len(grid.node)):
        capacity = grid.dry_capacity[point] + WATER_HEAT_CAPACITY * state.water[NEW, point]
        diagonal[grid.node[point]] += capacity * grid.volume[point] / span
    for i in range(nodes):
        now = temperature[NOW, i]
        right[i] = diagonal[i] * (now + memory * (now - temperature[OLD, i]))
    for i in range(nodes - 1):
        point = grid.cell_point[i]
        conductivity = (work.conductivity[point] + work.conductivity[point + 1]) / 2
        conductance = conductivity / grid.cell_width[i]
        diagonal[i] += conductance
        diagonal[i + 1] += conductance
        work.upper[i] = work.lower[i + 1] = -conductance
    for side in range(2):
        i = side * (nodes - 1)
        diagonal[i] += 1 / work.sides[side, HEAT_RESISTANCE]
        right[i] += work.sides[side, DRIVE] / work.sides[side, HEAT_RESISTANCE]
    solve_in_place(work)
    for i in range(nodes):
        temperature[NEW, i] = right[i]
