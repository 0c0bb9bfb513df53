"""What a plan gives. Resistances are in m²·K/W, temperatures in °C, flux in W/m²."""

from dataclasses import dataclass, field
from typing import Literal

from envelope.messages import Finding
from envelope.result import NOT_IN_JSON, Result
from reduction.uncertainty import Measured

Basis = Literal["given", "chamber", "coldest-month", "heating-period", "design"]


@dataclass(frozen=True)
class Outcome:
    """What a steady test of a zone would give. `flux` is what its plate would read."""

    outside: float
    flux: float
    r0: Measured


@dataclass(frozen=True)
class ZonePlan:
    """`warmest` is where the error reaches the limit, and None if it is always beyond it.

    `coldest` is where the flux reaches the end of the meter's range, and None if it never does.
    A zone that is not `binding` may exceed the limit, so long as its element does not.
    """

    name: str
    binding: bool
    warmest: Outcome | None
    coldest: Outcome | None
    expected: Outcome | None
    curve: tuple[Outcome, ...] = field(metadata=NOT_IN_JSON, repr=False)


@dataclass(frozen=True)
class ElementPlan:
    """`reduced` is for the reduced R0, and None where there is one zone."""

    name: str
    r0_design: float
    inertia: float | None
    zones: tuple[ZonePlan, ...]
    reduced: ZonePlan | None

    @property
    def parts(self) -> tuple[ZonePlan, ...]:
        return (*self.zones, self.reduced) if self.reduced else self.zones


@dataclass(frozen=True)
class OutsideRange:
    """`coldest` is None where no meter's range sets a limit."""

    warmest: float
    coldest: float | None

    def holds(self, outside: float) -> bool:
        return outside <= self.warmest and (self.coldest is None or outside >= self.coldest)


@dataclass(frozen=True)
class Duration:
    """The least that the standard allows. `days` includes the other two spans."""

    days: float
    settling_days: float
    steady_days: float
    readings: int


@dataclass(frozen=True)
class Weather:
    """The air temperatures that are expected. `basis` tells where `outside` comes from."""

    inside: float
    outside: float | None
    basis: Basis | None


@dataclass(frozen=True)
class Plan(Result):
    """`outside_range` suits every zone. `months`, 1 to 12, have their mean within it."""

    name: str
    kind: Literal["field", "chamber"]
    feasible: bool
    error_limit: float  # %
    expected: Weather
    outside_range: OutsideRange | None
    months: tuple[int, ...] | None
    duration: Duration
    elements: tuple[ElementPlan, ...]
    findings: tuple[Finding, ...]
