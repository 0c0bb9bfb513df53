"""What a reduction gives. What cannot be had is None, and a finding says why.

Resistances are in m²·K/W, temperatures in °C, flux in W/m², α in W/(m²·K) and lengths in m.
"""

from dataclasses import dataclass, field
from datetime import date, datetime
from typing import Literal

from envelope.conditions import Conditions, Kind
from envelope.messages import Finding, Message
from envelope.norms import Requirement
from envelope.result import NOT_IN_JSON, Result
from reduction.early.results import Average, Dynamic, Progress
from reduction.uncertainty import ErrorShare, Measured

FluxFormula = Literal["4", "5", "5-surface", "6"]
Selection = Literal["steady", "by-hand", "after-wait", "last-day", "whole-record"]
Controlled = Literal["air_inside", "air_outside", "humidity_inside", "humidity_outside"]
Outcome = Literal["met", "not-met", "within-error"]
Subject = Literal[
    "r0-design", "r0-reduced-design", "r0-required", "homogeneity", "dew-point", "reference"
]


@dataclass(frozen=True)
class Period:
    """`end` is exclusive."""

    start: datetime
    end: datetime
    days: float
    air_outside: float


@dataclass(frozen=True)
class Means:
    """A zone's means over some time. `flux` is the actual flux, by formula (5) or (6) or from α."""

    air_inside: float
    air_outside: float
    surface_inside: float | None
    surface_outside: float | None
    flux_measured: float | None
    flux: float


@dataclass(frozen=True)
class FluxInputs:
    """How the actual flux was had, and what that formula takes beside the means."""

    formula: FluxFormula
    plate_resistance: float | None = None  # (5), (6): the plate with its fixing layer
    plate_surface: float | None = None  # second form of (5)
    r_inside: float | None = None  # (6)
    r_skin: float | None = None  # (6)
    r_gap: float | None = None  # (6)
    gap_source: Literal["given", "appendix-5", "formula-7"] | None = None
    alpha_convective: float | None = None  # of the inner surface in (4), of the gap in (7)
    alpha_radiant: float | None = None


@dataclass(frozen=True)
class SurfacePoint:
    """One sensor on the inner surface, through the steps of Appendix 7."""

    channel: str
    air_inside: float
    air_outside: float
    temperature: float
    scaled: float | None = None  # τ′ of formula (2)
    alpha: float | None = None
    alpha_design: float | None = None
    at_design: Measured | None = None


@dataclass(frozen=True)
class MeasuredLayer:
    """Formulas (8) and (9), from the temperatures on the layer's two faces."""

    name: str
    thickness: float
    inner: float | None = None
    outer: float | None = None
    resistance: Measured | None = None
    conductivity: Measured | None = None
    conductivity_design: float | None = None


@dataclass(frozen=True)
class ZoneResult:
    """`difference` and `flux` are Δt and the actual flux with their errors, as in Appendix 3."""

    name: str
    area: float
    r0: Measured | None = None
    surface_at_design: float | None = None
    r_inside: float | None = None
    r_construction: float | None = None
    r_outside: float | None = None
    means: Means | None = None
    inputs: FluxInputs | None = None
    difference: Measured | None = None
    flux: Measured | None = None
    budget: tuple[ErrorShare, ...] = ()
    r0_by_period: tuple[float | None, ...] = ()
    means_by_period: tuple[Means | None, ...] = ()
    r0_scatter: float | None = None
    points: tuple[SurfacePoint, ...] = ()
    layers: tuple[MeasuredLayer, ...] = ()
    average: Average | None = None  # these three are the early answer, where it is asked for
    dynamic: Dynamic | None = None
    progress: Progress | None = None


@dataclass(frozen=True)
class Verdict:
    """A measured value against the least that is allowed, or against a reference panel's value."""

    subject: Subject
    clause: str
    outcome: Outcome
    measured: Measured
    limit: float
    label: Message  # what is compared with what
    zone: str | None = None
    channel: str | None = None


@dataclass(frozen=True)
class DesignLayer:
    name: Message
    thickness: float
    conductivity: float | None
    resistance: float | None  # None from a ventilated gap outwards


