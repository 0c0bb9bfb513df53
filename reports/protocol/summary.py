"""The short form of a result, for the terminal."""

from collections.abc import Iterator

from reduction.results import ElementResult, Reduction
from reports.columns import Column, numbers, table_of
from reports.document import Block, Document, Facts, Heading, Paragraph
from reports.early.section import early_section
from reports.findings import findings_section
from reports.language import Translator
from reports.numbers import with_error
from reports.protocol import results


def summary_document(result: Reduction, t: Translator, *, early: bool = True) -> Document:
    """`early` shows the early answer too, where the result has one."""
    blocks: list[Block] = [
        Facts([results.record_fact(result.start, result.end, result.days, t)]),
        results.validity(result, t),
        Heading(t("Time used")),
        *results.periods_blocks(result, "", t),
        *(block for element in result.elements for block in _zones(element, t)),
        Heading(t("Measured, designed and required")),
        results.side_by_side(result, "", t),
    ]
    if result.groups:
        blocks.append(results.groups_table(result.groups, t))
    for element in result.elements:
        if element.verdicts:
            blocks.append(Heading(t("Compliance: {name}", name=element.name)))
            blocks.append(results.verdicts_table(element, "", t))
    blocks += results.undecided_note(result, t)
    if any(element.verdicts for element in result.elements):
        compliance = results.compliance(result, t)
        blocks.append(compliance if compliance.alarm else Paragraph(compliance.text))
    blocks += findings_section(results.remarks(result), t)
    if early:
        blocks += early_section(result, t, brief=True)
    return Document(result.name, blocks, t.language)


def _zones(element: ElementResult, t: Translator) -> Iterator[Block]:
    zones = element.zones
    yield Heading(t("Results: {name}", name=element.name))
    yield table_of(
        [
            Column(t("Zone"), [zone.name for zone in zones], "L"),
            numbers(t("Area, m²"), (zone.area for zone in zones), "g", t),
            Column(t("R_[0], m²·K/W"), [with_error(zone.r0, t) for zone in zones], required=True),
            numbers(
                t("Error, %"), (zone.r0.percent if zone.r0 else None for zone in zones), ".1f", t
            ),
            numbers(t("Surface at design, °C"), (z.surface_at_design for z in zones), ".1f", t),
        ]
    )
