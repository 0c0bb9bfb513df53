"""One channel's raw values to its unit, and back for emulators."""

import numpy as np
from numpy.typing import ArrayLike

from description.channels import Channel
from reduction.record import Floats
from reduction.sensors.rtds import RTDS
from reduction.sensors.thermocouples import THERMOCOUPLES, thermocouple_temperature


def convert(channel: Channel, raw: ArrayLike, reference: ArrayLike = np.nan) -> Floats:
    """Values in the channel's unit, NaN where the signal is off the sensor's curve.

    `reference` is the cold junction's or the plate's temperature in °C, where one is needed.
    """
    values: Floats = np.asarray(raw, dtype=float)
    if channel.sensor in THERMOCOUPLES:
        values = thermocouple_temperature(channel.sensor, values, reference)
    elif channel.sensor in RTDS:
        values = RTDS[channel.sensor].temperature(values)
    elif channel.sensor == "flux-plate":
        values = values * _plate_coefficient(channel, reference)
    if (channel.gain, channel.offset) == (1, 0):
        return values
    return channel.gain * values + channel.offset


def raw_signal(channel: Channel, value: ArrayLike, reference: ArrayLike = np.nan) -> Floats:
    """The inverse of `convert`: what the sensor gives at a value."""
    values: Floats = (np.asarray(value, dtype=float) - channel.offset) / channel.gain
    if curve := THERMOCOUPLES.get(channel.sensor):
        return curve.signal(values) - curve.signal(reference)
    if curve := RTDS.get(channel.sensor):
        return curve.signal(values)
    if channel.sensor == "flux-plate":
        return values / _plate_coefficient(channel, reference)
    return values


def _plate_coefficient(channel: Channel, temperature: ArrayLike) -> Floats:
    """W/(m²·mV). The temperature coefficient acts on the figure that the certificate gives."""
    drift = np.ones(())
    if channel.temperature_coefficient is not None:
        warming = np.asarray(temperature, dtype=float) - channel.calibration_temperature
        drift = 1 + channel.temperature_coefficient * warming
    if channel.coefficient is not None:
        return channel.coefficient * drift
    assert channel.sensitivity is not None
    return 1000 / (channel.sensitivity * drift)
