"""The electrical signals that a description's sensors would give."""

import numpy as np

from description.test import Description
from drivers.reading import Reading
from reduction.record import Record
from reduction.sensors.conversion import raw_signal

_NOISE = {"temperature": 0.05, "flux": 0.3}  # of one sample, in the channel's unit


class Signals:
    """`truth` holds what each sensor feels, in its unit."""

    def __init__(self, description: Description, truth: Record) -> None:
        self._channels = description.channels
        self._truth = truth
        self._random = np.random.default_rng(26254)

    def inputs(self, instrument: str, time: float) -> dict[int, Reading]:
        return {
            channel.input: Reading(self._signal(name, time))
            for name, channel in self._channels.items()
            if channel.instrument == instrument and channel.input is not None
        }

    def _signal(self, name: str, time: float) -> float:
        channel = self._channels[name]
        felt = self._felt(name, time) + self._random.normal(0, _NOISE.get(channel.quantity, 0))
        reference = channel.reference
        given = self._felt(reference, time) if isinstance(reference, str) else reference
        return float(raw_signal(channel, felt, np.nan if given is None else given))

    def _felt(self, name: str, time: float) -> float:
        series = self._truth.channels[name]
        return float(np.interp(time, series.times, series.values))
