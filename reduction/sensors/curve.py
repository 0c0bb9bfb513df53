"""A sensor's signal against temperature, both ways."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from reduction.record import Floats

_TABLE_STEP = 0.1  # K; a straight line over it errs by less than 0.0001 K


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
        signals, temperatures = self._table
        found = np.interp(np.asarray(signal, dtype=float), signals, temperatures, np.nan, np.nan)
        return np.asarray(found, dtype=float)

    @cached_property
    def _table(self) -> tuple[Floats, Floats]:
        count = round((self.highest - self.lowest) / _TABLE_STEP) + 1
        temperatures = np.linspace(self.lowest, self.highest, count, dtype=np.float64)
        return self.formula(temperatures), temperatures
