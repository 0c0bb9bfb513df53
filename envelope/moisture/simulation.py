"""A whole run: the solver taken from stop to stop, and what is read from it on the way."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from envelope.messages import Finding, InputError
from envelope.moisture import checks
from envelope.moisture.climate import Climate
from envelope.moisture.kernel import arrays
from envelope.moisture.materials import Array, Layer, Name, Porous
from envelope.moisture.results import (
    LayerHistory,
    MoistureProfile,
    MoistureResult,
    WaterBalance,
    Wettest,
)
from envelope.moisture.solver import Numerics, Solver

_BALANCE_LIMIT = 1e-3
_MOST_VALUES = 5_000_000  # profiles times points


@dataclass(frozen=True)
class Case:
    """A wall, inside first, with at least one porous layer, and the run to put it through."""

    layers: tuple[Layer, ...]
    climate: Climate
    output_step: float | None = None
    """Seconds between profiles; None for the first of each month."""
    temperature: float | None = None
    """°C throughout at the start; None for steady conduction."""
    numerics: Numerics = field(default_factory=Numerics)
    name: str | None = None
    climate_source: Name | None = None
    r0_design: float | None = None
    findings: tuple[Finding, ...] = ()
    """What was assumed in making the case."""


class _Totals(NamedTuple):
    """Integrals over time up to a month's edge."""

    time: float
    water: Array
    humidity: Array


def simulate(case: Case, progress: Callable[[float], None] | None = None) -> MoistureResult:
    """Run the case. `progress` is told the fraction done."""
    solver = Solver(case.layers, case.climate, case.numerics, case.temperature)
    checks.require_rain_data(solver)
    log = _Log(solver, case.output_step)
    for stop in log.stops:
        solver.advance(stop)
        checks.require_liquid_data(solver)
        log.note(stop)
        if progress:
            progress(stop / log.stops[-1])
    balance, layers = log.balance(), log.histories()
    if not balance.error <= _BALANCE_LIMIT:
        raise InputError(
            "The water balance is off by {error:.2f} %, so there is no result. "
            "Check the layers' properties and their units.",
            error=100 * balance.error,
        )
    verdicts = [layer.builds_up for layer in layers]
    return MoistureResult(
        name=case.name,
        climate_source=case.climate_source,
        findings=(*checks.outcome_findings(solver, layers), *case.findings),
        builds_up=None if None in verdicts else any(verdicts),
        wettest=log.wettest(),
        r0_design=case.r0_design,
        balance_error=balance.error,
        balance=balance,
        nodes=len(solver.state.most_potential),
        steps=int(solver.state.clock[arrays.STEPS]),
        layers=layers,
        profiles=tuple(log.profiles),
        seconds=np.array(sorted(log.outputs)),
        climate=case.climate,
    )


