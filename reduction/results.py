"""What a reduction gives. Resistances are in m²·K/W, temperatures in °C, flux in W/m²."""

from dataclasses import dataclass
from datetime import datetime

from envelope.messages import Finding
from envelope.result import Result
from reduction.uncertainty import Measured


@dataclass(frozen=True)
class Period:
    """`end` is exclusive."""

    start: datetime
    end: datetime
    days: float
    air_outside: float


@dataclass(frozen=True)
class Means:
    """A zone's means over the periods. `flux` is the actual flux, by formula (5) or from α."""

    air_inside: float
    air_outside: float
    surface_inside: float | None
    surface_outside: float | None
    flux_measured: float | None
    flux: float


@dataclass(frozen=True)
class ZoneResult:
    """What cannot be had is None, and a finding says why."""

    name: str
    area: float
    r0: Measured | None = None
    surface_at_design: float | None = None
    r_inside: float | None = None
    r_construction: float | None = None
    r_outside: float | None = None
    means: Means | None = None
    r0_by_period: tuple[float | None, ...] = ()
    r0_scatter: float | None = None


@dataclass(frozen=True)
class ElementResult:
    name: str
    area: float
    r0_reduced: Measured | None
    homogeneity: float | None
    zones: tuple[ZoneResult, ...]


@dataclass(frozen=True)
class Reduction(Result):
    """`start` and `end` are the first and the last good reading."""

    name: str
    valid: bool
    start: datetime
    end: datetime
    days: float
    findings: tuple[Finding, ...]
    periods: tuple[Period, ...]
    elements: tuple[ElementResult, ...]
