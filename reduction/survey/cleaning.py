"""Readings to a whole field, free of holes and of a camera's noise."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage
from scipy.interpolate import RBFInterpolator, griddata

from reduction.record import Floats
from reduction.survey.surface import Surface

_QUIET = 0.04  # K of noise that smoothing aims to leave
_WIDEST_WINDOW = 9  # pixels
_MEDIAN_EFFICIENCY = 1.25  # a median of n readings scatters by this times σ/√n
_MOST_INTERPOLATED = 2000  # readings
_WORST_PROBE = 0.125  # K; greater scatter on a coarse grid is the wall's own pattern


@dataclass(frozen=True, eq=False)
class CleanField:
    """`noise` is the readings' standard deviation in K, and `residual` what is left of it."""

    temperatures: Floats
    noise: float
    residual: float


def clean(surface: Surface) -> CleanField:
    """A probe's readings stay as read. A median filter keeps the edges of a camera's zones."""
    filled, noise = _filled(surface), _noise(surface)
    if surface.source == "probe":
        return CleanField(filled, noise, min(noise, _WORST_PROBE))
    widest = min(_WIDEST_WINDOW, min(filled.shape) // 16)
    window = max(3, min(int(_MEDIAN_EFFICIENCY * noise / _QUIET), widest) | 1)
    smooth = ndimage.median_filter(filled, window, mode="mirror")
    return CleanField(smooth, noise, _MEDIAN_EFFICIENCY * noise / window)


def _noise(surface: Surface) -> float:
    """From mixed second differences, in which slopes and straight joints cancel."""
    readings = np.where(surface.read, surface.readings, np.nan)
    differences = np.diff(np.diff(readings, 2, axis=0), 2, axis=1)
    known = abs(differences[~np.isnan(differences)])
    # The differences of white noise scatter by 6σ, and half of them lie within 0.6745 of that.
    return float(np.median(known)) / (6 * 0.6745) if len(known) else 0.0


def _filled(surface: Surface) -> Floats:
    """Interpolated between a probe's readings; otherwise the nearest reading."""
    holes, filled = ~surface.read, surface.readings.copy()
    if not holes.any():
        return filled
    places = np.stack(np.meshgrid(surface.x.points, surface.y.points), axis=-1)
    rim = surface.read & ndimage.binary_dilation(holes, np.ones((3, 3), dtype=bool))
    if surface.source == "probe" and rim.sum() <= _MOST_INTERPOLATED:
        # Triangles would join far points along the wall's edges and draw false zones.
        guesses = RBFInterpolator(places[rim], filled[rim], kernel="linear")(places[holes])
        filled[holes] = guesses.clip(filled[rim].min(), filled[rim].max())
    else:
        filled[holes] = griddata(places[rim], filled[rim], places[holes], method="nearest")
    return filled
