"""One zone's readings as the plain arrays that the dynamic fit takes."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from reduction.record import Floats, Mask

_SPIKE_WINDOW = 7
_LEAST_SPIKE = 10.0  # K or W/m²
_SPIKE_RATIO = 12  # to the upper quartile of the steps between readings


@dataclass(frozen=True, eq=False)
class Signals:
    """Readings at increasing `times` in UTC seconds; NaN is a missing one.

    Fluxes are in W/m², positive from the room outwards. `inside` and `outside` are in °C: of the
    air, or of the two faces if `surfaces`. `solar` is the irradiance in W/m².
    """

    times: Floats
    flux: Floats
    inside: Floats
    outside: Floats
    surfaces: bool = False
    outer_flux: Floats | None = None
    solar: Floats | None = None

    @property
    def complete(self) -> Mask:
        """The moments that have the flux and both temperatures."""
        return np.isfinite(self.flux + self.inside + self.outside)

    def without_spikes(self) -> "Signals":
        """Less the brief, gross faults that no wall could answer, such as a sensor's 85 °C."""
        return replace(
            self,
            flux=_despiked(self.flux),
            inside=_despiked(self.inside),
            outside=_despiked(self.outside),
        )

    def select(self, keep: Mask | slice) -> "Signals":
        return Signals(
            self.times[keep],
            self.flux[keep],
            self.inside[keep],
            self.outside[keep],
            self.surfaces,
            None if self.outer_flux is None else self.outer_flux[keep],
            None if self.solar is None else self.solar[keep],
        )


def _despiked(values: Floats) -> Floats:
    present = np.flatnonzero(np.isfinite(values))
    if len(present) < _SPIKE_WINDOW:
        return values
    read = values[present]
    around = sliding_window_view(np.pad(read, _SPIKE_WINDOW // 2, "reflect"), _SPIKE_WINDOW)
    limit = max(_LEAST_SPIKE, _SPIKE_RATIO * float(np.quantile(np.abs(np.diff(read)), 0.75)))
    kept = values.copy()
    kept[present[np.abs(read - np.median(around, axis=1)) > limit]] = np.nan
    return kept
