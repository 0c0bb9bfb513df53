"""The result of one element from those of its zones. GOST 26254, 6.2, 6.10 and 6.11."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from statistics import stdev

from description.design import Design
from description.elements import Element, Sample, Zone
from envelope.conditions import EXCHANGES
from envelope.messages import Finding
from reduction import rules, verdicts
from reduction.checks.sensors import check_sensors
from reduction.chosen import ChosenTime, between
from reduction.designed import designed
from reduction.formulas import moisture_content, reduced_resistance, resistance
from reduction.points import Recalculation, check_layer, measured_layer
from reduction.results import (
    ChannelUse,
    ElementResult,
    Means,
    MeasuredLayer,
    SampleMoisture,
    Verdict,
    ZoneResult,
)
from reduction.uncertainty import (
    ErrorModel,
    Measured,
    NoErrors,
    Uncertain,
    channel_error,
    is_error_assumed,
)
from reduction.zone import NoResistanceError, ZoneBalance, zone_balance
from reduction.zone_record import Stretch, ZoneRecord


class ElementReducer:
    """Reduces one element over a chosen time, and gathers its findings and its channels' use."""

    def __init__(
        self, element: Element, design: Design | None, time: ChosenTime, errors: ErrorModel
    ) -> None:
        self.findings: list[Finding] = []
        self.channels: dict[str, ChannelUse] = {}
        self._element, self._design, self._time, self._errors = element, design, time, errors
        self._designed = designed(element, design)
        self._flow = EXCHANGES[element.kind].flow
        outside = self._designed.outside
        airs = (design.conditions.inside, outside) if design and outside is not None else None
        self._recalculation = Recalculation(airs, self._flow)

    def reduce(self, records: Sequence[ZoneRecord]) -> ElementResult:
        element = self._element
        pairs = zip(element.zones, records, strict=True)
        zones, balances = zip(*(self._zone(zone, record) for zone, record in pairs), strict=True)
        areas = [zone.area for zone in zones]
        result = ElementResult(
            element.name,
            sum(areas),
            None,
            None,
            zones,
            kind=element.kind,
            designed=self._designed,
            air_permeability=element.air_permeability,
            samples=tuple(map(_moisture, element.samples)),
        )
        ratio = None
        if all(balances):
            r0 = reduced_resistance(areas, [balance.r0 for balance in balances])
            ratio = Measured.of(r0 / balances[0].r0) if len(zones) > 1 else None
            result = self._with_reduced(result, r0, ratio)
        found = tuple(self._verdicts(result, balances[0], ratio))
        self.findings += [
            *verdicts.verdict_findings(element.name, found),
            *verdicts.note_missing_limits(element.name, self._designed),
            *rules.note_missing_surfaces(result),
        ]
        return replace(result, verdicts=found)

    def _with_reduced(
        self, result: ElementResult, r0: Uncertain, ratio: Measured | None
    ) -> ElementResult:
        if ratio:
            self.findings += rules.check_error(result.name, Measured.of(r0))
            self.findings += rules.check_clear_field(result.name, ratio)
        areas = [zone.area for zone in result.zones]
        by_period = tuple(
            None if None in resistances else reduced_resistance(areas, resistances)
            for resistances in zip(*(zone.r0_by_period for zone in result.zones), strict=True)
        )
        return replace(
            result,
            r0_reduced=Measured.of(r0),
            homogeneity=ratio.value if ratio else 1.0,
            budget=self._errors.budget(r0),
            r0_by_period=by_period,
            r0_scatter=_scatter(by_period),
        )

    def _verdicts(
        self, result: ElementResult, field: ZoneBalance | None, ratio: Measured | None
    ) -> Iterator[Verdict]:
        r0 = result.zones[0].r0
        yield from verdicts.resistance_verdicts(self._designed, r0, result.r0_reduced, ratio)
        if self._design:
            yield from verdicts.dew_point_verdicts(result.zones, self._design.conditions.dew_point)
        known = self._element.reference_resistance
        if known and field and result.zones[0].r_construction is not None:
            drop = field.temperatures["surface_inside"] - field.temperatures["surface_outside"]
            yield verdicts.reference_verdict(Measured.of(resistance(drop, field.flux)), known)

    def _zone(self, zone: Zone, record: ZoneRecord) -> tuple[ZoneResult, ZoneBalance | None]:
        place = f"{self._element.name} / {zone.name}"
        stretch = record.during(self._time.mask(record))
        self.channels |= {use.name: use for use in self._uses(stretch)}
        self.findings += check_sensors(place, stretch, self._errors.channels)
        try:
            balance = zone_balance(stretch, self._errors, zone, self._flow)
        except NoResistanceError as problem:
            self.findings.append(problem.finding(place))
            return ZoneResult(zone.name, zone.area), None
        result = self._zone_result(zone, stretch, balance)
        r0, means = Measured.of(balance.r0), balance.means
        self.findings += [
            *rules.check_zone_error(place, r0, self._element, zone),
            *rules.check_direction(place, means),
            *rules.check_surfaces(place, means),
            *rules.check_coverage(place, stretch),
            *rules.note_formula_4(place, zone),
            *(finding for layer in result.layers for finding in check_layer(place, layer)),
        ]
        return result, balance

    def _zone_result(self, zone: Zone, stretch: Stretch, balance: ZoneBalance) -> ZoneResult:
        means, t = balance.means, balance.temperatures
        periods = list(self._by_period(zone, stretch.zone))
        by_period = tuple(period.r0 if period else None for period in periods)
        return ZoneResult(
            zone.name,
            zone.area,
            r0=Measured.of(balance.r0),
            surface_at_design=self._recalculation.zone_surface(balance),
            r_inside=_part(means.air_inside, means.surface_inside, means),
            r_construction=_part(means.surface_inside, means.surface_outside, means),
            r_outside=_part(means.surface_outside, means.air_outside, means),
            means=means,
            inputs=balance.inputs,
            difference=Measured.of(t["air_inside"] - t["air_outside"]),
            flux=Measured.of(balance.flux),
            budget=self._errors.budget(balance.r0),
            r0_by_period=by_period,
            means_by_period=tuple(period.means if period else None for period in periods),
            r0_scatter=_scatter(by_period),
            points=tuple(self._recalculation.points(stretch, balance, self._errors)),
            layers=tuple(self._layers(zone, stretch, balance)),
        )

    def _by_period(self, zone: Zone, record: ZoneRecord) -> Iterator[ZoneBalance | None]:
        for period in self._time.periods:
            stretch = record.during(between(period.start, period.end, record.moments))
            try:
                yield zone_balance(stretch, NoErrors(self._errors.channels), zone, self._flow)
            except NoResistanceError:
                yield None

    def _layers(
        self, zone: Zone, stretch: Stretch, balance: ZoneBalance
    ) -> Iterator[MeasuredLayer]:
        by_name = {str(layer.name): layer.conductivity for layer in self._designed.layers}
        roles = [role for role, _ in zone.faces()]
        for layer, inner, outer in zip(zone.layers, roles[::2], roles[1::2], strict=True):
            found = measured_layer(layer, (inner, outer), stretch, balance, self._errors)
            yield replace(found, conductivity_design=layer.conductivity or by_name.get(layer.name))

    def _uses(self, stretch: Stretch) -> Iterator[ChannelUse]:
        for name in stretch.zone.channels:
            channel = self._errors.channels[name]
            if channel.quantity != "solar" and (mean := stretch.channel_mean(name)) is not None:
                yield ChannelUse(
                    name, mean, channel_error(channel, mean), is_error_assumed(channel)
                )


def _part(warm: float | None, cold: float | None, means: Means) -> float | None:
    return None if warm is None or cold is None else float(resistance(warm - cold, means.flux))


def _scatter(by_period: Sequence[float | None]) -> float | None:
    known = [r for r in by_period if r is not None]
    return stdev(known) if len(known) > 1 else None


def _moisture(sample: Sample) -> SampleMoisture:
    wet, dry = sample.wet - sample.tare, sample.dry - sample.tare
    return SampleMoisture(sample.name, wet, dry, moisture_content(wet, dry))
