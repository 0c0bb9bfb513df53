"""A test tried on paper: steady readings are made up and reduced as real ones would be."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from datetime import UTC
from functools import cached_property

import numpy as np
from scipy.optimize import brentq

from description.channels import Channel
from description.elements import Element, Zone
from envelope.conditions import EXCHANGES
from reduction.days import Calendar
from reduction.formulas import reduced_resistance
from reduction.plan.results import Outcome
from reduction.record import DAY, Record, Series
from reduction.uncertainty import ErrorModel, Measured
from reduction.zone import ZoneBalance, zone_balance
from reduction.zone_record import Stretch, ZoneRecord

COLDEST = -60.0  # °C; no colder weather is considered

_MOMENT = np.array([DAY])
_CALENDAR = Calendar.of(Record({"": Series(_MOMENT, _MOMENT)}, UTC))
_CORRECTIONS = 12
_CURVE_POINTS = 40
_CLOSE = 1e-5


@dataclass(frozen=True, eq=False)
class Trial:
    """One zone of an element, or all of them together, each with a true resistance of `r0`.

    `inside` is the air on the warm side, °C.
    """

    element: Element
    zones: tuple[Zone, ...]
    channels: Mapping[str, Channel]
    r0: float
    inside: float

    @property
    def name(self) -> str:
        return self.element.name if len(self.zones) > 1 else self.zones[0].name

    @property
    def place(self) -> str:
        return self.name if len(self.zones) > 1 else f"{self.element.name} / {self.name}"

    @cached_property
    def mildest(self) -> float:
        """The warmest outside air that the sensors can tell from the inside air with certainty."""
        errors = ErrorModel(self.channels)
        stretches = (self._stretch(zone, self.inside - 1, 1 / self.r0) for zone in self.zones)
        gaps = (errors.mean(s, "air_inside") - errors.mean(s, "air_outside") for s in stretches)
        return self.inside - max(1.0, *(2 * Measured.of(gap).error for gap in gaps))

    def at(self, outside: float) -> Outcome:
        """Raises `NoResistanceError` where the reduction would."""
        errors = ErrorModel(self.channels)
        balances = [self._balance(zone, outside, errors) for zone in self.zones]
        r0 = reduced_resistance([zone.area for zone in self.zones], [b.r0 for b in balances])
        flux = max(b.means.flux_measured or b.means.flux for b in balances)
        return Outcome(outside, flux, Measured(self.r0, Measured.of(r0).error))

    def warmest(self, limit: float) -> Outcome | None:
        """Where the error is `limit` percent; it falls as the weather gets colder."""
        return self._crossing(lambda outcome: limit - outcome.r0.percent)

    def coldest(self) -> Outcome | None:
        """Where the flux reaches the end of a meter's range."""
        ranges = [limit for plate in self._plates.values() if (limit := plate.range)]
        return self._crossing(lambda outcome: outcome.flux - min(ranges)) if ranges else None

    def curve(self) -> tuple[Outcome, ...]:
        """From mild to cold, with the points closest where the error changes fastest."""
        differences = np.geomspace(self.inside - self.mildest, self.inside - COLDEST, _CURVE_POINTS)
        return tuple(self.at(self.inside - float(difference)) for difference in differences)

    def with_exact_flux(self) -> "Trial":
        exact = {"error": 0.0, "error_percent": None, "meter": None, "range": None}
        plates = {name: plate.model_copy(update=exact) for name, plate in self._plates.items()}
        return replace(self, channels={**self.channels, **plates})

    @property
    def _plates(self) -> dict[str, Channel]:
        return {name: self.channels[name] for zone in self.zones for name in zone.flux}

    def _balance(self, zone: Zone, outside: float, errors: ErrorModel) -> ZoneBalance:
        """A plate disturbs the flux and α depends on it: seeks the reading that gives r0."""
        plate = max((self.channels[name].resistance for name in zone.flux), default=0)
        flux, flow = (self.inside - outside) / (self.r0 + plate), EXCHANGES[self.element.kind].flow
        for _ in range(_CORRECTIONS):
            balance = zone_balance(self._stretch(zone, outside, flux), errors, zone, flow)
            if abs((ratio := balance.r0.n / self.r0) - 1) < _CLOSE:
                break
            flux *= ratio
        return balance

    def _crossing(self, margin: Callable[[Outcome], float]) -> Outcome | None:
        """The warmest weather at which `margin` is not negative."""
        if self.mildest <= COLDEST or margin(self.at(COLDEST)) < -_CLOSE:
            return None

        def at(outside: float) -> float:
            return margin(self.at(outside)) + _CLOSE

        if at(self.mildest) >= 0:
            return self.at(self.mildest)
        return self.at(float(brentq(at, COLDEST, self.mildest, xtol=1e-4)))

    def _stretch(self, zone: Zone, outside: float, flux: float) -> Stretch:
        """`flux` passes through the plate, or through the inner surface where there is none."""
        exchange, bare = EXCHANGES[self.element.kind], (self.inside - outside) / self.r0
        under_flux = self.inside - flux / exchange.inside
        readings = {
            "flux": flux,
            "air_inside": self.inside,
            "air_outside": outside,
            "surface_inside": self.inside - bare / exchange.inside if zone.flux else under_flux,
            "surface_outside": outside + bare / exchange.outside,
            "plate_surface": under_flux,
            "gap_temperature": (self.inside + outside) / 2,
        }
        roles = {role: names for role, names in zone.roles.items() if role in readings}
        series = {
            name: Series(_MOMENT, np.array([readings[role]]))
            for role, names in roles.items()
            for name in names
        }
        record = ZoneRecord.of(roles, Record(series, UTC), _CALENDAR)
        return record.during(record.good)
