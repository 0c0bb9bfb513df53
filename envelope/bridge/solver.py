"""Steady conduction on one mesh, by bilinear or trilinear finite elements.

Every cell is a stretched unit cell, so scikit-fem integrates the unit cell once and the result
is scaled. The integration points are the nodes: then no temperature can overshoot the airs',
and algebraic multigrid copes with long thin cells.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from itertools import product
from typing import Any

import numpy as np
import skfem
from scipy import sparse
from scipy.sparse.linalg import cg, spsolve

from envelope.bridge.grid import Floats, Grid, Indices
from envelope.bridge.model import Air, Point
from envelope.messages import InputError

_MOST_FOR_DIRECT = {2: 150_000, 3: 5_000}  # unknowns, by dimensions
_RESIDUAL = 1e-10


@dataclass(frozen=True)
class Field:
    """The solution on a grid."""

    grid: Grid
    temperatures: Floats  # °C at the grid's nodes; NaN outside the solid
    flows: dict[str, float]  # from each air into the solid, W or W/m
    surfaces: dict[str, Indices]  # flat indices of the nodes that each air touches
    short_circuit: bool  # two fixed surface temperatures meet, so the true flow is infinite

    def at(self, point: Point) -> float:
        """The temperature at a point of the solid, °C."""
        cell = self.grid.solid_cell_at(point)
        assert cell is not None
        values = self.temperatures[tuple(slice(n, n + 2) for n in cell)]
        for line, n, x in zip(self.grid.lines, cell, point, strict=True):
            values = values[0] + (values[1] - values[0]) * (x - line[n]) / (line[n + 1] - line[n])
        return float(values)


@dataclass(frozen=True)
class _Contact:
    """The surface that one air box touches, as an area in m² at each unknown."""

    air: Air
    nodes: Indices
    areas: Floats


def solve_field(grid: Grid) -> Field:
    """Temperatures and heat flows of a grid whose every solid part touches air."""
    numbers = number_nodes(grid)
    conduction = conduction_matrix(grid, numbers)
    contacts = _contacts(grid, numbers)
    coldest = min(contact.air.temperature for contact in contacts)
    film, load, fixed_area, fixed_sum = np.zeros((4, conduction.shape[0]))
    for contact in contacts:
        resistance, excess = contact.air.surface_resistance, contact.air.temperature - coldest
        weights = contact.areas / (resistance or 1)
        (film if resistance else fixed_area)[contact.nodes] += weights
        (load if resistance else fixed_sum)[contact.nodes] += weights * excess
    matrix = (conduction + sparse.diags_array(film)).tocsr()
    del conduction
    free = fixed_area == 0
    excesses = np.divide(fixed_sum, fixed_area, out=np.zeros_like(film), where=~free)
    reduced = matrix if free.all() else matrix[free][:, free]
    excesses[free] = _solve(reduced, (load - matrix @ excesses)[free], grid.owners.ndim)
    reactions = matrix @ excesses - load

    in_solid = np.flatnonzero(numbers >= 0)
    flows: dict[str, float] = {}
    touched: dict[str, list[Indices]] = {}
    short_circuit = False
    for contact in contacts:
        air, nodes = contact.air, contact.nodes
        drops = air.temperature - coldest - excesses[nodes]
        if air.surface_resistance:
            fluxes = drops / air.surface_resistance
        else:
            fluxes = reactions[nodes] / fixed_area[nodes]
            short_circuit |= bool(np.abs(drops).max() > 1e-9)
        flows[air.name] = flows.get(air.name, 0) + float(fluxes @ contact.areas)
        touched.setdefault(air.name, []).append(in_solid[nodes])
    temperatures = np.full(numbers.shape, np.nan)
    temperatures.flat[in_solid] = excesses + coldest
    surfaces = {name: np.concatenate(parts) for name, parts in touched.items()}
    return Field(grid, temperatures, flows, surfaces, short_circuit)


def number_nodes(grid: Grid) -> Any:
    """For each node of the grid its number among the solid's nodes, or −1."""
    shape = grid.owners.shape
    used = np.zeros([n + 1 for n in shape], dtype=bool)
    for corner in product((0, 1), repeat=len(shape)):
        used[tuple(slice(c, c + n) for c, n in zip(corner, shape, strict=True))] |= grid.solid
    numbers = np.full(used.shape, -1, dtype=np.int32)
    numbers[used] = np.arange(used.sum())
    return numbers


