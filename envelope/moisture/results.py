"""What a run gives. Moisture is in kg/kg, water in kg/m², humidity a fraction, x in m."""

from dataclasses import dataclass, field
from datetime import datetime

from envelope.messages import Finding
from envelope.moisture.climate import Climate
from envelope.moisture.materials import Array, Layer, Name
from envelope.result import NOT_IN_JSON, Result


@dataclass(frozen=True)
class MoistureProfile(Result):
    """The porous layers at one time, from the inner surface. A joint's x stands twice."""

    time: datetime
    x: Array
    temperature: Array
    moisture: Array
    humidity: Array
    r0: float


@dataclass(frozen=True)
class LayerHistory(Result):
    """`moisture` and `water` have a value for each profile; a barrier has no moisture."""

    name: Name
    start: float
    thickness: float
    moisture: Array | None
    water: Array
    yearly_water: Array
    """At the start and after each whole year."""
    builds_up: bool | None
    peak_moisture: float | None
    """At any point and any step."""
    sorption_limit: float | None
    points: slice = field(metadata=NOT_IN_JSON)
    """Its part of a profile."""
    layer: Layer = field(metadata=NOT_IN_JSON)


@dataclass(frozen=True)
class Wettest(Result):
    """The month, of the last twelve, in which the wall holds most water; its mean state."""

    time: datetime
    month: int
    water: float
    x: float
    """The plane with most liquid water by volume or, if there is none, the most humid one."""
    layers: tuple[Name, ...]
    """The layer that the plane lies in, or the two whose joint it is."""
    layer_moisture: tuple[float | None, ...]
    """The mean of every layer of the wall."""
    r0: float
    moisture: Array = field(metadata=NOT_IN_JSON)


@dataclass(frozen=True)
class WaterBalance(Result):
    """Over the whole run. Vapour is positive into the wall."""

    start: float
    end: float
    vapour_inside: float
    vapour_outside: float
    rain: float
    """Taken up by the outer surface."""
    runoff: float
    crossed: float
    """All that went through the surfaces, either way."""

    @property
    def error(self) -> float:
        """Water unaccounted for, as a fraction of what crossed the surfaces."""
        gained = self.vapour_inside + self.vapour_outside + self.rain - self.runoff
        # Nothing crosses a sealed wall, and rounding is no error.
        return abs(self.end - self.start - gained) / max(self.crossed, 1e-2 * self.start, 1e-3)


@dataclass(frozen=True)
class MoistureResult(Result):
    name: str | None
    climate_source: Name | None
    """The weather file, the test or the city; None where the description gives it all."""
    findings: tuple[Finding, ...]
    builds_up: bool | None
    """Whether any layer still gains water in the last year; None under two years."""
    wettest: Wettest
    r0_design: float | None
    balance_error: float
    balance: WaterBalance
    nodes: int
    steps: int
    layers: tuple[LayerHistory, ...]
    profiles: tuple[MoistureProfile, ...]
    seconds: Array = field(metadata=NOT_IN_JSON)
    """Of each profile, from the start."""
    climate: Climate = field(metadata=NOT_IN_JSON)
