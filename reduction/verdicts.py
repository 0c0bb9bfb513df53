"""Measured values against designed and required ones. GOST 26254, 3.10, 6.10 and 6.11.

A verdict is on the construction, so it never makes a test invalid.
"""

from collections.abc import Iterator, Sequence

from envelope.messages import Finding, Message
from reduction.results import Designed, Outcome, Subject, Verdict, ZoneResult
from reduction.uncertainty import Measured

_ROUNDING = 1e-9


def outcome(measured: Measured, least: float) -> Outcome:
    """Met, or not, only where the whole error interval lies on one side of the limit."""
    if measured.value - measured.error >= least - _ROUNDING:
        return "met"
    return "not-met" if measured.value + measured.error < least else "within-error"


def resistance_verdicts(
    designed: Designed, field: Measured | None, reduced: Measured | None, ratio: Measured | None
) -> Iterator[Verdict]:
    """`field` is the clear field's R0, and `ratio` the homogeneity."""
    labels: dict[Subject, Message] = {
        "r0-design": Message("R₀ of the clear field against the design value"),
        "r0-reduced-design": Message("Reduced R₀ against the design value"),
        "r0-required": Message("Reduced R₀ against the required value"),
        "homogeneity": Message("Homogeneity factor against the least allowed"),
    }
    values = (field, reduced, reduced, ratio)
    limits = (designed.r0, designed.r0_reduced, designed.required, designed.homogeneity)
    for (subject, label), measured, limit in zip(labels.items(), values, limits, strict=True):
        if measured and limit:
            yield Verdict(subject, "6.10", outcome(measured, limit), measured, limit, label)


def dew_point_verdicts(zones: Sequence[ZoneResult], dew_point: float) -> Iterator[Verdict]:
    for zone in zones:
        for point in zone.points:
            if surface := point.at_design:
                label = Message(
                    "Inner surface at design conditions against the dew point: {zone}, {channel}",
                    zone=zone.name,
                    channel=point.channel,
                )
                found = outcome(surface, dew_point)
                yield Verdict(
                    "dew-point", "6.11", found, surface, dew_point, label, zone.name, point.channel
                )


def reference_verdict(measured: Measured, known: float) -> Verdict:
    """The chamber passes where the panel's known resistance lies within the error interval."""
    agrees = abs(measured.value - known) <= measured.error + _ROUNDING
    label = Message("Thermal resistance of the reference panel against its known value")
    return Verdict("reference", "3.10", "met" if agrees else "not-met", measured, known, label)


def verdict_findings(place: str, verdicts: Sequence[Verdict]) -> Iterator[Finding]:
    for verdict in verdicts:
        figures = Message(
            "{place}. {label}: {value:.2f} ± {error:.2f} against {limit:.2f}.",
            place=place,
            label=verdict.label,
            value=verdict.measured.value,
            error=verdict.measured.error,
            limit=verdict.limit,
        )
        if verdict.outcome == "not-met":
            message = Message("{figures} It is not met.", figures=figures)
            yield Finding("verdict-not-met", "warning", verdict.clause, message)
        elif verdict.outcome == "within-error":
            message = Message(
                "{figures} The error interval straddles the limit, so the test cannot decide.",
                figures=figures,
            )
            yield Finding("verdict-within-error", "warning", verdict.clause, message)


def note_missing_limits(place: str, designed: Designed) -> Iterator[Finding]:
    if designed.requirement:
        yield from designed.requirement.findings
    elif not (designed.r0 or designed.r0_reduced or designed.required):
        message = Message(
            "{place}: there is no design or required R₀ to compare with.", place=place
        )
        remedy = Message("Give layers, r0_design or r0_required, or a city in [design].")
        yield Finding("no-limit", "info", "6.10", message, remedy)
