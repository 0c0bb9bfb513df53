"""The dynamic fit's priors: from standard normal draws to walls and what disturbs them.

Every array has a last axis over candidates. No design resistance enters anywhere.
"""

from dataclasses import dataclass
from itertools import count

import numpy as np

from reduction.early.evidence import SUN_HARMONICS, Evidence
from reduction.early.ladder import Modes, ladder_factors
from reduction.early.walls import (
    RESISTANCE_SPREAD,
    USUAL_RESISTANCE,
    Draws,
    Walls,
    draw_walls,
    log_normal,
)
from reduction.record import HOUR, Floats

_WALL_DIMENSIONS = 11
_USUAL_DEPTH = 850.0  # √s; that of 0.57 m of brick
_LONGEST_SETTLING = 70 * HOUR


@dataclass(frozen=True, eq=False)
class Candidates:
    walls: Walls
    inside_weights: Floats  # [term]
    outside_weights: Floats  # [term]
    past_scales: Floats  # [side]: how much wilder than usual the days before were
    gusts: Floats  # K: passing effects of wind, sky and sun on the outer face
    white_noise: Floats  # [face], W/m²
    slow_noise: Floats  # [face], W/m²
    noise_memory: Floats  # s
    plate_gains: Floats  # [face]: a plate's calibration against the inner one's


class Prior:
    """Broad beliefs about walls, weather and sensors, scaled to one record.

    `factors` are the Fi and Fe of the wall as drawn, if its layers are known. They say how much
    heat it holds and where, and stay the same if all its resistances are scaled.
    """

    def __init__(self, evidence: Evidence, factors: tuple[float, float] | None) -> None:
        self._evidence, self._factors = evidence, factors
        self._flux = max(evidence.flux_scale, 1.0)
        self._cycle = evidence.daily_cycle
        taken = count()
        self.candidates(np.zeros(1) for _ in taken)
        self.dimensions = next(taken)

    def starts(self, number: int, random: np.random.Generator) -> Floats:
        """Draws of all sorts of wall near the plain ratio; the second half have sun."""
        evidence = self._evidence
        ratio = np.sqrt(np.mean(evidence.differences**2)) / self._flux
        draws = np.zeros((self.dimensions, number))
        draws[:_WALL_DIMENSIONS] = 0.8 * random.standard_normal((_WALL_DIMENSIONS, number))
        centre = np.log(np.clip(ratio, 0.05, 10) / USUAL_RESISTANCE) / RESISTANCE_SPREAD
        draws[0] = centre + 0.3 * draws[0]
        if not (evidence.surfaces or evidence.solar_measured):
            sunny = draws[:, number // 2 :]
            sunny[_WALL_DIMENSIONS] = 1.3
            sunny[_WALL_DIMENSIONS + 1] = random.standard_normal(sunny.shape[1])
        return draws

    def candidates(self, draws: Draws) -> Candidates:
        walls = draw_walls(draws, self._evidence.surfaces)
        ones = np.ones_like(walls.depth)
        outside_weights, gusts = self._outdoors(draws, ones)
        faces = range(self._evidence.fluxes.shape[1])
        # An outer plate stands in the wind and the sun, so it is far noisier than an inner one.
        return Candidates(
            walls,
            np.array([ones, 0.15 * next(draws), 0.1 + 0.1 * next(draws)]),
            outside_weights,
            np.array([log_normal(1, spread, next(draws)) for spread in (0.7, 0.4)]),
            gusts,
            np.array([self._noise(0.02 * 5**face, 1.2, next(draws)) for face in faces]),
            np.array([self._noise(0.007 * 10**face, 1.4, next(draws)) for face in faces]),
            log_normal(5 * HOUR, 0.8, next(draws)),
            np.array([log_normal(1, 0.07, next(draws)) if face else ones for face in faces]),
        )

    def log_weight(self, walls: Walls, modes: Modes) -> Floats:
        """Beliefs about the wall as a whole, which independent draws cannot express."""
        too_slow = np.maximum(-np.log(modes.rates[0] * _LONGEST_SETTLING), 0)
        weight = -2 * too_slow**2 - (walls.depth / _USUAL_DEPTH) ** 3
        if self._factors is not None:
            fitted = ladder_factors(walls.resistances, walls.capacities)
            for own, drawn in zip(fitted, self._factors, strict=True):
                # Student's tails let the readings overrule a wall not built as drawn.
                weight -= 2 * np.log1p((np.log(own / drawn) / 0.3) ** 2 / 3)
        return np.asarray(weight)

    def _outdoors(self, draws: Draws, ones: Floats) -> tuple[Floats, Floats]:
        """The weights of the outside terms, and the gusts."""
        if self._evidence.surfaces:  # the face's own sensor sees nearly all that the weather does
            return ones[None], log_normal(0.03, 1.0, next(draws))
        # Clear skies show in the air's daily swing.
        swing = min(abs(self._cycle), 2.5)
        if self._evidence.solar_measured:
            # Absorptance over the outer heat transfer coefficient, K per W/m².
            weights, sun = [log_normal(0.02, 0.8, next(draws))], 0 * ones
        else:
            sun = log_normal(0.04 + 0.06 * swing, 1.6, next(draws))  # K, over the whole day
            doubt = np.hypot(0.8, 0.5 / max(swing, 0.3))
            # The sun peaks some 3 h before the air, whatever clock the record keeps.
            noon = np.angle(self._cycle) - np.pi / 4 + doubt * next(draws)
            orders = range(len(SUN_HARMONICS))
            weights = [sun * wave(order * noon) for order in orders for wave in (np.cos, np.sin)]
        # Wind moves the outer surface resistance, which counts for more the greater the flux.
        wind = log_normal(np.hypot(0.15, 0.003 * self._flux), 1.0, next(draws))
        return np.array([ones, *weights]), np.hypot(wind, 0.6 * sun)

    def _noise(self, share: float, spread: float, draw: Floats) -> Floats:
        # The floor keeps a noiseless record from asking more than a short ladder can give.
        return np.hypot(log_normal(share * self._flux, spread, draw), 0.002 * self._flux)
