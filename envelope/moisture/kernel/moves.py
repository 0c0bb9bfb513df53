"""Limits on Newton's moves, which would otherwise circle round the bends of an isotherm."""

from envelope.moisture.kernel.arrays import NEW, NOW, POTENTIAL, Grid, State, Work
from envelope.moisture.kernel.compiling import compiled
from envelope.moisture.kernel.properties import find_row, water_at

_PAST_SATURATION = 1e-9
_OVERSHOOT = 1.05
_HALVINGS = 45


@compiled
def bounded(potential: float, wanted: float) -> float:
    """Stop a move at dryness, or just past saturation, where the slopes change abruptly."""
    if potential < 1 < wanted:
        return min(wanted, 1 + _PAST_SATURATION)
    if wanted < 1 <= potential:
        return max(wanted, 1 - _PAST_SATURATION)
    return max(wanted, 0.0)


@compiled
def rein_in(grid: Grid, state: State, work: Work, span: float) -> None:
    """Shorten each move in `work.right` that shifts more water than the linear solve meant it to.

    That happens where a level stretch of an isotherm turns steep.
    """
    last = len(work.right) - 1
    for i in range(last + 1):
        first_point = grid.cell_point[i - 1] + 1 if i > 0 else 0
        end_point = 1 + (grid.cell_point[i] if i < last else first_point)
        passed = -span * (
            work.upper[max(i - 1, 0)] * (i > 0) + work.lower[min(i + 1, last)] * (i < last)
        )
        slope = passed
        for point in range(first_point, end_point):
            slope += grid.volume[point] * work.water_slope[point]
        potential, meant = state.potential[NEW, i], abs(slope * work.right[i])
        short, long = 0.0, bounded(potential, potential + work.right[i]) - potential
        move = long
        for halving in range(_HALVINGS):
            shifted = passed * move
            for point in range(first_point, end_point):
                shifted += _water_gained(grid, state, point, potential + move)
            if abs(shifted) >= meant:
                long = move
                if abs(shifted) <= _OVERSHOOT * meant:
                    break
            elif halving == 0:
                break
            else:
                short = move
            move = (short + long) / 2
        work.right[i] = long


@compiled
def _water_gained(grid: Grid, state: State, point: int, potential: float) -> float:
    first, last = grid.first_row[point], grid.last_row[point]
    row = find_row(grid.table, POTENTIAL, potential, state.row[point], first, last)
    water, _ = water_at(grid.table, row, potential, state.water[NOW, point])
    gained: float = grid.volume[point] * (water - state.water[NEW, point])
    return gained
