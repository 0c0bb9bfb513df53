"""Which time of a chamber test goes into its result, and the rules on that. GOST 26254, 5.2."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime
from functools import partial

import numpy as np

from description.conditions import Chamber
from description.moments import to_datetime
from description.test import Description
from envelope.messages import Finding, Message
from reduction.by_hand import choose_by_hand
from reduction.chosen import CLOCK_SLACK, KEEP_MEASURING, ChosenTime, between, floored, period_of
from reduction.inertia import settling_days
from reduction.record import DAY, Record
from reduction.results import ChamberRun, Controlled, Excursion, Period
from reduction.set_points import Held, settling_moment
from reduction.surroundings import observe, surrounding_series
from reduction.zone_record import Stretch, ZoneRecord

LEAST_READINGS = 10
LEAST_MEASURING_DAYS = 1
_STEADY_DRIFT = 5.0  # %


def choose_chamber_time(
    description: Description, record: Record, zones: Sequence[ZoneRecord], inertia: float
) -> tuple[ChosenTime, ChamberRun]:
    """All the readings after the wait, or the periods given by hand."""
    chamber, wait = description.chamber, settling_days(inertia)
    assert chamber is not None
    held = [
        Held(quantity, set_point, series, zones[0].calendar)
        for quantity, set_point in _set_points(chamber).items()
        if len((series := surrounding_series(description, record, quantity)).times)
    ]
    stated = to_datetime(chamber.settled, record.zone).timestamp() if chamber.settled else None
    settled = settling_moment(held, wait * DAY, stated)
    ready = None if settled is None else record.local(settled + wait * DAY)
    if description.periods:
        time = choose_by_hand(description, zones, partial(_check_after_wait, ready))
    else:
        time = _after_wait(ready, zones, record)
    excursions = [] if settled is None else [e for one in held for e in one.excursions(settled)]
    readings, seconds = _least_measured(time, zones)
    run = ChamberRun(
        inside=chamber.inside,
        outside=chamber.outside,
        humidity_inside=chamber.humidity_inside,
        humidity_outside=chamber.humidity_outside,
        settled=None if settled is None else record.local(settled),
        wait_days=wait,
        ready=ready,
        readings=readings,
        excursions=tuple(sorted(excursions, key=lambda excursion: excursion.start)),
        checked=chamber.checked,
    )
    findings = [*time.findings, *_check_wait(run, time), *_note_unseen(chamber, held, run, record)]
    if time.periods:
        findings += [*_check_measured(readings, seconds), *_check_drift(time, zones)]
    for one in held:
        if time.periods or settled is None:
            findings += _check_mean(one, time)
        findings += _check_excursions(one, excursions)
    return replace(time, findings=tuple(findings)), run


def _set_points(chamber: Chamber) -> dict[Controlled, float]:
    given: dict[Controlled, float | None] = {
        "air_inside": chamber.inside,
        "air_outside": chamber.outside,
        "humidity_inside": chamber.humidity_inside,
        "humidity_outside": chamber.humidity_outside,
    }
    return {quantity: value for quantity, value in given.items() if value is not None}


def _label(quantity: Controlled) -> Message:
    return {
        "air_inside": Message("The warm compartment's temperature"),
        "air_outside": Message("The cold compartment's temperature"),
        "humidity_inside": Message("The warm compartment's humidity"),
        "humidity_outside": Message("The cold compartment's humidity"),
    }[quantity]


def _after_wait(ready: datetime | None, zones: Sequence[ZoneRecord], record: Record) -> ChosenTime:
    goods = [(zone, good) for zone in zones if len(good := np.flatnonzero(zone.good))]
    first = min((zone.moments[good[0]] for zone, good in goods), default=record.span[0])
    end = max((zone.times[g[-1]] + zone.weights[g[-1]] for zone, g in goods), default=first)
    if ready and (period := period_of(max(ready, record.local(first)), record.local(end), zones)):
        return ChosenTime((period,), (), "after-wait")
    return ChosenTime((), (), "last-day", since=end - DAY)


def _least_measured(time: ChosenTime, zones: Sequence[ZoneRecord]) -> tuple[int, float]:
    """The readings and the seconds in the periods, of the working zone that has least."""
    measured = [
        (sum(len(part.moments) for part in parts), sum(part.duration for part in parts))
        for zone in zones
        for parts in [[zone.during(between(p.start, p.end, zone.moments)) for p in time.periods]]
    ]
    counts, seconds = zip(*([pair for pair in measured if pair[0]] or [(0, 0.0)]), strict=True)
    return min(counts), min(seconds)


def _check_wait(run: ChamberRun, time: ChosenTime) -> Iterator[Finding]:
    if run.settled is None:
        message = Message(
            "The chamber has not settled at its set points, {inside:g} and {outside:g} °C, to "
            "within ±1 °C and ±5 % of humidity.",
            inside=run.inside,
            outside=run.outside,
        )
        remedy = Message("Check its control, and the values in [chamber].")
        yield Finding("set-points-not-reached", "error", "5.1", message, remedy)
    elif not time.periods:
        message = Message(
            "The set points have held since {settled}, and this construction needs a wait of "
            "{wait:g} days. Readings count from {ready}.",
            settled=run.settled,
            wait=run.wait_days,
            ready=run.ready,
        )
        yield Finding("wait-not-over", "error", "5.2", message, KEEP_MEASURING)


def _check_after_wait(ready: datetime | None, periods: Sequence[Period]) -> Iterator[Finding]:
    if ready and periods[0].start.timestamp() < ready.timestamp() - CLOCK_SLACK:
        message = Message(
            "The period from {start} begins before the wait ends at {ready}.",
            start=periods[0].start,
            ready=ready,
        )
        remedy = Message("Start it later.")
        yield Finding("period-before-wait", "error", "5.2", message, remedy)


def _check_measured(readings: int, seconds: float) -> Iterator[Finding]:
    if readings < LEAST_READINGS or seconds < LEAST_MEASURING_DAYS * DAY - CLOCK_SLACK:
        message = Message(
            "Readings in the steady state: {count}, over {days:.1f} days. At least {least} are "
            "needed, over at least a day.",
            count=readings,
            days=floored(seconds / DAY),
            least=LEAST_READINGS,
        )
        yield Finding("too-few-readings", "error", "5.2", message, KEEP_MEASURING)


def _check_drift(time: ChosenTime, zones: Sequence[ZoneRecord]) -> Iterator[Finding]:
    """The wait is a least one: a wall that is heavier than described may still be cooling."""

    def transmittance(half: Stretch) -> float:
        difference = half.mean(half.values("air_inside") - half.values("air_outside"))
        return half.mean(half.values("flux")) / difference if difference else 0.0

    for zone in zones:
        used = zone.during(time.mask(zone)).moments
        if "flux" not in zone.roles or len(used) < LEAST_READINGS:
            continue
        first, second = (transmittance(Stretch(zone, half)) for half in np.array_split(used, 2))
        if first and abs(change := 100 * (second / first - 1)) > _STEADY_DRIFT:
            message = Message(
                "The flux of {names} changed by {change:+.0f} % between the two halves of the "
                "time used, so the state may not be steady.",
                names=zone.roles["flux"],
                change=change,
            )
            remedy = Message("Keep measuring, and choose a later period.")
            yield Finding("flux-drifts", "warning", "5.2", message, remedy)


def _check_mean(held: Held, time: ChosenTime) -> Iterator[Finding]:
    observed = observe(held.series, time, held.calendar)
    if observed and held.is_off(np.array(observed.mean)):
        message = Message(
            "{quantity} averaged {mean:.1f} over the time used, against a set point of "
            "{set_point:g} ± {tolerance:g}.",
            quantity=_label(held.quantity),
            mean=observed.mean,
            set_point=held.set_point,
            tolerance=held.tolerance,
        )
        remedy = Message("If the chamber was stopped, exclude that time.")
        yield Finding(
            "off-set-point", "error" if held.is_air else "warning", "5.1", message, remedy
        )


def _check_excursions(held: Held, excursions: Sequence[Excursion]) -> Iterator[Finding]:
    if own := [excursion for excursion in excursions if excursion.quantity == held.quantity]:
        worst = max(own, key=lambda excursion: abs(excursion.farthest - held.set_point))
        message = Message(
            "{quantity} left its set point of {set_point:g} ± {tolerance:g}. Excursions: {count}; "
            "the farthest, to {farthest:.1f}, began at {start}.",
            quantity=_label(held.quantity),
            set_point=held.set_point,
            tolerance=held.tolerance,
            count=len(own),
            farthest=worst.farthest,
            start=worst.start,
        )
        yield Finding("excursion", "warning", "5.1", message)


def _note_unseen(
    chamber: Chamber, held: Sequence[Held], run: ChamberRun, record: Record
) -> Iterator[Finding]:
    """What the description states and the readings cannot bear out."""
    for quantity in _set_points(chamber):
        if quantity not in [one.quantity for one in held]:
            message = Message(
                "{quantity} has a set point but no readings, so it is not checked.",
                quantity=_label(quantity),
            )
            yield Finding("set-point-unchecked", "warning", "5.1", message)
    if run.settled and run.settled.timestamp() < record.span[0]:
        message = Message(
            "The wait is counted from {settled}, as the description states. The readings begin "
            "later, at {start}.",
            settled=run.settled,
            start=record.local(record.span[0]),
        )
        yield Finding("wait-stated", "info", "5.2", message)