def conduction_matrix(grid: Grid, numbers: Any) -> Any:
    """∫λ·∇u·∇v over the solid, W/K, as a sparse matrix."""
    cells = np.nonzero(grid.solid)
    widths = grid.widths(cells)
    conductivities = np.array([box.conductivity or 0 for box in grid.boxes])[grid.owners[cells]]
    weights = conductivities * math.prod(widths)
    corners, unit_matrices = _unit_cell(len(cells))
    nodes = [numbers[_shifted(cells, corner)] for corner in corners]
    size = int(numbers.max()) + 1
    upper: Any = sparse.csr_array((size, size))
    for width, unit in zip(widths, unit_matrices, strict=True):
        scale = weights / width**2
        for i, j in np.argwhere(np.abs(np.triu(unit, 1)) > 1e-12):
            upper += sparse.csr_array((unit[i, j] * scale, (nodes[i], nodes[j])), (size, size))
    couplings = upper + upper.T
    # A uniform temperature drives no heat, so each row sums to zero.
    return couplings - sparse.diags_array(couplings.sum(axis=1))


@cache
def _unit_cell(dimensions: int) -> tuple[Indices, list[Floats]]:
    """The unit cell's corners, and its matrix ∫∂u·∂v for each axis."""
    mesh = skfem.MeshQuad() if dimensions == 2 else skfem.MeshHex()
    weights = np.full(2**dimensions, 0.5**dimensions)
    basis = skfem.Basis(mesh, mesh.elem(), quadrature=(mesh.p, weights))
    form = skfem.BilinearForm(lambda u, v, w: u.grad[w.axis] * v.grad[w.axis])
    matrices = [form.assemble(basis, axis=axis).toarray() for axis in range(dimensions)]
    return mesh.p.T.astype(np.intp), matrices


def _shifted(cells: tuple[Indices, ...], corner: Any) -> tuple[Indices, ...]:
    return tuple(index + step for index, step in zip(cells, corner, strict=True))


def _contacts(grid: Grid, numbers: Any) -> list[_Contact]:
    dimensions = grid.owners.ndim
    nodes, areas, owners = [], [], []
    for axis, side, cells, air_boxes in grid.exposed():
        widths = grid.widths(cells)
        share = math.prod(widths) / widths[axis] / 2 ** (dimensions - 1)
        for corner in product((0, 1), repeat=dimensions):
            if corner[axis] == side:
                nodes.append(numbers[_shifted(cells, corner)])
                areas.append(share)
                owners.append(air_boxes)
    node, area, owner = np.concatenate(nodes), np.concatenate(areas), np.concatenate(owners)
    contacts = []
    for index, box in enumerate(grid.boxes):
        if box.air and (mine := owner == index).any():
            distinct, position = np.unique(node[mine], return_inverse=True)
            summed = np.bincount(position, area[mine]).astype(np.float64)
            contacts.append(_Contact(box.air, distinct, summed))
    return contacts


def _solve(matrix: Any, load: Floats, dimensions: int) -> Any:
    if len(load) <= _MOST_FOR_DIRECT[dimensions]:
        return spsolve(matrix.tocsc(), load, permc_spec="MMD_AT_PLUS_A") if len(load) else load
    for preconditioner, iterations in _preconditioners(matrix):
        solution, failed = cg(matrix, load, rtol=_RESIDUAL, maxiter=iterations, M=preconditioner)
        if not failed:
            return solution
        del preconditioner
    raise InputError(
        "the equations could not be solved. Leave out the thinnest boxes, or align faces that "
        "nearly meet."
    )


def _preconditioners(matrix: Any) -> Iterator[tuple[Any, int]]:
    """Each with the iterations that it is allowed."""
    if find_spec("pyamg") is None:  # it has no wheel for a Raspberry Pi
        yield sparse.diags_array(1 / matrix.diagonal()), 50_000
        return
    # The thorough coarsening costs twice the time, and only slivers of cells need it.
    yield _multigrid(matrix, thorough=False), 60
    yield _multigrid(matrix, thorough=True), 500


def _multigrid(matrix: Any, thorough: bool) -> Any:
    import pyamg

    return pyamg.ruge_stuben_solver(
        sparse.csr_matrix(matrix),
        CF=("RS", {"second_pass": thorough}),
        presmoother=("gauss_seidel", {"sweep": "forward"}),
        postsmoother=("gauss_seidel", {"sweep": "backward"}),
        max_coarse=500,
        coarse_solver="splu",
    ).aspreconditioner()
