"""EMF in mV against °C, the reference junction at 0 °C: L by GOST R 8.585, K and T by ITS-90."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from reduction.record import Floats
from reduction.sensors.curve import Curve

# fmt: off
_L_BELOW = (
    -5.8952244e-5, 6.3391502e-2, 6.7592964e-5, 2.0672566e-7, 5.5720884e-9, 5.7133860e-11,
    3.2995593e-13, 9.9232420e-16, 1.2079584e-18,
)
_L_ABOVE = (
    -1.8656953e-5, 6.3310975e-2, 6.0153091e-5, -8.0073134e-8, 9.6946071e-11, -3.6047289e-14,
    -2.4694775e-16, 4.2880341e-19, -2.0725297e-22,
)
_K_BELOW = (
    0.0, 3.94501280250e-2, 2.36223735980e-5, -3.28589067840e-7, -4.99048287770e-9,
    -6.75090591730e-11, -5.74103274280e-13, -3.10888728940e-15, -1.04516093650e-17,
    -1.98892668780e-20, -1.63226974860e-23,
)
_K_ABOVE = (
    -1.76004136860e-2, 3.89212049750e-2, 1.85587700320e-5, -9.94575928740e-8, 3.18409457190e-10,
    -5.60728448890e-13, 5.60750590590e-16, -3.20207200030e-19, 9.71511471520e-23,
    -1.21047212750e-26,
)
_T_BELOW = (
    0.0, 3.87481063640e-2, 4.41944343470e-5, 1.18443231050e-7, 2.00329735540e-8,
    9.01380195590e-10, 2.26511565930e-11, 3.60711542050e-13, 3.84939398830e-15,
    2.82135219250e-17, 1.42515947790e-19, 4.87686622860e-22, 1.07955392700e-24,
    1.39450270620e-27, 7.97951539270e-31,
)
_T_ABOVE = (
    0.0, 3.87481063640e-2, 3.32922278800e-5, 2.06182434040e-7, -2.18822568460e-9,
    1.09968809280e-11, -3.08157587720e-14, 4.54791352900e-17, -2.75129016730e-20,
)
# fmt: on


def _either_side(t: Floats, below: Sequence[float], above: Sequence[float]) -> Floats:
    return np.where(t < 0, np.polyval(below[::-1], t), np.polyval(above[::-1], t))


def _type_k(t: Floats) -> Floats:
    bump = 0.1185976 * np.exp(-1.183432e-4 * (t - 126.9686) ** 2)
    return _either_side(t, _K_BELOW, _K_ABOVE) + np.where(t < 0, 0, bump)


THERMOCOUPLES = {
    "thermocouple-L": Curve(lambda t: _either_side(t, _L_BELOW, _L_ABOVE), -200, 800),
    "thermocouple-K": Curve(_type_k, -200, 1372),
    "thermocouple-T": Curve(lambda t: _either_side(t, _T_BELOW, _T_ABOVE), -200, 400),
}


def thermocouple_temperature(sensor: str, emf: ArrayLike, cold_junction: ArrayLike) -> Floats:
    """°C from mV. GOST 26254, 6.5: the cold junction's EMF is added, not its temperature."""
    curve = THERMOCOUPLES[sensor]
    return curve.temperature(np.asarray(emf) + curve.signal(cold_junction))
