"""A sensor's signal against temperature, both ways."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from reduction.record import Floats

_TABLE_ROWS = 20_000  # a straight line between them errs by less than 0.0005 K
_SLACK = 1e-6  # of a row, so that rounding does not lose the curve's ends


@dataclass(frozen=True)
class Curve:
    """Outside `lowest` to `highest`, in °C, both directions give NaN."""

    formula: Callable[[Floats], Floats]
    lowest: float
    highest: float

    def signal(self, temperature: ArrayLike) -> Floats:
        t = np.asarray(temperature, dtype=float)
        return self.formula(np.where((self.lowest <= t) & (t <= self.highest), t, np.nan))

    def temperature(self, signal: ArrayLike) -> Floats:
        """Inverts the defining formula itself; the published inverses err by up to 0.05 K."""
        first, step, temperatures, rises = self._table
        position = (np.asarray(signal, dtype=float) - first) / step
        # Anything off the curve goes to the table's last row, which holds NaN.
        on_curve = (position > -_SLACK) & (position < _TABLE_ROWS - 1 + _SLACK)
        row = np.where(on_curve, position, _TABLE_ROWS).astype(np.intp)
        return np.asarray(temperatures[row] + rises[row] * (position - row), dtype=float)

    @cached_property
    def _table(self) -> tuple[float, float, Floats, Floats]:
        """Temperatures at even steps of the signal, so that a row is found with no search."""
        fine = np.linspace(self.lowest, self.highest, _TABLE_ROWS, dtype=np.float64)
        known = self.formula(fine)
        signals, step = np.linspace(known[0], known[-1], _TABLE_ROWS, retstep=True)
        temperatures = np.interp(signals, known, fine)
        rises = np.append(np.diff(temperatures), [0, np.nan])
        return float(known[0]), float(step), np.append(temperatures, np.nan), rises
