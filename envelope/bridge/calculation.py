"""A bridge solved on finer and finer meshes, and what follows from the last of them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from envelope.bridge.checks import check_model, model_findings
from envelope.bridge.flanks import find_flanks
from envelope.bridge.grid import Grading, block_grid, too_many_cells
from envelope.bridge.model import DIGITS, Bridge, Flank, Point
from envelope.bridge.solver import Field, solve_field
from envelope.humidity import dew_point
from envelope.messages import Finding, Message
from envelope.norms import dew_point_findings
from envelope.result import NOT_IN_JSON, Result

_FEWEST_MESHES = 3  # two coarse meshes can agree by chance
_CHEAP_CELLS = 30_000  # a mesh this small is solved whether it is needed or not
_DEAR_CELLS = 500_000  # one this large only for the flows' sake
_TEMPERATURE_SHARE = 0.5  # of the tolerance: 0.1 K in 20 K, as ISO 10211 asks of its cases
_EXCESS_SHARE = 5.0  # of the tolerance, for Ψ and χ, which are small differences
_SMALL = 0.01  # of the greatest flow: a smaller value's change is measured against this


@dataclass(frozen=True)
class Spot:
    temperature: float  # °C
    at: Point


@dataclass(frozen=True)
class Surface:
    """The surface that an air touches. The coldest air is outdoors and has no dew-point check."""

    air: float  # °C
    coldest: Spot
    warmest: Spot
    temperature_factor: float | None  # (coldest − outdoors)/(air − outdoors)
    dew_point: float | None


@dataclass(frozen=True)
class Mesh:
    """One mesh's answer, and how far it moved from the mesh before."""

    cells: int
    flow: float  # all that enters the solid, W or W/m
    change: float | None  # the greatest of any air's flow, as a fraction of it
    temperature_change: float | None  # K, the greatest at the points and the surfaces' extremes


@dataclass(frozen=True)
class BridgeResult(Result):
    """Flows are in W, or W/m in two dimensions, and positive into the solid."""

    name: str | None
    dimensions: int
    flows: dict[str, float]
    points: dict[str, float]
    surfaces: dict[str, Surface]
    coupling: float | None  # flow per kelvin between the two air temperatures
    psi: float | None  # W/(m·K), in two dimensions
    chi: float | None  # W/K, in three
    flanks: tuple[Flank, ...]
    change: float  # of the flows on the last refinement, as a fraction
    converged: bool
    meshes: tuple[Mesh, ...]
    findings: tuple[Finding, ...]
    bridge: Bridge = field(metadata=NOT_IN_JSON)
    solution: Field = field(metadata=NOT_IN_JSON)


def calculate_bridge(bridge: Bridge) -> BridgeResult:
    """Halve every cell until the flows move by less than the tolerance. ISO 10211, Annex A."""
    blocks = block_grid(bridge.boxes)
    check_model(bridge, blocks)
    grading = Grading(blocks)
    if grading.cells(1) > bridge.max_cells:
        raise too_many_cells(grading.cells(1), bridge.max_cells)
    airs = bridge.airs
    two_temperatures = len(set(airs.values())) == 2
    flanks = find_flanks(bridge, blocks) if two_temperatures else ()
    clear = sum(flank.size * (flank.coefficient or 0) for flank in flanks) if flanks else None
    solution, meshes = _refine(bridge, grading, clear)
    has_coupling = two_temperatures and not solution.short_circuit
    coupling = meshes[-1].flow / _span(bridge) if has_coupling else None
    excess = None if coupling is None or clear is None else coupling - clear
    change = meshes[-1].change or 0.0
    surfaces = _surfaces(bridge, solution)
    findings = [*_condensation(surfaces), *_mesh_findings(bridge, solution, meshes[-1])]
    findings += model_findings(blocks)
    if not solution.short_circuit:
        findings += _flank_findings(bridge, two_temperatures, flanks)
    return BridgeResult(
        name=bridge.name,
        dimensions=bridge.dimensions,
        flows={name: solution.flows[name] for name in airs},
        points={name: solution.at(point) for name, point in bridge.points.items()},
        surfaces=surfaces,
        coupling=coupling,
        psi=excess if bridge.dimensions == 2 else None,
        chi=excess if bridge.dimensions == 3 else None,
        flanks=flanks if excess is not None else (),
        change=change,
        converged=change < bridge.tolerance and not solution.short_circuit,
        meshes=tuple(meshes),
        findings=tuple(findings),
        bridge=bridge,
        solution=solution,
    )


