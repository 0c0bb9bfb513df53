"""The average method of ISO 9869-1, 7.1, over whole days counted back from the record's end."""

from collections.abc import Iterator

import numpy as np

from envelope.messages import Finding, Message
from reduction.chosen import KEEP_MEASURING
from reduction.early.fit import Fit
from reduction.early.nights import night_rule
from reduction.early.results import Average, Criterion, Curve
from reduction.early.storage import agreement, correct, stored_share
from reduction.early.subject import Subject, spread_percent
from reduction.record import DAY, HOUR
from reduction.results import Means
from reduction.uncertainty import Measured

CLAUSE = "ISO 9869-1"
_LEAST_DAYS = 3
_LEAST_COVERAGE = 7 / 8
_LEAST_OF_LAST_DAY = 12 * HOUR
_RUNNING_POINTS = 500


def average_method(subject: Subject, fit: Fit | None) -> Average:
    """Without layers, `fit` says how much heat the wall stores and whether it is light."""
    balance = subject.balance(subject.during(0, subject.days))
    wall = subject.layers or fit
    stored = _stored_percent(subject, balance.means, fit) if balance else None
    criteria = [
        _check_duration(subject),
        *_check_agreement(subject),
        _check_stored(subject, stored),
    ]
    converged = all(criterion.met for criterion in criteria)
    correction = night = None
    if subject.layers and (corrected := correct(subject, subject.layers)):
        correction, acceptance = corrected
        criteria += acceptance
    if wall and wall.capacity < subject.limits.light_capacity:
        night, on_nights = night_rule(subject)
        criteria.append(on_nights)
    r = Measured.of(balance.r0) if balance else None
    running = _running(subject, r.value) if r else None
    return Average(r, converged, subject.days, tuple(criteria), stored, correction, night, running)


def check_average(subject: Subject, average: Average) -> Iterator[Finding]:
    if average.r is None:
        message = Message(
            "the average method needs at least one whole day over which heat flows from the "
            "warmer side to the colder."
        )
        yield subject.finding("no-average", "warning", CLAUSE, message)
        return
    if not average.converged:
        message = Message("the average has not converged.")
        yield subject.finding("not-converged", "warning", CLAUSE, message, KEEP_MEASURING)
    stored = average.stored_percent or 0.0
    if abs(stored) > subject.limits.stored_percent:
        too_low = Message(
            "the plain average is biased by stored heat, with R about {percent:.0f} % too low.",
            percent=stored,
        )
        too_high = Message(
            "the plain average is biased by stored heat, with R about {percent:.0f} % too high.",
            percent=-stored,
        )
        message = too_low if stored > 0 else too_high
        yield subject.finding("stored-heat", "warning", CLAUSE, message)


def _stored_percent(subject: Subject, means: Means, fit: Fit | None) -> float | None:
    wall = subject.layers or fit
    if not wall or (share := stored_share(subject, wall.factors, 0, subject.days)) is None:
        return None
    if (
        fit
        and wall is fit
        and fit.capacity >= subject.limits.light_capacity
        and means.flux_measured
    ):
        # Daily means miss the heat stored in the first and last hours and before; the fit sees it.
        plain = (means.air_inside - means.air_outside) / means.flux_measured
        if abs(plain - fit.resistance) > fit.half_width:
            share = 1 - plain / fit.resistance
    return 100 * share


def _check_duration(subject: Subject) -> Criterion:
    stretch = subject.during(0, subject.days)
    read = subject.zone.weights[stretch.moments].sum()
    message = Message(
        "Whole days: {days}, of at least {least}.", days=subject.days, least=_LEAST_DAYS
    )
    if subject.days >= _LEAST_DAYS and read < _LEAST_COVERAGE * _LEAST_DAYS * DAY:
        message = Message(
            "Without its gaps the record lasts {hours:.0f} h, of at least {least} h.",
            hours=read / HOUR,
            least=24 * _LEAST_DAYS,
        )
        return Criterion("iso-9869-1", "duration", False, message)
    return Criterion("iso-9869-1", "duration", subject.days >= _LEAST_DAYS, message)


def _check_agreement(subject: Subject) -> Iterator[Criterion]:
    days, limit = subject.days, subject.limits.agreement_percent
    part = 2 * days // 3

    def apart(*spans: tuple[int, int]) -> float | None:
        return spread_percent([subject.resistance(subject.during(*span)) for span in spans])

    # A day with hardly a reading cannot move R, so its agreement would prove nothing.
    was_read = (
        subject.zone.weights[subject.during(days - 1, days).moments].sum() >= _LEAST_OF_LAST_DAY
    )
    what = Message("R now and R a day earlier")
    yield agreement(
        "day-earlier", what, apart((0, days), (0, days - 1)) if was_read else None, limit
    )
    what = Message("R over the last and over the first two thirds")
    yield agreement("two-thirds", what, apart((days - part, days), (0, part)), limit)


def _check_stored(subject: Subject, percent: float | None) -> Criterion:
    if percent is None:
        message = Message(
            "The change of stored heat is not known: that takes two whole days, and either the "
            "layers or a dynamic fit."
        )
        return Criterion("iso-9869-1", "stored-heat", None, message)
    limit = subject.limits.stored_percent
    message = Message(
        "Stored heat changed by {percent:.1f} % of the heat that passed, with {limit:g} % allowed.",
        percent=abs(percent),
        limit=limit,
    )
    return Criterion("iso-9869-1", "stored-heat", abs(percent) <= limit, message)


def _running(subject: Subject, final: float) -> Curve:
    """R from the start of the first whole day to each moment."""
    stretch = subject.during(0, subject.days)
    difference = stretch.values("air_inside") - stretch.values("air_outside")
    heat = np.cumsum(stretch.weights * stretch.values("flux"))
    ratios = np.cumsum(stretch.weights * difference) / np.where(heat == 0, np.nan, heat)
    # What the plate adds to the ratio is the same throughout.
    values = np.where(ratios > 0, ratios - (ratios[-1] - final), np.nan)
    shown = np.unique(np.linspace(0, len(values) - 1, _RUNNING_POINTS).astype(int))
    return Curve(subject.zone.times[stretch.moments][shown], values[shown])
