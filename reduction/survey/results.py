"""What a survey gives. Lengths are in m from the bottom left corner, temperatures in °C."""

from dataclasses import dataclass, field

from envelope.messages import Finding, Message
from envelope.result import NOT_IN_JSON, Result
from reduction.record import Floats
from reduction.survey.surface import Source, Surface


@dataclass(frozen=True)
class Spot:
    x: float
    y: float
    temperature: float


@dataclass(frozen=True)
class SurveyZone:
    """`temperature` is the mean over the area; `patches` counts its separate parts."""

    name: Message
    area: float
    temperature: float
    least: float
    greatest: float
    patches: int
    sensors: tuple[Spot, ...]


@dataclass(frozen=True, eq=False)
class ZoneMap:
    """For the map: the cleaned field and each tile's index in `Survey.zones`."""

    surface: Surface
    temperatures: Floats
    zones: Floats


@dataclass(frozen=True)
class Survey(Result):
    """The first zone is the clear field. `description` is TOML to paste into a test's own."""

    name: str
    source: Source
    width: float
    height: float
    area: float
    temperature: float
    noise: float
    step: float
    coldest: Spot
    zones: tuple[SurveyZone, ...]
    findings: tuple[Finding, ...]
    map: ZoneMap = field(metadata=NOT_IN_JSON, repr=False, compare=False)
    description: str = ""
