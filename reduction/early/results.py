"""What the early answer gives for one zone. Resistances are in m²·K/W."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal

from envelope.messages import Message
from envelope.result import NOT_IN_JSON
from reduction.record import Floats
from reduction.uncertainty import Measured

Standard = Literal["gost-26254", "iso-9869-1", "dynamic"]


@dataclass(frozen=True)
class Criterion:
    """A rule for ending the test. `met` is None where it cannot be judged yet."""

    standard: Standard
    code: str
    met: bool | None
    message: Message


@dataclass(frozen=True)
class Correction:
    """ISO 9869-1, 7.2. The factors Fi and Fe are in J/(m²·K). The changes, in K, are from the
    first day's mean temperatures to the last day's."""

    r: Measured | None
    accepted: bool
    factor_inside: float
    factor_outside: float
    change_inside: float
    change_outside: float


@dataclass(frozen=True)
class Night:
    start: datetime
    end: datetime
    r: float | None


@dataclass(frozen=True)
class NightRule:
    """ISO 9869-1, 7.1, for a light element: `r` is over its last three nights."""

    r: Measured | None
    converged: bool
    nights: tuple[Night, ...]


@dataclass(frozen=True, eq=False)
class Curve:
    """Values to plot, at times in UTC seconds; NaN breaks the line."""

    times: Floats
    values: Floats


@dataclass(frozen=True)
class Average:
    """ISO 9869-1, 7.1, over the record's last whole `days`.

    `stored_percent` is the change of stored heat against the heat that passed.
    """

    r: Measured | None
    converged: bool
    days: int
    criteria: tuple[Criterion, ...] = ()
    stored_percent: float | None = None
    corrected: Correction | None = None
    night: NightRule | None = None
    running: Curve | None = field(default=None, metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True)
class Dynamic:
    """`fit_error` is the 95 % half-width from the fit alone; `r.error` adds the instruments'.

    `residual` is the root mean square, in W/m², of the measured less the fitted flux over `steps`
    steps. `used` names what the fit had besides the inner flux and two temperatures.
    """

    r: Measured | None = None
    fit_error: float | None = None
    steps: int = 0
    step_hours: float | None = None
    time_constant_hours: float | None = None
    residual: float | None = None
    used: tuple[str, ...] = ()
    measured: Curve | None = field(default=None, metadata=NOT_IN_JSON, compare=False)
    fitted: Curve | None = field(default=None, metadata=NOT_IN_JSON, compare=False)


@dataclass(frozen=True)
class DayEstimate:
    """The answers that the record would have given had it ended at `end`."""

    end: datetime
    day: int
    average: float | None
    dynamic: float | None
    fit_error: float | None


@dataclass(frozen=True)
class Progress:
    """The answer to "can I stop?": by each standard, the rules behind it, and day by day."""

    can_stop: dict[Standard, bool]
    criteria: tuple[Criterion, ...]
    history: tuple[DayEstimate, ...]
