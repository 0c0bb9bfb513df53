"""The result of `plan`."""

from collections.abc import Iterator

from babel.dates import get_month_names

from reduction.periods import STEADY_BAND
from reduction.plan.results import ElementPlan, Outcome, Plan
from reports.document import Block, Document, Facts, Heading, Notice, Paragraph, Table
from reports.findings import findings_section
from reports.language import Translator
from reports.numbers import with_error
from reports.preparation.plan_plot import error_plot


def plan_document(plan: Plan, t: Translator, footer: str = "") -> Document:
    blocks: list[Block] = [
        _verdict(plan, t),
        Facts(list(_weather(plan, t))),
        *findings_section(plan.findings, t),
        Heading(t("Least duration")),
        Facts(_field_duration(plan, t) if plan.kind == "field" else _chamber_duration(plan, t)),
        Heading(t("Expected error")),
        *(block for element in plan.elements for block in _element(element, t)),
        Paragraph(
            t(
                "The error is that of the instruments, by Appendix 3 of GOST 26254-84, for a "
                "construction that has its design resistance."
            ),
            small=True,
        ),
        error_plot(plan, t),
    ]
    return Document(t("Plan of the test: {name}", name=plan.name), blocks, t.language, footer)


def _verdict(plan: Plan, t: Translator) -> Notice:
    limit, suitable = plan.error_limit, plan.outside_range
    if not plan.feasible or suitable is None:
        text = t(
            "As described, the test CANNOT give a result within {limit:g} %. See the findings.",
            limit=limit,
        )
        return Notice(text, alarm=True)
    return Notice(
        t(
            "The instruments' error stays within {limit:g} % with the outside air {range}.",
            limit=limit,
            range=_range(plan, t),
        )
    )


def _range(plan: Plan, t: Translator) -> str:
    if (suitable := plan.outside_range) is None:
        return t.number(None)
    if suitable.coldest is None:
        return t("at {warmest:.1f} °C or colder", warmest=suitable.warmest)
    return t(
        "from {warmest:.1f} to {coldest:.1f} °C", warmest=suitable.warmest, coldest=suitable.coldest
    )


def _weather(plan: Plan, t: Translator) -> Iterator[tuple[str, str]]:
    expected = plan.expected
    yield t("Inside air, °C"), t.number(expected.inside, ".1f")
    if expected.basis:
        bases = {
            "given": t("as you gave it"),
            "chamber": t("the chamber's set point"),
            "coldest-month": t("the mean of the coldest month"),
            "heating-period": t("the mean of the heating period"),
            "design": t("the design temperature; most of a winter is milder"),
        }
        yield t("Outside air, °C"), f"{t.number(expected.outside, '.1f')} ({bases[expected.basis]})"
    if not plan.feasible and plan.outside_range:
        yield t("Outside air needed"), _range(plan, t)
    if plan.months is not None:
        names = get_month_names("wide", "stand-alone", t.language)
        from_summer = sorted(plan.months, key=lambda month: (month - 7) % 12)
        listed = ", ".join(names[month] for month in from_summer)
        yield t("Months that suit on average"), listed or t("not one")


def _field_duration(plan: Plan, t: Translator) -> list[tuple[str, str]]:
    duration = plan.duration
    steady = t(
        "{days:g} d, with daily means outside within ±{band:g} °C",
        days=duration.steady_days,
        band=STEADY_BAND,
    )
    return [
        (t("Measuring (5.3)"), _readings(duration.days, duration.readings, t)),
        (t("Steady periods within it (6.4)"), steady),
        (
            t("Settling after a change of weather (5.2)"),
            t("{days:g} d", days=duration.settling_days),
        ),
    ]


def _chamber_duration(plan: Plan, t: Translator) -> list[tuple[str, str]]:
    duration = plan.duration
    return [
        (t("Waiting at the set points (5.2)"), t("{days:g} d", days=duration.settling_days)),
        (t("Measuring (5.2)"), _readings(duration.steady_days, duration.readings, t)),
        (t("Waiting and measuring"), t("{days:g} d", days=duration.days)),
    ]


def _readings(days: float, count: int, t: Translator) -> str:
    return t("{days:g} d; readings of each channel: {count}", days=days, count=count)


def _element(element: ElementPlan, t: Translator) -> Iterator[Block]:
    title = t("{name}: design R₀ = {r0:.2f} m²·K/W", name=element.name, r0=element.r0_design)
    yield Heading(title, level=2)
    cases = (t("expected weather"), t("warm limit"), t("end of the meter's range"))
    rows = []
    for zone in element.parts:
        name = t("Whole element") if zone is element.reduced else zone.name
        outcomes = zip(cases, (zone.expected, zone.warmest, zone.coldest), strict=True)
        shown = [(case, outcome) for case, outcome in outcomes if outcome]
        if not zone.warmest:
            shown.append((t("hardest frost"), zone.curve[-1]))
        rows += [
            ("" if index else name, case, *_figures(outcome, t))
            for index, (case, outcome) in enumerate(shown)
        ]
    header = [
        *(t("Zone"), t("Case"), t("Outside air, °C"), t("Heat flux, W/m²")),
        *(t("R₀, m²·K/W"), t("Error, %")),
    ]
    yield Table(header, rows, "LLrrrr")
    if free := [zone.name for zone in element.zones if not zone.binding]:
        yield Paragraph(
            t(
                "Zones with no plate may exceed the limit, so long as the whole element does "
                "not: {names}.",
                names=free,
            ),
            small=True,
        )


def _figures(outcome: Outcome, t: Translator) -> tuple[str, ...]:
    return (
        t.number(outcome.outside, ".1f"),
        t.number(outcome.flux, ".1f"),
        with_error(outcome.r0, t),
        t.number(outcome.r0.percent, ".1f"),
    )
