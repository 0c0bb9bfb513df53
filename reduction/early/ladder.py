"""A wall as a ladder of resistances and capacities, solved exactly by its modes.

Every array has a last axis over candidate walls, which are all solved at once.
"""

from dataclasses import dataclass

import numpy as np

from reduction.record import Floats


@dataclass(frozen=True, eq=False)
class Modes:
    """Each mode x obeys dx/dt = rate·(inner·Ti + outer·Te − x). With R the end resistances,
    the inner flux is Ti/R − Σ inner·x and the outer one is Σ outer·x − Te/R."""

    rates: Floats
    inner: Floats
    outer: Floats


def find_modes(resistances: Floats, capacities: Floats) -> Modes:
    """Modes of n capacities in J/(m²·K) between n + 1 resistances in m²·K/W, inside first."""
    conductances, roots = 1 / resistances, np.sqrt(capacities)
    nodes = np.arange(len(capacities))
    matrix = np.zeros((capacities.shape[1], len(nodes), len(nodes)))
    matrix[:, nodes, nodes] = ((conductances[:-1] + conductances[1:]) / capacities).T
    matrix[:, nodes[1:], nodes[:-1]] = -(conductances[1:-1] / (roots[1:] * roots[:-1])).T
    values, vectors = np.linalg.eigh(matrix)
    rates = np.ascontiguousarray(np.maximum(values.T, 1e-8))
    scale = rates**-0.5
    return Modes(
        rates,
        scale * vectors[:, 0].T * conductances[0] / roots[0],
        scale * vectors[:, -1].T * conductances[-1] / roots[-1],
    )


def step_responses(exponents: Floats, degree: int) -> tuple[Floats, Floats]:
    """[power, …]: a mode's value at a step's end, and its mean over the step, if it starts at
    zero and is driven by sᵖ as s runs from 0 to 1. `exponents` are rate × the step's length."""
    ends = [-np.expm1(-exponents)]
    for power in range(1, degree + 1):
        ends.append(1 - power * ends[-1] / exponents)
    means = [1 / (power + 1) - end / exponents for power, end in enumerate(ends)]
    return np.array(ends), np.array(means)


def ladder_factors(resistances: Floats, capacities: Floats) -> tuple[Floats, Floats]:
    """The ladder's Fi and Fe of ISO 9869-1, 7.2, in J/(m²·K)."""
    depth = np.cumsum(resistances, axis=0)[:-1] / resistances.sum(axis=0)
    inner_share = capacities * (1 - depth)
    return (inner_share * (1 - depth)).sum(axis=0), (inner_share * depth).sum(axis=0)