class _Log:
    """Keeps the output, a figure a layer for each year, and the last twelve months."""

    def __init__(self, solver: Solver, output_step: float | None) -> None:
        self.solver, self.timeline = solver, solver.climate.timeline
        if output_step and self.timeline.duration / output_step * len(solver.mesh.x) > _MOST_VALUES:
            raise InputError(
                "The run would give {count:.0f} profiles, which is too many to keep. "
                "Lengthen output or shorten the run.",
                count=self.timeline.duration / output_step,
            )
        self._edges = set(self.timeline.month_edges().tolist())
        self.outputs = (
            set(self.timeline.every(output_step).tolist()) if output_step else self._edges
        )
        self._anniversaries = set(self.timeline.anniversaries().tolist())
        self.stops: list[float] = sorted(self._edges | self.outputs | self._anniversaries)

        densities = [c.medium.density if isinstance(c, Porous) else 0 for c in solver.layers]
        density = np.repeat(densities, [span.stop - span.start for span in solver.mesh.spans])
        self._shown = density > 0
        self._x, self._density = solver.mesh.x[self._shown], density[self._shown]
        sides = solver.climate.inside, solver.climate.outside
        self._surfaces = sum(1 / solver.climate.mean(side.alpha) for side in sides)

        self.profiles: list[MoistureProfile] = []
        self._water: list[Array] = []
        self._yearly: list[Array] = []
        self._months: deque[_Totals] = deque(maxlen=13)

    def note(self, time: float) -> None:
        solver, water = self.solver, self.solver.water
        if time in self.outputs:
            self._water.append(solver.layer_water(water))
            self.profiles.append(
                MoistureProfile(
                    time=self.timeline.moment(time),
                    x=self._x,
                    temperature=solver.temperature[self._shown],
                    moisture=self._by_mass(water),
                    humidity=solver.humidity[self._shown],
                    r0=self._r0(water),
                )
            )
        if time in self._anniversaries:
            self._yearly.append(solver.layer_water(water))
        if time in self._edges:
            integrals = solver.state.water_seconds.copy(), solver.state.humidity_seconds.copy()
            self._months.append(_Totals(time, *integrals))

    def balance(self) -> WaterBalance:
        flows = self.solver.state.flows[arrays.NOW].tolist()
        return WaterBalance(
            start=float(self._water[0].sum()),
            end=float(self._water[-1].sum()),
            vapour_inside=flows[arrays.VAPOUR_INSIDE],
            vapour_outside=flows[arrays.VAPOUR_OUTSIDE],
            rain=flows[arrays.RAIN],
            runoff=flows[arrays.RUNOFF_INSIDE] + flows[arrays.RUNOFF_OUTSIDE],
            crossed=flows[arrays.CROSSED],
        )

    def histories(self) -> tuple[LayerHistory, ...]:
        mesh, histories = self.solver.mesh, []
        water, yearly = np.array(self._water).T, np.array(self._yearly).T
        peaks = self._by_mass(self.solver.state.most_water)
        for n, (layer, span) in enumerate(zip(self.solver.layers, mesh.spans, strict=True)):
            points = slice(
                int(self._shown[: span.start].sum()), int(self._shown[: span.stop].sum())
            )
            porous = layer if isinstance(layer, Porous) else None
            history = LayerHistory(
                name=layer.name,
                start=float(mesh.x[span.start]),
                thickness=layer.thickness,
                moisture=water[n] / porous.dry_mass if porous else None,
                water=water[n],
                yearly_water=yearly[n],
                builds_up=checks.builds_up(yearly[n]),
                peak_moisture=float(peaks[points].max()) if porous else None,
                sorption_limit=porous.medium.sorption_limit if porous else None,
                points=points,
                layer=layer,
            )
            histories.append(history)
        return tuple(histories)

    def wettest(self) -> Wettest:
        mesh, layers = self.solver.mesh, self.solver.layers
        times, waters, humidities = (np.array(column) for column in zip(*self._months, strict=True))
        means = np.diff(waters, axis=0) / np.diff(times)[:, None]
        month = int(np.argmax(means @ mesh.grid.volume))
        liquid = means[month] - self.solver.sorption_limits
        humidity = (humidities[month + 1] - humidities[month])[mesh.grid.node]
        plane = (
            mesh.grid.node == mesh.grid.node[np.argmax(liquid if liquid.max() > 0 else humidity)]
        )
        held, time = self.solver.layer_water(means[month]), self.timeline.moment(times[month])
        return Wettest(
            time=time,
            month=time.month,
            water=float(held.sum()),
            x=float(mesh.x[plane][0]),
            layers=tuple(
                c.name for c, span in zip(layers, mesh.spans, strict=True) if plane[span].any()
            ),
            layer_moisture=tuple(
                float(water / layer.dry_mass) if isinstance(layer, Porous) else None
                for layer, water in zip(layers, held, strict=True)
            ),
            r0=self._r0(means[month]),
            moisture=self._by_mass(means[month]),
        )

    def _by_mass(self, water: Array) -> Array:
        return np.asarray(water[self._shown] / self._density)

    def _r0(self, water: Array) -> float:
        return self._surfaces + float(self.solver.cell_resistances(water).sum())
