"""Driving rain, and how much of it a surface takes up. GOST 32494, formulas (17) and (18).

A rain series gives the rate, kg/(m²·s), from each of its times to the next.
"""

from collections.abc import Sequence
from math import ceil

import numpy as np

from envelope.climate import MONTH_DAYS
from envelope.moisture.materials import Array
from envelope.moisture.timeline import DAY, HOUR, MONTH_STARTS, Series


def monthly_rain(amounts: Sequence[float], hours: Sequence[float], spells: int) -> Series:
    """Each month's rain on the wall, mm, falling in its hours of rain in evenly spaced spells."""
    times, rates = [], []
    for start, days, amount, wet in zip(MONTH_STARTS, MONTH_DAYS, amounts, hours, strict=True):
        times.append(start)
        rates.append(0.0)
        if amount > 0:
            slot = days * DAY / spells
            # A second's pause keeps apart spells that would fill the month.
            length = min(wet * HOUR / spells, slot - 2)
            pieces = ceil(length / HOUR)
            for spell in range(spells):
                first = start + (spell + 0.5) * slot - length / 2
                times.extend(np.linspace(first, first + length, pieces + 1))
                rates.extend([amount / (length * spells)] * pieces + [0.0])
    return Series(np.array(times), np.array(rates), yearly=True)


def uptake(times: Array, rates: Array, suction: float, exponent: float) -> Array:
    """The mean, over each interval, of the lesser of the rain's rate and the suction rate.

    The suction rate is C = n·K·zⁿ⁻¹, with z counted from the start of the spell.
    """
    taken = np.zeros_like(rates)
    wet = rates > 0
    begins = wet & ~np.append(False, wet[:-1])
    spell_start = np.maximum.accumulate(np.where(begins, times[:-1], times[0]))
    early, late = (times[:-1] - spell_start)[wet], (times[1:] - spell_start)[wet]
    with np.errstate(over="ignore"):
        overtaken = np.clip((exponent * suction / rates[wet]) ** (1 / (1 - exponent)), early, late)
    water = rates[wet] * (overtaken - early) + suction * (late**exponent - overtaken**exponent)
    taken[wet] = water / (late - early)
    return taken