def _refine(bridge: Bridge, grading: Grading, clear: float | None) -> tuple[Field, list[Mesh]]:
    """The last solution and every mesh's summary; `clear` is the flanks' loss per kelvin."""
    solution = solve_field(grading.grid(0))
    meshes = [Mesh(int(solution.grid.solid.sum()), _inflow(solution), None, None)]
    span, tolerance = _span(bridge), bridge.tolerance
    while grading.cells(len(meshes)) <= bridge.max_cells:
        coarser, solution = solution, solve_field(grading.grid(len(meshes)))
        flow = _inflow(solution)
        change = max(
            abs(value - coarser.flows[name]) / max(abs(value), _SMALL * flow)
            for name, value in solution.flows.items()
        )
        moved = float(np.abs(_watched(bridge, solution) - _watched(bridge, coarser)).max())
        excess = max(abs(flow - span * (clear or 0)), _SMALL * flow)
        excess_change = abs(flow - meshes[-1].flow) / excess
        meshes.append(Mesh(int(solution.grid.solid.sum()), flow, change, moved))
        details_settled = (
            len(meshes) >= _FEWEST_MESHES
            and moved < _TEMPERATURE_SHARE * tolerance * span
            and (excess_change < _EXCESS_SHARE * tolerance or solution.short_circuit)
        )
        enough = _CHEAP_CELLS if details_settled else _DEAR_CELLS
        if (change < tolerance or solution.short_circuit) and grading.cells(len(meshes)) > enough:
            break
    return solution, meshes


def _span(bridge: Bridge) -> float:
    return max(bridge.airs.values()) - min(bridge.airs.values())


def _inflow(solution: Field) -> float:
    return sum(flow for flow in solution.flows.values() if flow > 0)


def _watched(bridge: Bridge, solution: Field) -> np.ndarray:
    """The temperatures that the result reports."""
    values = [solution.at(point) for point in bridge.points.values()]
    if not solution.short_circuit:
        for surface in _surfaces(bridge, solution).values():
            values += [surface.coldest.temperature, surface.warmest.temperature]
    return np.array(values or [0.0])


def _surfaces(bridge: Bridge, solution: Field) -> dict[str, Surface]:
    def spot(node: int) -> Spot:
        index = np.unravel_index(node, solution.temperatures.shape)
        at = (round(float(x[n]), DIGITS) for x, n in zip(solution.grid.lines, index, strict=True))
        return Spot(float(solution.temperatures[index]), tuple(at))

    outdoors = min(bridge.airs.values())
    surfaces = {}
    for name, air in bridge.airs.items():
        nodes = solution.surfaces[name]
        values = solution.temperatures.flat[nodes]
        coldest = spot(nodes[values.argmin()])
        is_room = air > outdoors and not solution.short_circuit
        surfaces[name] = Surface(
            air=air,
            coldest=coldest,
            warmest=spot(nodes[values.argmax()]),
            temperature_factor=(
                (coldest.temperature - outdoors) / (air - outdoors) if is_room else None
            ),
            dew_point=dew_point(air, bridge.humidity) if is_room else None,
        )
    return surfaces


def _condensation(surfaces: dict[str, Surface]) -> Iterator[Finding]:
    for name, surface in surfaces.items():
        if surface.dew_point is not None:
            for found in dew_point_findings(surface.coldest.temperature, surface.dew_point):
                message = Message("{place}: {cause}", place=name, cause=found.message)
                yield replace(found, message=message)


def _mesh_findings(bridge: Bridge, solution: Field, last: Mesh) -> Iterator[Finding]:
    if solution.short_circuit:
        message = Message(
            "Two surfaces of fixed, different temperatures meet, so the flow grows without end as "
            "the mesh is refined. Only the temperatures hold. Give a surface_resistance above zero."
        )
        yield Finding("infinite-flow", "warning", "", message)
    elif (last.change or 0) >= bridge.tolerance:
        message = Message(
            "The flow still moved by {change:.1f} % on the last mesh, and the next would pass the "
            "limit of {limit} cells. Simplify the model, or raise max_cells in [bridge].",
            change=100 * (last.change or 0),
            limit=bridge.max_cells,
        )
        yield Finding("not-converged", "warning", "ISO 10211", message)
    if (last.temperature_change or 0) >= _TEMPERATURE_SHARE * bridge.tolerance * _span(bridge):
        message = Message(
            "A point or a surface's extreme still moved by {change:.2f} K on the last mesh.",
            change=last.temperature_change,
        )
        yield Finding("temperatures-not-converged", "info", "ISO 10211", message)


def _flank_findings(
    bridge: Bridge, two_temperatures: bool, flanks: tuple[Flank, ...]
) -> Iterator[Finding]:
    if not two_temperatures:
        message = Message("There is no Ψ or χ: they need exactly two air temperatures.")
        yield Finding("no-psi", "info", "", message)
    elif not flanks:
        message = Message("There is no Ψ or χ: the clear wall is not evident. Give [[flanks]].")
        yield Finding("no-psi", "info", "", message)
    elif not bridge.flanks:
        message = Message(
            "The clear wall was found from the model and measured on the inside. "
            "For other dimensions give [[flanks]]."
        )
        yield Finding("flanks-found", "info", "", message)
