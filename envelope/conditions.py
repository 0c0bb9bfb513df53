"""The design conditions: the room, the climate and the kind of element between them."""

from dataclasses import dataclass
from typing import Literal

from envelope.climate import City, HeatingPeriod, Months
from envelope.gaps import Flow
from envelope.humidity import dew_point
from envelope.materials import Condition

Building = Literal["dwelling", "medical", "public", "industrial", "hot-shop"]
Edition = Literal["2012", "2024"]
Zone = Literal["dry", "normal", "humid"]
Regime = Literal["dry", "normal", "humid", "wet"]
Kind = Literal[
    "wall", "roof", "attic-floor", "passage-floor", "basement-floor", "window", "rooflight", "door"
]

GLAZING: tuple[Kind, ...] = ("window", "rooflight")

VENTILATED_ALPHA = 12.0
"""W/(m²·K) on a face that looks into a ventilated gap. SP 50.13330, Table 6."""


@dataclass(frozen=True)
class Exchange:
    """How an element meets the air: surface coefficients, W/(m²·K), and the heat's direction."""

    inside: float
    outside: float
    flow: Flow


# SP 50.13330, Tables 4 and 6. Of the values for a basement the highest is taken.
EXCHANGES: dict[Kind, Exchange] = {
    "wall": Exchange(8.7, 23, "horizontal"),
    "roof": Exchange(8.7, 23, "up"),
    "attic-floor": Exchange(8.7, 12, "up"),
    "passage-floor": Exchange(8.7, 23, "down"),
    "basement-floor": Exchange(8.7, 17, "down"),
    "window": Exchange(8.0, 23, "horizontal"),
    "rooflight": Exchange(9.9, 23, "up"),
    "door": Exchange(8.7, 23, "horizontal"),
}


@dataclass(frozen=True)
class Conditions:
    """Design conditions with every default filled in. What was not given is None."""

    inside: float  # °C
    outside: float | None  # °C, the coldest five days
    humidity: float  # % inside
    building: Building = "dwelling"
    edition: Edition = "2024"
    condition: Condition = "B"
    regional_factor: float = 1.0
    city: City | None = None
    heating: HeatingPeriod | None = None
    months: Months | None = None
    assumed: tuple[str, ...] = ()  # the keys that took a default

    @property
    def dew_point(self) -> float:
        return dew_point(self.inside, self.humidity)

    @property
    def degree_days(self) -> float | None:
        """°C·day of the heating period. SP 50.13330, formula (5.2)."""
        if self.heating is None:
            return None
        return (self.inside - self.heating.temperature) * self.heating.days

    def position_factor(self, adjacent: float | None) -> float:
        """The share of the heating period's drop that lies between the room and an unheated space.

        SP 50.13330, formula (5.3). `adjacent`, °C, may be the space's temperature in the coldest
        days, but over the whole period it is no colder than outdoors.
        """
        if adjacent is None or self.heating is None:
            return 1.0
        return min((self.inside - adjacent) / (self.inside - self.heating.temperature), 1.0)


def room_regime(temperature: float, humidity: float) -> Regime:
    """The room's humidity regime from °C and %. SP 50.13330, Table 1."""
    bounds = (60, 75, 100) if temperature <= 12 else (50, 60, 75)
    if temperature > 24:
        bounds = (40, 50, 60)
    regimes: tuple[Regime, ...] = ("dry", "normal", "humid", "wet")
    return regimes[sum(humidity > bound for bound in bounds)]


def service_condition(regime: Regime, zone: Zone) -> Condition:
    """Which of a material's two design values applies. SP 50.13330, Table 2."""
    return "A" if (regime, zone) in (("dry", "dry"), ("dry", "normal"), ("normal", "dry")) else "B"
