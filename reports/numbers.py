"""Measured values as a protocol prints them."""

import math

from reduction.uncertainty import Measured
from reports.language import Translator


def decimals(measured: Measured | None) -> int:
    """The decimal places that its error warrants: two digits if it starts with 1 or 2, else one.

    An error of zero leaves three.
    """
    if measured is None or measured.error <= 0:
        return 3
    exponent = math.floor(math.log10(measured.error))
    places = -exponent + (measured.error < 3 * 10.0**exponent)
    return min(max(places, 0), 6)


def with_error(measured: Measured | None, t: Translator) -> str:
    if measured is None:
        return t.number(None)
    spec = f".{decimals(measured)}f"
    return f"{t.number(measured.value, spec)} ± {t.number(measured.error, spec)}"
