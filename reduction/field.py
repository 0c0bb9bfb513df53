"""Which time of a field test goes into its result, and the rules on that. GOST 26254, 5.3, 6.4."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from envelope.messages import Finding, Message
from reduction.periods import STEADY_BAND, steady_periods
from reduction.record import DAY, Floats, Mask
from reduction.results import Period
from reduction.zone_record import ZoneRecord

LEAST_DAYS = 15
LIGHT_INERTIA = 1.5
_CLOCK_SLACK = 300.0  # seconds by which jitter may shorten a whole record
_WEATHER_CHANGE = 3.0  # K; twice the steady band


@dataclass(frozen=True)
class ChosenTime:
    """The periods of a result. With none, the whole record stands in for them."""

    periods: tuple[Period, ...]
    findings: tuple[Finding, ...]

    def mask(self, zone: ZoneRecord) -> Mask:
        if not self.periods:
            return np.ones(len(zone.times), dtype=bool)
        chosen: Mask = np.any([within(period, zone) for period in self.periods], axis=0)
        return chosen


def within(period: Period, zone: ZoneRecord) -> Mask:
    slot_starts = zone.calendar.edges[zone.slots]
    moments = np.maximum(zone.times, slot_starts)  # a reading taken early counts from its slot
    return (period.start.timestamp() <= moments) & (moments < period.end.timestamp())


def settling_days(inertia: float) -> float:
    """How long a wall of thermal inertia D takes to settle. 5.2."""
    waits = ((LIGHT_INERTIA, 1.5), (4, 4.0), (7, 7.0))
    return next((days for limit, days in waits if inertia <= limit), 7.5)


def choose_field_time(zones: Sequence[ZoneRecord], inertia: float) -> ChosenTime:
    """Steady periods common to the zones. A zone with no counted day does not block the rest."""
    working = [zone for zone in zones if zone.counted_days.any()] or zones
    counted = np.all([zone.counted_days for zone in working], axis=0)
    outdoor = np.mean([zone.daily_means("air_outside") for zone in working], axis=0)
    runs = steady_periods(np.where(counted, outdoor, np.nan), single_day=inertia <= LIGHT_INERTIA)
    calendar = zones[0].calendar
    periods = tuple(
        Period(calendar.midnight(run.start), calendar.midnight(run.stop), len(run), mean)
        for run in runs
        for mean in [float(outdoor[run.start : run.stop].mean())]
    )
    findings = [
        *check_duration(min(zone.duration for zone in working)),
        *check_steady_total(periods, inertia),
    ]
    for run, period in zip(runs, periods, strict=True):
        findings += check_days_before(period, outdoor[: run.start], inertia)
    return ChosenTime(periods, tuple(findings))


def check_duration(seconds: float) -> Iterator[Finding]:
    if seconds < LEAST_DAYS * DAY - _CLOCK_SLACK:
        message = Message(
            "The record is too short: it lasts {days:.1f} days, and a field test needs at least "
            "{least} days. Keep measuring.",
            days=np.floor(seconds / DAY * 10) / 10,  # 14.96 must not read as 15.0
            least=LEAST_DAYS,
        )
        yield Finding("record-too-short", "error", "5.3", message)


def check_steady_total(periods: Sequence[Period], inertia: float) -> Iterator[Finding]:
    least = 1 if inertia <= LIGHT_INERTIA else 3
    if not periods:
        message = Message(
            "There is no steady period: no run of whole days has its daily mean outdoor "
            "temperatures within ±{band:g} °C of their mean. The figures are means over the whole "
            "record. Keep measuring.",
            band=STEADY_BAND,
        )
        yield Finding("no-steady-period", "error", "6.4", message)
    elif (days := sum(period.days for period in periods)) < least:
        message = Message(
            "The steady periods total {days:g} days, and this construction needs at least "
            "{least}. Keep measuring.",
            days=days,
            least=least,
        )
        yield Finding("periods-too-short", "error", "6.4", message)


def check_days_before(period: Period, earlier: Floats, inertia: float) -> Iterator[Finding]:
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
