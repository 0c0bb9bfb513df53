"""What the terminal and the protocol both show: validity, periods, resistances and verdicts."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from envelope.messages import Finding
from reduction.results import ElementResult, GroupResult, Outcome, Reduction, Subject, Verdict
from reports.columns import Column, numbers, serial_numbers, table_of
from reports.document import Block, Notice, Paragraph, Table
from reports.language import Translator
from reports.numbers import decimals, with_error
from reports.protocol.terms import brief, outcome_name


def record_fact(start: datetime, end: datetime, days: float, t: Translator) -> tuple[str, str]:
    return t("Record"), t("{start} to {end}, {days:.1f} days", start=start, end=end, days=days)


def validity(result: Reduction, t: Translator) -> Notice:
    if result.valid:
        return Notice(t("The test is valid by GOST 26254-84."))
    text = t("The test is NOT VALID by GOST 26254-84; see the findings. Its figures are a guide.")
    return Notice(text, alarm=True)


def compliance(result: Reduction, t: Translator) -> Notice:
    """A line for each element. An invalid test proves nothing, either way."""
    if not result.valid:
        return Notice(t("The test is not valid, so no statement of compliance is made."), True)
    failed = any(v.outcome == "not-met" for e in result.elements for v in e.verdicts)
    return Notice("\n".join(_compliance(element, t) for element in result.elements), failed)


def remarks(result: Reduction) -> list[Finding]:
    """The findings, without those that only repeat a verdict."""
    return [finding for finding in result.findings if not finding.code.startswith("verdict-")]


def periods_blocks(result: Reduction, caption: str, t: Translator) -> Iterator[Block]:
    if result.time_used:
        yield Paragraph(t(result.time_used))
    if periods := result.periods:
        columns = [
            serial_numbers(len(periods), t),
            Column(t("From"), [t.moment(period.start) for period in periods], "l"),
            Column(t("Until"), [t.moment(period.end) for period in periods], "l"),
            numbers(t("Days"), (period.days for period in periods), ".3g", t),
            numbers(t("Outside air, °C"), (period.air_outside for period in periods), ".1f", t),
        ]
        yield table_of(columns, caption)


def side_by_side(result: Reduction, caption: str, t: Translator) -> Table:
    """Each element as measured, as designed and as required."""
    rows: list[Sequence[str]] = []
    for element in result.elements:
        designed, field = element.designed, element.zones[0]
        compared = [
            (t("R_[0] of the clear field, m²·K/W"), with_error(field.r0, t), designed.r0, None),
            (
                t("Reduced R_[0]^[red], m²·K/W"),
                with_error(element.r0_reduced, t),
                designed.r0_reduced,
                designed.required,
            ),
        ]
        if len(element.zones) > 1:
            homogeneity = t.number(element.homogeneity, ".2f")
            compared.append((t("Homogeneity factor r"), homogeneity, None, designed.homogeneity))
        rows.append([element.name])
        rows += [(name, x, t.number(a, ".2f"), t.number(b, ".2f")) for name, x, a, b in compared]
    return Table(
        [t("Quantity"), t("Measured"), t("Designed"), t("Required")], rows, "Lrrr", caption
    )


def groups_table(groups: Sequence[GroupResult], t: Translator) -> Table:
    specs = [f".{decimals(group.r0_reduced)}f" for group in groups]
    ranges = [
        f"{t.number(group.least, spec)} – {t.number(group.greatest, spec)}"
        for group, spec in zip(groups, specs, strict=True)
    ]
    columns = [
        Column(t("Group of like elements"), [group.name for group in groups], "L"),
        Column(t("Elements"), [", ".join(map(brief, group.elements)) for group in groups], "L"),
        Column(t("Mean R_[0]^[red]"), [with_error(group.r0_reduced, t) for group in groups]),
        Column(t("Spread"), ranges),
    ]
    return table_of(columns, t("Like elements together, m²·K/W"))


def verdicts_table(element: ElementResult, caption: str, t: Translator) -> Table:
    """Of the surface points it shows the coldest, and any other that does not comply."""
    points = [verdict for verdict in element.verdicts if verdict.subject == "dew-point"]
    coldest = min(points, key=lambda verdict: verdict.measured.value, default=None)
    shown = [
        verdict
        for verdict in element.verdicts
        if verdict.subject != "dew-point" or verdict is coldest or verdict.outcome != "met"
    ]
    columns = [
        Column(t("Check"), [_checked(verdict, t) for verdict in shown], "L"),
        Column(t("Clause"), [verdict.clause for verdict in shown], "l"),
        Column(t("Measured"), [with_error(verdict.measured, t) for verdict in shown]),
        Column(t("Limit"), [_limit(verdict, t) for verdict in shown]),
        Column(t("Verdict"), [outcome_name(verdict.outcome, t) for verdict in shown], "l"),
    ]
    return table_of(columns, caption)


def undecided_note(result: Reduction, t: Translator) -> Iterator[Block]:
    if any(v.outcome == "within-error" for e in result.elements for v in e.verdicts):
        text = t(
            "Undecided: the limit lies within the error of the measurement, so the test neither "
            "confirms nor refutes compliance."
        )
        yield Paragraph(text, small=True)


def _compliance(element: ElementResult, t: Translator) -> str:
    checks: dict[Subject, str] = {
        "r0-design": t("the design resistance of the clear field"),
        "r0-reduced-design": t("the design reduced resistance"),
        "r0-required": t("the required reduced resistance"),
        "homogeneity": t("the homogeneity factor"),
        "dew-point": t("the inner surface's temperature"),
        "reference": t("the reference panel's resistance"),
    }

    def having(outcome: Outcome) -> list[str]:
        found = {verdict.subject for verdict in element.verdicts if verdict.outcome == outcome}
        return [text for subject, text in checks.items() if subject in found]

    name = element.name
    if failed := having("not-met"):
        return t("{name} does not comply as to {checks}.", name=name, checks=failed)
    if undecided := having("within-error"):
        return t(
            "{name}: within the error of the test, compliance is undecided as to {checks}.",
            name=name,
            checks=undecided,
        )
    if met := having("met"):
        return t("{name} complies as to {checks}.", name=name, checks=met)
    return t("{name}: compliance is not assessed, as no limits are given.", name=name)


def _checked(verdict: Verdict, t: Translator) -> str:
    if verdict.subject == "dew-point":
        return t(
            "Surface at design conditions against the dew point, °C ({zone}; {channel})",
            zone=brief(verdict.zone or ""),
            channel=brief(verdict.channel or ""),
        )
    if verdict.subject == "homogeneity":
        return t(verdict.label)
    return f"{t(verdict.label)}, {t('m²·K/W')}"


def _limit(verdict: Verdict, t: Translator) -> str:
    places = max(decimals(verdict.measured), 1 if verdict.subject == "dew-point" else 2)
    limit = t.number(verdict.limit, f".{places}f")
    return limit if verdict.subject == "reference" else f"≥ {limit}"
