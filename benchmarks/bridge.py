"""Time and memory of thermal bridges: `python -m benchmarks.bridge`.

Each row is a process of its own, so that its peak memory is its own. Times are CPU time.
"""

import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

import numpy as np
import skfem
from skfem.helpers import dot, grad

from description.bridge import BridgeFile
from description.loading import load
from envelope.bridge.calculation import calculate_bridge
from envelope.bridge.grid import Grading, Grid, block_grid
from envelope.bridge.model import Bridge
from envelope.bridge.solver import conduction_matrix, number_nodes, solve_field

EXAMPLES = Path(__file__).resolve().parents[1] / "config" / "examples"
Answer = TypeVar("Answer")


def case(number: int) -> Bridge:
    return load(BridgeFile, EXAMPLES / f"iso10211-{number}.toml").resolve()


def peak_megabytes() -> float:
    if sys.platform == "win32":
        return float("nan")
    import resource

    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / 2 ** (20 if sys.platform == "darwin" else 10)


def apart(job: Callable[[], Answer]) -> Answer:
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        return pool.submit(job).result()


def whole_case(number: int) -> str:
    """From the start of Python to the result, imports included."""
    result = calculate_bridge(case(number))
    last = result.meshes[-1]
    return (
        f"case {number}: {last.cells:>9} cells {time.process_time():6.2f} s "
        f"{peak_megabytes():5.0f} MB   flow {last.flow:.4g}, last change {result.change:.2%}"
    )


def stretched(factor: float) -> Grid:
    """Case 3's usual last mesh with about `factor` times the cells."""
    blocks = block_grid(case(3).boxes)
    usual = Grading(blocks).grid(2)
    lines, owners = [], blocks.owners
    for axis, (faces, line) in enumerate(zip(blocks.lines, usual.lines, strict=True)):
        ends = np.searchsorted(line, faces)
        counts = np.diff(np.round(ends * factor ** (1 / 3))).astype(int)
        spans = zip(ends, ends[1:], counts, strict=False)
        steps = [np.linspace(a, b, count, endpoint=False) for a, b, count in spans]
        lines.append(np.interp(np.concatenate([*steps, ends[-1:]]), np.arange(len(line)), line))
        owners = np.repeat(owners, counts, axis)
    return Grid(blocks.boxes, tuple(lines), owners)


def one_mesh(factor: float) -> tuple[int, float, float]:
    solve_field(stretched(1))  # so that no import is timed
    grid = stretched(factor)
    start = time.process_time()
    solve_field(grid)
    return int(grid.solid.sum()), time.process_time() - start, peak_megabytes()


def assembly() -> str:
    """The scaled unit cell against scikit-fem's assembly of every cell."""
    grid = stretched(1)
    start = time.process_time()
    conduction_matrix(grid, number_nodes(grid))
    ours = time.process_time() - start
    mesh = skfem.MeshHex.init_tensor(*grid.lines)
    centres = mesh.p[:, mesh.t].mean(axis=1)
    cells = tuple(np.searchsorted(x, c) - 1 for x, c in zip(grid.lines, centres, strict=True))
    nodal = (skfem.MeshHex().p, np.full(8, 1 / 8))
    start = time.process_time()
    solid = np.flatnonzero(grid.solid[cells])
    basis = skfem.Basis(mesh, mesh.elem(), quadrature=nodal, elements=solid)
    skfem.BilinearForm(lambda u, v, _: dot(grad(u), grad(v))).assemble(basis)
    plain = time.process_time() - start
    return f"assembly: {ours:.3f} s, cell by cell {plain:.2f} s, ratio {plain / ours:.0f}"


def main() -> None:
    for number in (1, 2, 3, 4):
        print(apart(partial(whole_case, number)))
    print("one mesh of case 3, with ten times the cells each time:")
    before = None
    for factor in (0.5, 5, 50):
        cells, seconds, megabytes = apart(partial(one_mesh, factor))
        growth = (
            f"cells x{cells / before[0]:.1f}, time x{seconds / before[1]:.1f}" if before else ""
        )
        print(f"        {cells:>9} cells {seconds:6.2f} s {megabytes:5.0f} MB   {growth}")
        before = (cells, seconds)
    print(apart(assembly))


if __name__ == "__main__":
    main()
