"""Instrument errors, carried through the formulas. GOST 26254, 6.8 and Appendix 3."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeAlias

from uncertainties import nominal_value, std_dev, ufloat

from description.channels import ITP_11, Channel
from reduction.zone_record import Stretch

Uncertain: TypeAlias = Any
"""A number of the `uncertainties` package, which is not typed, or a plain float."""

ASSUMED_TEMPERATURE_ERROR = 0.5  # K
ASSUMED_FLUX_ERROR = 5.0  # %
ASSUMED_ALPHA_ERROR = 15.0  # %
_NEGLIGIBLE = 1e-9  # what is left of an error that cancels
_ROOM_TEMPERATURE = 20.0  # °C, at which a cold junction sensor's error_percent is taken


@dataclass(frozen=True)
class Measured:
    """A value ± its error. Formula (10)."""

    value: float
    error: float

    @classmethod
    def of(cls, number: Uncertain) -> "Measured":
        return cls(nominal(number), float(std_dev(number)))

    @property
    def percent(self) -> float:
        return 100 * self.error / abs(self.value)


@dataclass(frozen=True)
class ErrorShare:
    """What one source adds to an error. The shares' root sum of squares is the whole."""

    quantity: Literal["temperature", "flux", "alpha"]
    name: str  # of a channel, or of the meter or instrument that `channels` share; may be empty
    channels: tuple[str, ...]
    error: float  # in the result's unit
    percent: float  # of the result
    assumed: bool


def nominal(number: Uncertain) -> float:
    return float(nominal_value(number))


def is_error_assumed(channel: Channel) -> bool:
    return channel.error is None and channel.error_percent is None and channel.meter is None


def channel_error(channel: Channel, value: float) -> float:
    """The absolute error of a temperature or a flux, in its unit."""
    if is_error_assumed(channel):
        flux = channel.quantity == "flux"
        return abs(value) * ASSUMED_FLUX_ERROR / 100 if flux else ASSUMED_TEMPERATURE_ERROR
    error = (channel.error or 0) + abs(value) * (channel.error_percent or 0) / 100
    if channel.meter == ITP_11 and channel.range:
        error += 0.035 * abs(value) + 0.01 * channel.range  # Appendix 3, formula (4)
    return error


class ErrorModel:
    """One variable for each source of error, so that what zones share stays correlated."""

    def __init__(self, channels: Mapping[str, Channel]) -> None:
        self.channels = channels
        self._sources = {name: self._source(name) for name in channels}
        self._variables: dict[tuple[str, str], Uncertain] = {}
        self._alpha_assumed = False

    def mean(self, stretch: Stretch, role: str) -> Uncertain:
        """A role's mean over a stretch, with its sensors' errors."""
        return stretch.mean(stretch.values(role)) + self.error(stretch, role)

    def error(self, stretch: Stretch, role: str) -> Uncertain:
        """Zero ± the error of a role's mean."""
        return sum(
            share * self.sensor(name, stretch.mean(stretch.channel(name)))
            for name, share in stretch.shares(role).items()
        )

    def alpha(self, value: Uncertain, percent: float | None = None) -> Uncertain:
        """A surface coefficient. All zones take theirs from the same charts."""
        self._alpha_assumed |= percent is None
        share = (ASSUMED_ALPHA_ERROR if percent is None else percent) / 100
        return value * (1 + share * self._variable("alpha", ""))

    def budget(self, number: Uncertain) -> tuple[ErrorShare, ...]:
        """What each source adds to a number's error, the greatest first."""
        shares = [
            self._share(variable.tag, error, 100 * error / abs(number.n))
            for variable, error in number.error_components().items()
            if error > _NEGLIGIBLE * abs(number.n)
        ]
        return tuple(sorted(shares, key=lambda share: (-round(share.percent, 9), share.name)))

    def _share(self, source: tuple[str, str], error: float, percent: float) -> ErrorShare:
        if source[0] == "alpha":
            return ErrorShare("alpha", "", (), error, percent, self._alpha_assumed)
        names = tuple(name for name, own in self._sources.items() if own == source)
        assumed = any(is_error_assumed(self.channels[name]) for name in names)
        is_flux = self.channels[names[0]].quantity == "flux"
        quantity: Literal["flux", "temperature"] = "flux" if is_flux else "temperature"
        return ErrorShare(quantity, source[1], names, error, percent, assumed)

    def sensor(self, name: str, value: float) -> Uncertain:
        """Zero ± the error of one channel at a value."""
        channel = self.channels[name]
        error = channel_error(channel, value) * self._variable(*self._sources[name])
        if isinstance(junction := channel.cold_junction, str):
            error += self.sensor(junction, _ROOM_TEMPERATURE)
        return error

    def _source(self, name: str) -> tuple[str, str]:
        """Plates read by one meter share its error, so that more zones do not make it vanish."""
        channel = self.channels[name]
        if channel.quantity == "flux":
            if channel.meter:
                return "meter", channel.meter
            if channel.instrument:
                return "instrument", channel.instrument
            if is_error_assumed(channel):
                return "meter", ""
        return "channel", name

    def _variable(self, kind: str, name: str) -> Uncertain:
        if (kind, name) not in self._variables:
            self._variables[kind, name] = ufloat(0, 1, tag=(kind, name))
        return self._variables[kind, name]


class NoErrors(ErrorModel):
    """Gives plain floats, several times faster, where only the values are wanted."""

    def error(self, stretch: Stretch, role: str) -> Uncertain:
        return 0.0

    def alpha(self, value: Uncertain, percent: float | None = None) -> Uncertain:
        return value
