"""`[[periods]]`, which replace the search. GOST 26254, 6.4."""

from collections.abc import Callable, Iterable, Sequence

from description.test import Description
from envelope.messages import Finding, InputError, Message
from reduction.chosen import ChosenTime, period_of
from reduction.results import Period
from reduction.zone_record import ZoneRecord


def choose_by_hand(
    description: Description,
    zones: Sequence[ZoneRecord],
    check: Callable[[Sequence[Period]], Iterable[Finding]],
) -> ChosenTime:
    """`check` holds the periods that have readings to the rules of this kind of test."""
    spans = sorted(period.span(description.test.zone) for period in description.periods)
    found = {start: period_of(start, end, zones) for start, end in spans}
    periods = tuple(period for period in found.values() if period)
    if not periods:
        raise InputError(
            "no good readings lie in any of the [[periods]]. Check their dates, or remove them."
        )
    findings = [
        Finding("periods-by-hand", "info", "6.4", Message("The periods were chosen by hand.")),
        *check(periods),
    ]
    if empty := [start for start, period in found.items() if not period]:
        message = Message(
            "Periods left out for having no good readings begin at: {starts}.", starts=empty
        )
        remedy = Message("Check their dates.")
        findings.append(Finding("period-empty", "warning", "6.4", message, remedy))
    return ChosenTime(periods, tuple(findings), "by-hand")
