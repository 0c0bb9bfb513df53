"""Which time of a field test goes into its result, and the rules on that. GOST 26254, 5.3, 6.4."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import timedelta
from itertools import groupby

import numpy as np

from envelope.messages import Finding, Message
from reduction.chosen import CLOCK_SLACK, KEEP_MEASURING, ChosenTime, between, floored
from reduction.days import SLOTS_A_DAY, SLOTS_TO_COUNT
from reduction.inertia import LIGHT_INERTIA, least_steady_days, settling_days
from reduction.periods import STEADY_BAND, is_steady, steady_periods
from reduction.record import DAY, Floats, Mask
from reduction.results import Period
from reduction.zone_record import ZoneRecord, binned_means, working_zones

LEAST_DAYS = 15
_LEAST_COUNTED_DAYS = 10  # two thirds of them; the standard gives no such figure
_WEATHER_CHANGE = 3.0  # K; twice the steady band


def choose_field_time(zones: Sequence[ZoneRecord], inertia: float) -> ChosenTime:
    """Steady periods common to the zones. A zone with no counted day does not block the rest."""
    working = working_zones(zones)
    outdoor = _daily_outdoor(working)
    by_element = np.column_stack([_daily_outdoor(own) for own in _by_element(working)])
    by_element[~_counted_days(working)] = np.nan
    runs = steady_periods(by_element, single_day=inertia <= LIGHT_INERTIA)
    calendar = zones[0].calendar
    periods = tuple(
        Period(calendar.midnight(run.start), calendar.midnight(run.stop), len(run), mean)
        for run in runs
        for mean in [float(outdoor[run.start : run.stop].mean())]
    )
    findings = [*_check_record(working, periods, outdoor, inertia)]
    if not periods:
        return ChosenTime((), (*findings, _no_steady_period()), "whole-record")
    findings += _check_steady_total(sum(period.days for period in periods), inertia)
    return ChosenTime(periods, tuple(findings), "steady")


def check_field_periods(
    periods: Sequence[Period], zones: Sequence[ZoneRecord], inertia: float
) -> Iterator[Finding]:
    """Periods chosen by hand answer to the same rules as those found."""
    working = working_zones(zones)
    yield from _check_record(working, periods, _daily_outdoor(working), inertia)
    total = 0.0
    for period in periods:
        days = _DaysOfPeriod.of(period, working)
        for own in _by_element(working):
            yield from _check_steady(period, _DaysOfPeriod.of(period, own).outdoor)
        yield from _check_whole_days(period, days)
        if len(days.outdoor) < 2 and inertia > LIGHT_INERTIA:
            yield _unproven(period)
        else:
            total += days.counted
    yield from _check_steady_total(total, inertia)


def _check_duration(zones: Sequence[ZoneRecord]) -> Iterator[Finding]:
    """An outage costs nothing, but a stray late reading does not make a short record long."""
    seconds = min(zone.duration for zone in zones)
    if seconds < LEAST_DAYS * DAY - CLOCK_SLACK:
        message = Message(
            "The record is too short: it lasts {days:.1f} days, and a field test needs at least "
            "{least} days.",
            days=floored(seconds / DAY),
            least=LEAST_DAYS,
        )
    elif (counted := int(_counted_days(zones).sum())) < _LEAST_COUNTED_DAYS:
        message = Message(
            "The record has too few full days: {counted} with good readings in 7 of their 8 "
            "slots, and a field test of {days} days needs at least {least}.",
            counted=counted,
            days=LEAST_DAYS,
            least=_LEAST_COUNTED_DAYS,
        )
    else:
        return
    yield Finding("record-too-short", "error", "5.3", message, KEEP_MEASURING)


def _check_steady_total(days: float, inertia: float) -> Iterator[Finding]:
    if days < (least := least_steady_days(inertia)) - CLOCK_SLACK / DAY:
        message = Message(
            "The steady periods total {days:g} days, and this construction needs at least {least}.",
            days=floored(days),
            least=least,
        )
        yield Finding("periods-too-short", "error", "6.4", message, KEEP_MEASURING)


def _check_days_before(period: Period, earlier: Floats, inertia: float) -> Iterator[Finding]:
    """`earlier` holds the daily outdoor means up to the period."""
    recent = earlier[-int(np.ceil(settling_days(inertia))) :]
    recent = recent[~np.isnan(recent)]
    if len(recent) and abs(recent.mean() - period.air_outside) > _WEATHER_CHANGE:
        message = Message(
            "Before the period from {start} it was {before:.1f} °C outdoors, against "
            "{during:.1f} °C during it. Heat stored in the wall may tilt that period's result.",
            start=period.start.date(),
            before=float(recent.mean()),
            during=period.air_outside,
        )
        yield Finding("unsettled-start", "warning", "5.3", message)


def _by_element(zones: Sequence[ZoneRecord]) -> list[list[ZoneRecord]]:
    """Each element's outside air must be steady by itself: a basement's would calm a mean."""
    return [list(own) for _, own in groupby(zones, lambda zone: zone.element)]


def _counted_days(zones: Sequence[ZoneRecord]) -> Mask:
    counted: Mask = np.all([zone.counted_days for zone in zones], axis=0)
    return counted


def _daily_outdoor(zones: Sequence[ZoneRecord]) -> Floats:
    outdoor: Floats = np.mean([zone.daily_means("air_outside") for zone in zones], axis=0)
    return outdoor


def _check_record(
    zones: Sequence[ZoneRecord], periods: Sequence[Period], outdoor: Floats, inertia: float
) -> Iterator[Finding]:
    yield from _check_duration(zones)
    for period in periods:
        day = max(0, (period.start.date() - zones[0].calendar.first).days)
        yield from _check_days_before(period, outdoor[:day], inertia)


def _no_steady_period() -> Finding:
    message = Message(
        "There is no steady period: no run of whole days has its daily mean outdoor temperatures "
        "within ±{band:g} °C of their mean. The figures are means over the whole record.",
        band=STEADY_BAND,
    )
    return Finding("no-steady-period", "error", "6.4", message, KEEP_MEASURING)


@dataclass(frozen=True, eq=False)
class _DaysOfPeriod:
    """A period cut into days from its own start; the last may be a part of one."""

    length: float
    counted: float
    outdoor: Floats  # the means of the whole days that count

    @classmethod
    def of(cls, period: Period, zones: Sequence[ZoneRecord]) -> "_DaysOfPeriod":
        length = (period.end - period.start) / timedelta(days=1)  # along the wall clock
        count = int(np.ceil(length))
        shares = (length - np.arange(count)).clip(max=1)
        slots = range(count * SLOTS_A_DAY)
        edges = [(period.start + timedelta(hours=3 * n)).timestamp() for n in slots]
        needed = np.ceil(shares * SLOTS_TO_COUNT)
        counts, outdoor = np.ones(count, dtype=bool), np.zeros(count)
        for zone in zones:
            stretch = zone.during(between(period.start, period.end, zone.moments))
            taken = np.searchsorted(edges, zone.moments[stretch.moments], "right") - 1
            filled = np.bincount(taken, minlength=len(slots)).reshape(count, -1) > 0
            counts &= filled.sum(axis=1) >= needed
            days, weights = taken // SLOTS_A_DAY, zone.weights[stretch.moments]
            outdoor += binned_means(stretch.values("air_outside"), days, weights, count)
        whole = counts & (shares >= SLOTS_TO_COUNT / SLOTS_A_DAY)
        return cls(length, float(shares[counts].sum()), outdoor[whole] / len(zones))


def _check_steady(period: Period, outdoor: Floats) -> Iterator[Finding]:
    if len(outdoor) and not is_steady(outdoor):
        message = Message(
            "The period from {start} is not steady: its daily mean outdoor temperatures run from "
            "{least:.1f} to {greatest:.1f} °C, beyond ±{band:g} °C of their mean.",
            start=period.start,
            least=float(outdoor.min()),
            greatest=float(outdoor.max()),
            band=STEADY_BAND,
        )
        remedy = Message("Shorten it, or remove [[periods]].")
        yield Finding("period-not-steady", "error", "6.4", message, remedy)


def _check_whole_days(period: Period, days: _DaysOfPeriod) -> Iterator[Finding]:
    if abs(days.length - round(days.length)) * DAY > CLOCK_SLACK:
        message = Message(
            "The period from {start} is not a whole number of days, so the daily swing of the "
            "weather may tilt its result.",
            start=period.start,
        )
        yield Finding("period-not-whole-days", "warning", "6.4", message)
    if days.length - days.counted > CLOCK_SLACK / DAY:
        message = Message(
            "Of the period from {start}, only {counted:g} of {length:g} days have good readings "
            "in 7 of their 8 slots. The rest do not count towards the total.",
            start=period.start,
            counted=floored(days.counted),
            length=round(days.length, 1),
        )
        yield Finding("period-incomplete", "warning", "5.6", message)


def _unproven(period: Period) -> Finding:
    message = Message(
        "The period from {start} has fewer than two whole days, so nothing shows that it is "
        "steady. It does not count towards the total.",
        start=period.start,
    )
    return Finding("period-unproven", "warning", "6.4", message)
