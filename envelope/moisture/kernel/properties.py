"""Material properties and saturation pressure, read from their tables."""

from envelope.moisture.kernel.arrays import (
    COLDEST,
    CONDUCTIVITY,
    DRYING,
    LIQUID,
    NEW,
    NOW,
    PER_KELVIN,
    PERMEABILITY,
    POTENTIAL,
    WETTING,
    Grid,
    State,
    Work,
)
from envelope.moisture.kernel.compiling import compiled
from envelope.moisture.materials import Array


@compiled
def saturation_at(table: Array, temperature: float) -> float:
    """Pa at °C."""
    place = (temperature - COLDEST) * PER_KELVIN
    row = min(max(int(place), 0), len(table) - 2)
    pressure: float = table[row] + (place - row) * (table[row + 1] - table[row])
    return pressure


@compiled
def find_row(table: Array, column: int, value: float, row: int, first: int, last: int) -> int:
    """The segment that holds the value, sought from the row where it last was."""
    while row < last and value >= table[row + 1, column]:
        row += 1
    while row > first and value < table[row, column]:
        row -= 1
    return row


@compiled
def water_at(table: Array, row: int, potential: float, held: float) -> tuple[float, float]:
    """Water, kg/m³, and its slope by the potential, where there was `held` before.

    GOST 32494, formula (9): water rises along the sorption isotherm, falls along the desorption
    isotherm, and stands still while the humidity passes from one to the other.
    """
    per_potential = 1 / (table[row + 1, POTENTIAL] - table[row, POTENTIAL])
    past = potential - table[row, POTENTIAL]
    slope = (table[row + 1, WETTING] - table[row, WETTING]) * per_potential
    water = table[row, WETTING] + past * slope
    if water < held:
        slope = (table[row + 1, DRYING] - table[row, DRYING]) * per_potential
        water = table[row, DRYING] + past * slope
        if water > held:
            water, slope = held, 0.0
    return water, slope


@compiled
def update_properties(grid: Grid, state: State, work: Work) -> None:
    """Water and transport properties of every point at the potential being tried."""
    table = grid.table
    for point in range(len(grid.node)):
        first, last = grid.first_row[point], grid.last_row[point]
        potential = state.potential[NEW, grid.node[point]]
        row = state.row[point] = find_row(
            table, POTENTIAL, potential, state.row[point], first, last
        )
        water, slope = water_at(table, row, potential, state.water[NOW, point])
        state.water[NEW, point], work.water_slope[point] = water, slope

        row = find_row(table, WETTING, water, state.water_row[point], first, last)
        state.water_row[point] = row
        per_water = 1 / (table[row + 1, WETTING] - table[row, WETTING])
        part = (water - table[row, WETTING]) * per_water
        rise = table[row + 1, LIQUID] - table[row, LIQUID]
        work.liquid[point] = table[row, LIQUID] + part * rise
        work.liquid_slope[point] = rise * per_water * slope
        rise = table[row + 1, PERMEABILITY] - table[row, PERMEABILITY]
        work.permeability[point] = table[row, PERMEABILITY] + part * rise
        rise = table[row + 1, CONDUCTIVITY] - table[row, CONDUCTIVITY]
        work.conductivity[point] = table[row, CONDUCTIVITY] + part * rise
