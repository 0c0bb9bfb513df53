"""The linear solve that heat and water share; LAPACK's cannot be called from cached code."""

from envelope.moisture.kernel.arrays import Work
from envelope.moisture.kernel.compiling import compiled


@compiled
def solve_in_place(work: Work) -> None:
    """Leave the solution in `work.right`. The columns are diagonally dominant: no pivoting."""
    lower, diagonal, upper, right = work.lower, work.diagonal, work.upper, work.right
    last = len(right) - 1
    diagonal[0] = 1 / diagonal[0]
    for i in range(1, last + 1):
        factor = lower[i] * diagonal[i - 1]
        diagonal[i] = 1 / (diagonal[i] - factor * upper[i - 1])
        right[i] -= factor * right[i - 1]
    right[last] *= diagonal[last]
    for i in range(last - 1, -1, -1):
        right[i] = (right[i] - upper[i] * right[i + 1]) * diagonal[i]
