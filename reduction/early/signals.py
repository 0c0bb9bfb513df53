"""One zone's readings as the plain arrays that the dynamic fit takes."""

from dataclasses import dataclass

import numpy as np

from reduction.record import Floats, Mask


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
