"""Can I stop? The rules for ending a test, and how its estimates settled day by day."""

from collections.abc import Iterator, Sequence

import numpy as np

from envelope.messages import Finding, Message
from reduction.early.dynamic import WANTED_PERCENT, dynamic_result, fit_until
from reduction.early.fit import MISFIT_LIMIT, Fit
from reduction.early.results import Average, Criterion, DayEstimate, Dynamic, Progress, Standard
from reduction.early.subject import Subject
from reduction.record import DAY, HOUR

_LEAST_HOURS = 48
_MOST_ROWS = 15
_NO_RESULT = {"flux-sign", "no-temperature-difference", "no-readings", "plate-resistance"}


def gost_criteria(findings: Sequence[Finding], *, chamber: bool = False) -> list[Criterion]:
    """The rules that a result's findings show to be met, then every violation in its own words."""
    by_kind = (
        {
            ("set-points-not-reached", "off-set-point"): Message("The set points are held."),
            ("wait-not-over", "set-points-not-reached"): Message("The wait is over."),
            ("too-few-readings", "wait-not-over", "set-points-not-reached"): Message(
                "There are enough readings after the wait."
            ),
        }
        if chamber
        else {
            ("record-too-short",): Message("The record lasts at least 15 days."),
            ("periods-too-short", "no-steady-period", "period-not-steady"): Message(
                "The steady periods are long enough."
            ),
        }
    )
    rules = {**by_kind, ("error-too-large", "no-resistance"): Message("The error is within 15 %.")}
    violations = [finding for finding in findings if finding.severity == "error"]
    broken = {finding.code for finding in violations}
    if broken & _NO_RESULT:
        broken.add("no-resistance")
    return [
        *(
            Criterion("gost-26254", codes[0], True, message)
            for codes, message in rules.items()
            if broken.isdisjoint(codes)
        ),
        *(Criterion("gost-26254", each.code, False, each.text) for each in violations),
    ]


def assess_progress(
    subject: Subject,
    by_gost: Sequence[Criterion],
    average: Average,
    dynamic: Dynamic,
    fit: Fit | None,
    *,
    daily: bool,
) -> Progress:
    """`daily` fits the record again as it stood at the end of each day."""
    by_fit = list(_fit_criteria(dynamic, fit))
    corrected = average.corrected and average.corrected.accepted
    by_nights = average.night and average.night.converged
    can_stop: dict[Standard, bool] = {
        "gost-26254": all(criterion.met for criterion in by_gost),
        "iso-9869-1": bool(average.converged or corrected or by_nights),
        "dynamic": all(criterion.met for criterion in by_fit),
    }
    history = tuple(_history(subject, dynamic, daily))
    return Progress(can_stop, (*by_gost, *average.criteria, *by_fit), history)


def _fit_criteria(dynamic: Dynamic, fit: Fit | None) -> Iterator[Criterion]:
    if fit is None:
        yield Criterion("dynamic", "fit", False, Message("There are too few readings for a fit."))
        return
    hours = round(dynamic.steps * fit.evidence.steps.length / HOUR)
    message = Message(
        "Hours fitted: {hours}, of at least {least}.", hours=hours, least=_LEAST_HOURS
    )
    # Two days of readings span one interval less than two days.
    enough = hours + fit.evidence.steps.length / HOUR >= _LEAST_HOURS
    yield Criterion("dynamic", "fit-duration", enough, message)
    message = Message(
        "The model leaves {percent:.1f} % of the flux unexplained, with {limit:g} % allowed.",
        percent=100 * fit.misfit,
        limit=100 * MISFIT_LIMIT,
    )
    yield Criterion("dynamic", "model-fits", fit.misfit <= MISFIT_LIMIT, message)
    percent = 100 * fit.half_width / (dynamic.r.value if dynamic.r else fit.resistance)
    message = Message(
        "The fit's 95 % interval is ±{percent:.1f} %, with ±{limit:g} % wanted.",
        percent=percent,
        limit=WANTED_PERCENT,
    )
    yield Criterion("dynamic", "fit-interval", percent <= WANTED_PERCENT, message)


def _history(subject: Subject, final: Dynamic, daily: bool) -> Iterator[DayEstimate]:
    """At the ends of the average's whole days, so that the last row is the result itself."""
    ends = np.linspace(subject.days, 1, min(subject.days, _MOST_ROWS)).round()
    for day in ends[::-1].astype(int).tolist():
        end = subject.start + day * DAY
        dynamic = final
        if day < subject.days:
            dynamic = dynamic_result(subject, fit_until(subject, end) if daily else None)
        yield DayEstimate(
            subject.local(end),
            day,
            subject.resistance(subject.during(0, day)),
            dynamic.r.value if dynamic.r else None,
            dynamic.fit_error,
        )