@dataclass(frozen=True)
class Designed:
    """What an element should be: as the description gives it, or else from its layers and city."""

    outside: float | None = None  # the design air beyond it: outdoors, or in an unheated space
    inertia: float | None = None
    r0: float | None = None  # of the clear field
    r0_reduced: float | None = None
    required: float | None = None
    requirement: Requirement | None = None  # None where `required` is given directly
    homogeneity: float | None = None  # the least allowed
    homogeneity_range: tuple[float, float] | None = None  # Appendix 6
    panel: Message | None = None  # the row of Appendix 6
    thickness: float | None = None
    layers: tuple[DesignLayer, ...] = ()


@dataclass(frozen=True)
class SampleMoisture:
    """Masses in g, without the container; `moisture` in % of the dry mass."""

    name: str
    wet: float
    dry: float
    moisture: float


@dataclass(frozen=True)
class ElementResult:
    name: str
    area: float
    r0_reduced: Measured | None
    homogeneity: float | None
    zones: tuple[ZoneResult, ...]
    kind: Kind = "wall"
    budget: tuple[ErrorShare, ...] = ()
    r0_by_period: tuple[float | None, ...] = ()
    r0_scatter: float | None = None
    designed: Designed = field(default_factory=Designed)
    verdicts: tuple[Verdict, ...] = ()
    air_permeability: float | None = None  # kg/(m²·h)
    samples: tuple[SampleMoisture, ...] = ()


@dataclass(frozen=True)
class GroupResult:
    """Like elements: the mean of their reduced R0, and the least and the greatest of them."""

    name: str
    elements: tuple[str, ...]
    r0_reduced: Measured
    least: float
    greatest: float


@dataclass(frozen=True)
class Observed:
    """A quantity over the time used. With no channels, it is a figure from the description."""

    mean: float
    least: float | None = None
    greatest: float | None = None
    channels: tuple[str, ...] = ()


@dataclass(frozen=True)
class AirAtHeight:
    channel: str
    height: float
    temperature: float | None


@dataclass(frozen=True)
class ObservedConditions:
    """GOST 26254, 4.10 and 5.7. Humidity in %, wind in m/s, pressure difference in Pa."""

    air_inside: Observed | None = None
    air_outside: Observed | None = None
    humidity_inside: Observed | None = None
    humidity_outside: Observed | None = None
    wind: Observed | None = None
    wind_direction: str | None = None
    pressure: Observed | None = None
    vertical: tuple[AirAtHeight, ...] = ()


@dataclass(frozen=True)
class Excursion:
    """From the first reading off a set point to the last."""

    quantity: Controlled
    start: datetime
    end: datetime
    set_point: float
    farthest: float


@dataclass(frozen=True)
class ChamberRun:
    """The wait of `wait_days` runs from `settled` to `ready`; `readings` are those used."""

    inside: float
    outside: float
    humidity_inside: float | None
    humidity_outside: float | None
    settled: datetime | None
    wait_days: float
    ready: datetime | None
    readings: int
    excursions: tuple[Excursion, ...]
    checked: date | None  # against the reference panel


@dataclass(frozen=True)
class Excluded:
    """Both ends are inclusive, and None is an open end. No channels means all of them."""

    start: datetime | None
    end: datetime | None
    channels: tuple[str, ...]
    reason: str
    readings: int


@dataclass(frozen=True)
class ChannelUse:
    """A zone's sensor over the time used: its mean and the error taken for it, in its unit."""

    name: str
    mean: float
    error: float
    assumed: bool


@dataclass(frozen=True)
class Reduction(Result):
    """`start` and `end` are the first and the last good reading.

    `selection` says how the time used was chosen, and `time_used` says it in a sentence.
    """

    name: str
    valid: bool
    start: datetime
    end: datetime
    days: float
    findings: tuple[Finding, ...]
    periods: tuple[Period, ...]
    elements: tuple[ElementResult, ...]
    kind: Literal["field", "chamber"] = "field"
    selection: Selection = "steady"
    time_used: Message | None = field(default=None, metadata=NOT_IN_JSON)
    groups: tuple[GroupResult, ...] = ()
    conditions: ObservedConditions = field(default_factory=ObservedConditions)
    chamber: ChamberRun | None = None
    exclusions: tuple[Excluded, ...] = ()
    channels: tuple[ChannelUse, ...] = ()
    early_findings: tuple[Finding, ...] = ()
    design: Conditions | None = field(default=None, metadata=NOT_IN_JSON)
