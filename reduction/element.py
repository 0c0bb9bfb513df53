"""The result of one element from those of its zones. GOST 26254, 6.2, 6.10 and 6.11."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from statistics import stdev

from description.elements import Element, Zone
from envelope.messages import Finding, Message
from reduction import rules
from reduction.field import ChosenTime, within
from reduction.formulas import reduced_resistance, resistance
from reduction.results import ElementResult, Means, ZoneResult
from reduction.surface import surface_at_design
from reduction.uncertainty import ErrorModel, Measured, Uncertain
from reduction.zone import NoResistanceError, zone_balance
from reduction.zone_record import ZoneRecord


@dataclass
class ElementReducer:
    """Reduces elements over one chosen time and gathers their findings.

    `design` is the design inside and outside temperature, where the description gives them.
    """

    time: ChosenTime
    errors: ErrorModel
    design: tuple[float, float] | None
    findings: list[Finding] = field(default_factory=list)

    def element(self, element: Element, records: Sequence[ZoneRecord]) -> ElementResult:
        reduced = [
            self._zone(f"{element.name} / {zone.name}", zone, record)
            for zone, record in zip(element.zones, records, strict=True)
        ]
        zones = tuple(result for result, _ in reduced)
        resistances = [r0 for _, r0 in reduced]
        areas = [zone.area for zone in zones]
        self.findings += _note_missing_surfaces(element, zones, self.design)
        if any(r0 is None for r0 in resistances):
            return ElementResult(element.name, sum(areas), None, None, zones)
        r0 = Measured.of(reduced_resistance(areas, resistances))
        if len(zones) > 1:
            self.findings += rules.check_error(element.name, r0)
        return ElementResult(element.name, sum(areas), r0, r0.value / resistances[0].n, zones)

    def _zone(self, place: str, zone: Zone, record: ZoneRecord) -> tuple[ZoneResult, Uncertain]:
        stretch = record.during(self.time.mask(record))
        try:
            balance = zone_balance(stretch, self.errors)
        except NoResistanceError as problem:
            self.findings.append(problem.finding(place))
            return ZoneResult(zone.name, zone.area), None
        r0, means = Measured.of(balance.r0), balance.means
        self.findings += [
            *rules.check_error(place, r0),
            *rules.check_direction(place, means),
            *rules.check_surfaces(place, means),
            *rules.check_coverage(place, stretch),
            *rules.note_formula_4(place, means),
            *_check_whole_days(place, record, self.time),
        ]
        by_period = tuple(self._by_period(record))
        known = [r for r in by_period if r is not None]
        result = ZoneResult(
            zone.name,
            zone.area,
            r0,
            self._surface_at_design(means),
            _part(means.air_inside, means.surface_inside, means),
            _part(means.surface_inside, means.surface_outside, means),
            _part(means.surface_outside, means.air_outside, means),
            means,
            r0_by_period=by_period,
            r0_scatter=stdev(known) if len(known) > 1 else None,
        )
        return result, balance.r0

    def _by_period(self, record: ZoneRecord) -> Iterator[float | None]:
        for period in self.time.periods:
            try:
                yield zone_balance(record.during(within(period, record)), self.errors).r0.n
            except NoResistanceError:
                yield None

    def _surface_at_design(self, means: Means) -> float | None:
        if self.design is None or means.surface_inside is None:
            return None
        measured = (means.air_inside, means.air_outside, means.surface_inside)
        return surface_at_design(*measured, *self.design)


def _part(warm: float | None, cold: float | None, means: Means) -> float | None:
    return None if warm is None or cold is None else float(resistance(warm - cold, means.flux))


def _check_whole_days(place: str, record: ZoneRecord, time: ChosenTime) -> Iterator[Finding]:
    if time.periods and not record.counted_days.any():
        message = Message(
            "{place}: no day has good readings in at least 7 of its 8 slots, so its figures rest "
            "on scattered readings. Check its sensors.",
            place=place,
        )
        yield Finding("no-counted-day", "error", "5.6", message)


def _note_missing_surfaces(
    element: Element, zones: Sequence[ZoneResult], design: tuple[float, float] | None
) -> Iterator[Finding]:
    names = [zone.name for zone in zones if zone.means and zone.means.surface_inside is None]
    if design is not None and names:
        message = Message(
            "{place}: the surface temperature at design conditions needs readings of "
            "surface_inside, which are lacking for: {names}.",
            place=element.name,
            names=names,
        )
        yield Finding("no-surface-temperature", "info", "6.11", message)
