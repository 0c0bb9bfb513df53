"""A test's description to its plan."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from description.channels import Channel
from description.design import Design
from description.elements import Element
from description.test import Description
from envelope.conditions import EXCHANGES, Conditions
from envelope.messages import Finding, InputError
from reduction import chamber, field
from reduction.designed import designed
from reduction.inertia import (
    governing_inertia,
    least_steady_days,
    note_assumed_inertia,
    settling_days,
)
from reduction.plan import rules
from reduction.plan.results import Duration, ElementPlan, OutsideRange, Plan, Weather, ZonePlan
from reduction.plan.trial import COLDEST, Trial
from reduction.record import DAY
from reduction.rules import (
    GREATEST_ERROR,
    by_severity,
    is_held_to_limit,
    note_assumed_errors,
    require_elements,
)
from reduction.zone import NoResistanceError

_HEATING = 8.0  # °C, the mean outdoors at which the heating season begins


@dataclass(frozen=True)
class Wishes:
    """What overrides the description. `error` is the greatest to accept, in percent."""

    r0: float | None = None
    inside: float | None = None
    outside: float | None = None
    error: float | None = None

    def __post_init__(self) -> None:
        for flag, value, least, most in (
            ("--r0", self.r0, 0.1, 100.0),
            ("--inside", self.inside, -20.0, 100.0),
            ("--outside", self.outside, COLDEST, 50.0),
            ("--error", self.error, 0.1, GREATEST_ERROR),
        ):
            if value is not None and not least <= value <= most:
                raise InputError(
                    "{flag} is {value:g}. It must be from {least:g} to {most:g}.",
                    flag=flag,
                    value=value,
                    least=least,
                    most=most,
                )


def plan_test(description: Description, wishes: Wishes) -> Plan:
    require_elements(description)
    design = description.design
    conditions = (design or Design()).conditions
    weather = _weather(description, conditions, wishes)
    limit = wishes.error or GREATEST_ERROR
    planner = _Planner(description.channels, limit, weather, _frost(conditions, weather), [])
    elements = [
        planner.element(e, _design_r0(e, design, wishes), e.thermal_inertia(design))
        for e in description.elements
    ]
    findings = [*planner.findings, *_notes(description, conditions, wishes)]
    suitable, remarks = _common_range([z for e in elements for z in e.parts if z.binding], limit)
    findings += [*remarks, *rules.check_climate(suitable, weather)]
    findings += rules.check_difference(suitable, weather)
    return Plan(
        name=description.test.name,
        kind=description.test.kind,
        feasible=not any(finding.severity == "error" for finding in findings),
        error_limit=limit,
        expected=weather,
        outside_range=suitable,
        months=_months(conditions, suitable) if description.test.kind == "field" else None,
        duration=_duration(description),
        elements=tuple(elements),
        findings=by_severity(*findings),
    )


@dataclass(frozen=True)
class _Planner:
    """Plans elements for one weather and gathers their findings."""

    channels: Mapping[str, Channel]
    limit: float
    weather: Weather
    frost: float | None
    findings: list[Finding]

    def element(self, element: Element, r0: float, inertia: float | None) -> ElementPlan:
        whole = Trial(element, element.zones, self.channels, r0, self.weather.inside)
        zones = []
        for zone in element.zones:
            trial = replace(whole, zones=(zone,))
            zones.append(self._part(trial, binding=is_held_to_limit(element, zone)))
            self._check(trial, zones[-1])
        reduced = self._part(whole, binding=True) if len(zones) > 1 else None
        # The whole is never worse than its worst zone, so it need only answer for the others.
        if reduced and not all(zone.binding for zone in zones):
            self._check(whole, reduced)
        self.findings.extend(rules.note_element(element))
        return ElementPlan(element.name, r0, inertia, tuple(zones), reduced)

    def _part(self, trial: Trial, *, binding: bool) -> ZonePlan:
        outside = self.weather.outside
        try:
            return ZonePlan(
                trial.name,
                binding,
                trial.warmest(self.limit),
                trial.coldest(),
                None if outside is None else trial.at(outside),
                trial.curve(),
            )
        except NoResistanceError as problem:
            raise problem.finding(trial.place).as_error() from None

    def _check(self, trial: Trial, part: ZonePlan) -> None:
        if part.binding:
            out_of_reach = list(rules.check_reach(trial, part, self.limit, self.frost))
            expected = rules.check_expected(trial, part, self.limit, self.weather)
            self.findings.extend(out_of_reach or expected)


def _design_r0(element: Element, design: Design | None, wishes: Wishes) -> float:
    figures = designed(element, design)
    r0 = wishes.r0 or figures.r0 or figures.r0_reduced
    if r0 is None:
        raise InputError(
            "the design resistance of '{name}' is not known. Give it r0_design or "
            "[[elements.layers]], or pass --r0.",
            name=element.name,
        )
    exchange = EXCHANGES[element.kind]
    if r0 <= (surfaces := 1 / exchange.inside + 1 / exchange.outside):
        raise InputError(
            "the design resistance of '{name}', {r0:g} m²·K/W, is less than the {surfaces:.2f} of "
            "its two surfaces alone. Give R₀ from air to air.",
            name=element.name,
            r0=r0,
            surfaces=surfaces,
        )
    return r0


def _weather(description: Description, conditions: Conditions, wishes: Wishes) -> Weather:
    set_points = description.chamber
    inside = set_points.inside if set_points else conditions.inside
    inside = inside if wishes.inside is None else wishes.inside
    if wishes.outside is not None:
        weather = Weather(inside, wishes.outside, "given")
    elif set_points:
        weather = Weather(inside, set_points.outside, "chamber")
    elif conditions.months:
        weather = Weather(inside, min(conditions.months.temperatures), "coldest-month")
    elif conditions.heating:
        weather = Weather(inside, conditions.heating.temperature, "heating-period")
    else:
        weather = Weather(
            inside, conditions.outside, None if conditions.outside is None else "design"
        )
    if weather.outside is not None and weather.outside >= inside:
        raise InputError(
            "the outside air, {outside:g} °C, must be colder than the inside air, {inside:g} °C. "
            "Check the signs.",
            outside=weather.outside,
            inside=inside,
        )
    return weather


def _frost(conditions: Conditions, weather: Weather) -> float | None:
    """The coldest five days of the design climate, unless colder air is expected."""
    if weather.basis == "chamber" or conditions.outside is None or weather.outside is None:
        return None
    return min(conditions.outside, weather.outside)


def _common_range(
    zones: Sequence[ZonePlan], limit: float
) -> tuple[OutsideRange | None, list[Finding]]:
    warm_ends = [zone.warmest.outside for zone in zones if zone.warmest]
    if len(warm_ends) < len(zones):
        return None, []
    coldest = max((zone.coldest.outside for zone in zones if zone.coldest), default=None)
    findings = list(rules.check_overlap(min(warm_ends), coldest, limit))
    return None if findings else OutsideRange(min(warm_ends), coldest), findings


def _months(conditions: Conditions, suitable: OutsideRange | None) -> tuple[int, ...] | None:
    """Only months of the heating season count, since the standard is for winter (1.4)."""
    if conditions.months is None:
        return None
    means = enumerate(conditions.months.temperatures, 1)
    return tuple(m for m, mean in means if suitable and suitable.holds(mean) and mean <= _HEATING)


def _duration(description: Description) -> Duration:
    inertia, interval = governing_inertia(description), description.test.interval_seconds
    settling = settling_days(inertia)
    if description.test.kind == "field":
        readings = math.ceil(field.LEAST_DAYS * DAY / interval)
        return Duration(field.LEAST_DAYS, settling, least_steady_days(inertia), readings)
    readings = max(chamber.LEAST_READINGS, math.ceil(chamber.LEAST_MEASURING_DAYS * DAY / interval))
    measuring = readings * interval / DAY
    return Duration(settling + measuring, settling, measuring, readings)


def _notes(description: Description, conditions: Conditions, wishes: Wishes) -> Iterator[Finding]:
    roles = ("flux", "air_inside", "air_outside", "surface_inside")
    used = [n for _, zone in description.zones() for role in roles for n in getattr(zone, role)]
    yield from note_assumed_errors({name: description.channels[name] for name in used})
    yield from note_assumed_inertia(description)
    if wishes.inside is None and not description.chamber and "inside" in conditions.assumed:
        yield rules.note_inside(conditions.inside)
