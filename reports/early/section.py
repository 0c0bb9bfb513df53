"""The early answer beside a test's GOST result."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from reduction.early.results import Average, Criterion, Dynamic, Progress
from reduction.results import ElementResult, Reduction, ZoneResult
from reports.document import Block, Facts, Heading, Paragraph, Table
from reports.early.plots import early_plot
from reports.early.tables import (
    criteria_table,
    errors_note,
    history_blocks,
    method_facts,
    methods_blocks,
    stop_notice,
)
from reports.findings import findings_table
from reports.language import Translator
from reports.numbers import with_error


@dataclass(frozen=True)
class _Answered:
    place: str
    zone: ZoneResult
    average: Average
    dynamic: Dynamic
    progress: Progress

    def criteria(self, *, gost: bool) -> list[Criterion]:
        """GOST's rules are those of the whole test; the others are the zone's own."""
        return [c for c in self.progress.criteria if (c.standard == "gost-26254") == gost]


def early_section(result: Reduction, t: Translator, *, brief: bool = False) -> Iterator[Block]:
    """Nothing for a result without an early answer. `brief` is for a running test, on a screen."""
    elements = [zones for element in result.elements if (zones := _answered(element))]
    if not elements and not (brief and result.early_findings):
        return
    yield Heading(t("Estimates by ISO 9869-1 and by the dynamic fit"))
    yield Paragraph(t("They stand beside the result by GOST 26254-84 and do not replace it."))
    if elements:
        yield from (_while_running if brief else _in_protocol)(result, elements, t)
    if result.early_findings:
        yield Heading(t("Findings on these estimates"), level=2)
        yield findings_table(result.early_findings, t, remedies=brief)


def _answered(element: ElementResult) -> list[_Answered]:
    return [
        _Answered(f"{element.name}, {zone.name}", zone, zone.average, zone.dynamic, zone.progress)
        for zone in element.zones
        if zone.average and zone.dynamic and zone.progress
    ]


def _while_running(
    result: Reduction, elements: Sequence[Sequence[_Answered]], t: Translator
) -> Iterator[Block]:
    zones = [each for element in elements for each in element]
    for each in zones:
        yield Heading(each.place, level=2)
        yield from methods_blocks(each.zone.r0, result.valid, each.average, each.dynamic, t)
        yield criteria_table(each.criteria(gost=False), t)
        yield from history_blocks(each.progress, t)
        yield early_plot(each.average, each.dynamic, each.progress, result.start, t)
    yield Heading(t("Can I stop?"), level=2)
    yield stop_notice([each.progress for each in zones], t)
    yield criteria_table(zones[0].criteria(gost=True), t)


def _in_protocol(
    result: Reduction, elements: Sequence[Sequence[_Answered]], t: Translator
) -> Iterator[Block]:
    """A row for every zone, then the working for each element's first one."""
    yield _overview([each for element in elements for each in element], t)
    yield errors_note(t)
    for first, *_ in elements:
        yield Heading(first.place, level=2)
        yield Facts(list(method_facts(first.average, first.dynamic, t)))
        yield criteria_table(first.criteria(gost=False), t, t("Rules for ending the test"))
        yield early_plot(first.average, first.dynamic, first.progress, result.start, t)


def _overview(zones: Sequence[_Answered], t: Translator) -> Table:
    rows: list[Sequence[str]] = []
    for each in zones:
        average, dynamic = each.average, each.dynamic
        variants = [(each.place, average.r, average.converged)]
        if corrected := average.corrected:
            variants.append((t("Average with storage correction"), corrected.r, corrected.accepted))
        if night := average.night:
            variants.append((t("Average of the last nights"), night.r, night.converged))
        for number, (name, r, met) in enumerate(variants):
            others = [
                with_error(each.zone.r0, t),
                with_error(dynamic.r, t),
                t.number(dynamic.fit_error, ".3f"),
            ]
            by_gost, *by_fit = [""] * len(others) if number else others
            rows.append((name, by_gost, with_error(r, t), t("yes") if met else t("no"), *by_fit))
    header = [t("Zone"), t("GOST 26254-84"), t("Average, ISO 9869-1"), t("Its rules are met")]
    header += [t("Dynamic fit"), t("± by the fit")]
    return Table(header, rows, "Lrrlrr", t("Resistance by each method, m²·K/W"))
