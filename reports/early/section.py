"""The early answer beside a test's GOST result."""

from collections.abc import Iterator

from reduction.results import Reduction, ZoneResult
from reports.document import Block, Facts, Heading, Paragraph
from reports.early.plots import early_plot
from reports.early.tables import (
    criteria_table,
    history_blocks,
    method_facts,
    methods_blocks,
    stop_notice,
)
from reports.findings import findings_table
from reports.language import Translator


def early_section(result: Reduction, t: Translator, *, brief: bool = False) -> Iterator[Block]:
    """Nothing for a result without an early answer. `brief` is for a running test's terminal."""
    zones = [(e.name, zone) for e in result.elements for zone in e.zones if zone.progress]
    if not zones and not (brief and result.early_findings):
        return
    yield Heading(t("Estimates by ISO 9869-1 and by the dynamic fit"))
    yield Paragraph(t("They stand beside the result by GOST 26254-84 and do not replace it."))
    for element, zone in zones:
        yield Heading(f"{element}, {zone.name}", level=2)
        yield from _zone_blocks(result, zone, t, brief)
    if brief and zones and (progress := zones[0][1].progress):
        yield Heading(t("The whole test"), level=2)
        yield criteria_table([c for c in progress.criteria if c.standard == "gost-26254"], t)
    if result.early_findings:
        yield Heading(t("Findings on these estimates"), level=2)
        yield findings_table(result.early_findings, t)


def _zone_blocks(
    result: Reduction, zone: ZoneResult, t: Translator, brief: bool
) -> Iterator[Block]:
    average, dynamic, progress = zone.average, zone.dynamic, zone.progress
    assert average
    assert dynamic
    assert progress
    yield from methods_blocks(zone.r0, result.valid, average, dynamic, t)
    if brief:
        yield Paragraph(t("Can I stop?"))
        yield stop_notice(progress, t)
    else:
        yield Facts(list(method_facts(average, dynamic, t)))
    yield criteria_table([c for c in progress.criteria if c.standard != "gost-26254"], t)
    yield from history_blocks(progress, t)
    if average.running or dynamic.fitted:
        yield early_plot(average, dynamic, progress, result.start, t)
