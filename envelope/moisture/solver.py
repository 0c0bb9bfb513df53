"""A wall on its mesh, carried forward in time."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from envelope.messages import InputError
from envelope.moisture.climate import Climate, build_weather
from envelope.moisture.kernel import arrays
from envelope.moisture.kernel.arrays import NOW, State, Work
from envelope.moisture.materials import Array, Layer, Porous
from envelope.moisture.mesh import build_mesh
from envelope.moisture.timeline import DAY


@dataclass(frozen=True)
class Numerics:
    """How finely to calculate."""

    refinement: float = 1.0
    """2 halves every cell."""
    longest_step: float = DAY
    """Seconds."""
    tolerance: float = 1.0
    """Scales the error that a step may make; a quarter of it halves the steps."""

    @classmethod
    def refined(cls, times: float) -> "Numerics":
        """Cells and steps that many times smaller than usual."""
        return cls(times, DAY / times, times**-2)


class Solver:
    """Starts at `temperature`, °C, throughout, or else in steady conduction."""

    def __init__(
        self,
        layers: Sequence[Layer],
        climate: Climate,
        numerics: Numerics,
        temperature: float | None = None,
    ) -> None:
        self.layers, self.climate, self.numerics = layers, climate, numerics
        self.mesh = build_mesh(layers, numerics.refinement)
        self.weather = build_weather(climate, layers[-1])
        points, nodes = len(self.mesh.x), len(self.mesh.grid.cell_point) + 1
        self._work = Work(
            self.weather.sides[0].copy(), *np.zeros((5, points)), *np.zeros((7, nodes))
        )
        self.state = self._first_state(temperature)

    def advance(self, until: float) -> None:
        """Go on to `until`, seconds from the start."""
        # numba takes half a second to import, and descriptions are checked without it.
        from envelope.moisture.kernel.stepping import advance

        limits = float(self.numerics.longest_step), float(self.numerics.tolerance)
        if not advance(self.mesh.grid, self.weather, self.state, self._work, float(until), *limits):
            raise InputError(
                "The calculation does not converge on day {day:.1f} of the run, so there is no "
                "result. Check the layers' properties and their units.",
                day=self.state.clock[arrays.TIME] / DAY,
            )

    @property
    def water(self) -> Array:
        """kg/m³ at each point."""
        return np.array(self.state.water[NOW])

    @property
    def temperature(self) -> Array:
        """°C at each point."""
        return np.array(self.state.temperature[NOW, self.mesh.grid.node])

    @property
    def humidity(self) -> Array:
        """Relative humidity at each point, a fraction."""
        return np.array(self.state.potential[NOW, self.mesh.grid.node]).clip(max=1.0)

    @property
    def sorption_limits(self) -> Array:
        """kg/m³ at each point."""
        return self._looked_up(np.ones_like(self.mesh.x), arrays.WETTING, by=arrays.POTENTIAL)

    def layer_water(self, water: Array) -> Array:
        """kg/m² in each layer, from kg/m³ at each point."""
        return np.add.reduceat(water * self.mesh.grid.volume, [s.start for s in self.mesh.spans])

    def cell_resistances(self, water: Array) -> Array:
        """m²·K/W of each cell, from kg/m³ at each point."""
        grid, conductivity = self.mesh.grid, self._looked_up(water, arrays.CONDUCTIVITY)
        means = (conductivity[grid.cell_point] + conductivity[grid.cell_point + 1]) / 2
        return grid.cell_width / means

    def _looked_up(self, values: Array, column: int, by: int = arrays.WETTING) -> Array:
        grid, found = self.mesh.grid, np.empty_like(values)
        for span in self.mesh.spans:
            table = grid.table[grid.first_row[span.start] : grid.last_row[span.start] + 2]
            found[span] = np.interp(values[span], table[:, by], table[:, column])
        return found

    def _first_state(self, temperature: float | None) -> State:
        grid = self.mesh.grid
        water = np.zeros(len(grid.node))
        for layer, span in zip(self.layers, self.mesh.spans, strict=True):
            if isinstance(layer, Porous):
                water[span] = layer.moisture * layer.medium.density
        # Where two layers start out of balance, the first step shares out their joint's water.
        potential = np.zeros(len(grid.cell_point) + 1)
        np.maximum.at(potential, grid.node, self._looked_up(water, arrays.POTENTIAL))
        temperatures = (
            self._steady_temperatures(water)
            if temperature is None
            else np.full(len(potential), float(temperature))
        )
        clock = np.zeros(5)
        clock[[arrays.LAST_STEP, arrays.NEXT_STEP]] = arrays.FIRST_STEP
        clock[arrays.LAST_RAIN] = -1  # unlike any rain, so that the first step has no memory
        return State(
            clock=clock,
            temperature=np.tile(temperatures, (3, 1)),
            potential=np.tile(potential, (3, 1)),
            water=np.tile(water, (3, 1)),
            flows=np.zeros((3, arrays.CROSSED + 1)),
            water_seconds=np.zeros_like(water),
            most_water=water.copy(),
            row=grid.first_row.copy(),
            water_row=grid.first_row.copy(),
            humidity_seconds=np.zeros_like(potential),
            most_potential=np.zeros_like(potential),
        )

    def _steady_temperatures(self, water: Array) -> Array:
        drive, surface = self.weather.sides[0, :, [arrays.DRIVE, arrays.HEAT_RESISTANCE]]
        passed = np.cumsum([surface[0], *self.cell_resistances(water), surface[1]])
        return np.asarray(drive[0] + (drive[1] - drive[0]) * passed[:-1] / passed[-1])
