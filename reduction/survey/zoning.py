"""A temperature field to zones. A zone is all the wall that lies near one temperature level."""

import numpy as np
from numpy.typing import NDArray
from scipy import ndimage

from reduction.record import Floats, Mask
from reduction.survey.cleaning import CleanField
from reduction.survey.surface import Surface

Zones = NDArray[np.intp]
"""Each tile's zone, counted from the coldest."""

PLATE = 0.1  # m, the side of the square that a flux plate needs
USUAL_ZONES = 6

_STEPS = (0.5, 1.0, 2.0, 3.0, 5.0, 10.0, 20.0, 50.0)  # K
_NOISES_IN_A_STEP = 8
_BINS_IN_A_STEP = 21
_LEAST_SHARE = 0.001  # of the wall, in a patch
_PASSING_SHARE = 0.005
_LEAST_PIXELS = 9


def least_step(field: CleanField) -> float:
    """A narrower step would divide the noise rather than the wall."""
    return _NOISES_IN_A_STEP * field.residual


def find_zones(surface: Surface, field: CleanField, step: float | None) -> tuple[Zones, float]:
    """The zones and their step in K: as given, or the finest round one that gives few enough."""
    steps = [step] if step else [s for s in _STEPS if s >= least_step(field)] or _STEPS[-1:]
    for tried in steps:
        zones = _zones(surface, field.temperatures, tried)
        if len(np.unique(zones[surface.areas > 0])) <= USUAL_ZONES:
            break
    return zones, tried


def _zones(surface: Surface, temperatures: Floats, step: float) -> Zones:
    levels = _levels(temperatures[surface.read], surface.areas[surface.read], step)
    while True:
        zones = np.searchsorted((levels[1:] + levels[:-1]) / 2, temperatures)
        if surface.source == "probe":
            return zones
        zones = _without_specks(surface, _without_fringes(surface, zones, temperatures, levels))
        # An inner level with next to no area is only the passage between its neighbours.
        shares = (
            np.bincount(zones.ravel(), surface.areas.ravel(), len(levels)) / surface.areas.sum()
        )
        passing = np.flatnonzero(shares[1:-1] < _PASSING_SHARE) + 1
        if not len(passing):
            return zones
        levels = np.delete(levels, passing)


def _levels(temperatures: Floats, areas: Floats, step: float) -> Floats:
    """The commonest temperature within a band of one step, then the commonest of the rest.

    Bands at fixed temperatures would cut an even wall in two wherever it lay on a border.
    """
    bins = ((temperatures - temperatures.min()) / step * _BINS_IN_A_STEP).astype(int)
    weights, moments = np.bincount(bins, areas), np.bincount(bins, areas * temperatures)
    reach = _BINS_IN_A_STEP // 2
    nearness = 1 - (np.arange(-reach, reach + 1) / (reach + 1)) ** 2
    levels: list[float] = []
    while weights.any():
        peak = int(ndimage.convolve1d(weights, nearness, mode="constant").argmax())
        band = slice(max(peak - reach, 0), peak + reach + 1)
        level = moments[band].sum() / weights[band].sum()
        weights[band] = moments[band] = 0
        # A level close to another is only the tail of that one's scatter.
        if all(abs(level - other) > 0.7 * step for other in levels):
            levels.append(level)
    return np.sort(levels)


def _without_fringes(surface: Surface, zones: Zones, temperatures: Floats, levels: Floats) -> Zones:
    """A blurred edge passes through levels that no part of the wall has.

    A strip too narrow for a plate, between a warmer and a colder zone, joins the nearer of them.
    A narrow joint has warmer zones on both sides, and stays.
    """
    window = [max(3, int(PLATE * len(a.points) / a.length) | 1) for a in (surface.y, surface.x)]
    for _ in range(3):
        colder = ndimage.minimum_filter(zones, window)
        warmer = ndimage.maximum_filter(zones, window)
        roomy = ndimage.maximum_filter(colder == warmer, window)
        fringe = (colder < zones) & (zones < warmer) & ~roomy
        if not fringe.any():
            break
        nearer = np.where(2 * temperatures < levels[colder] + levels[warmer], colder, warmer)
        zones = np.where(fringe, nearer, zones)
    return zones


def _without_specks(surface: Surface, zones: Zones) -> Zones:
    """The larger patches grow over those smaller than a plate, so that no sliver is cut off."""
    specks = _specks(surface.areas, zones) & (surface.areas > 0)
    if specks.all():
        return np.zeros_like(zones)
    kept = np.where(specks, -1, zones)
    sides = ndimage.generate_binary_structure(2, 1)
    while (kept < 0).any():
        kept = np.where(kept < 0, ndimage.maximum_filter(kept, footprint=sides), kept)
    return kept


def _specks(areas: Floats, zones: Zones) -> Mask:
    least = max(PLATE**2, _LEAST_SHARE * areas.sum(), _LEAST_PIXELS * areas.max())
    specks = np.zeros(zones.shape, dtype=bool)
    for zone in np.unique(zones):
        patches, _ = ndimage.label(zones == zone)
        small = np.bincount(patches.ravel(), areas.ravel()) < least
        specks |= small[patches] & (patches > 0)
    return specks
