"""The error budget. GOST 26254, 6.8, 6.9 and Appendix 3."""

from collections.abc import Iterator

from description.channels import ITP_11
from reduction.results import ElementResult, Reduction
from reduction.rules import GREATEST_ERROR
from reduction.uncertainty import ErrorShare, Measured
from reports.columns import Column, numbers, table_of
from reports.document import Block, Heading, Paragraph, Table
from reports.language import Translator
from reports.numbers import with_error
from reports.protocol.terms import brief, few, zone_labels


def budget_section(result: Reduction, t: Translator) -> Iterator[Block]:
    yield Heading(t("Error budget"))
    yield Paragraph(
        t(
            "Each independent source j adds ΔR_[j], and the error is the root of the sum of their "
            "squares. A sensor or a meter that serves several zones is one source. The scatter "
            "between periods is not included. The standard allows {limit:g}\u00a0%.",
            limit=GREATEST_ERROR,
        )
    )
    for element in result.elements:
        yield _zones(element, t)
        if element.r0_reduced and element.budget:
            yield _sources(element, element.r0_reduced, t)


def _zones(element: ElementResult, t: Translator) -> Table:
    zones = element.zones

    def pair(title: str, relative: str, values: list[Measured | None]) -> list[Column]:
        percents = (value.percent if value else None for value in values)
        cells = [with_error(value, t) for value in values]
        return [Column(title, cells), numbers(relative, percents, ".1f", t)]

    columns = [
        Column(t("Zone"), zone_labels(zones), "L"),
        *pair("Δt, °C", "Δ(Δt)/Δt, %", [zone.difference for zone in zones]),
        *pair(t("q_[a], W/m²"), "Δq/q, %", [zone.flux for zone in zones]),
        *pair(t("R_[0], m²·K/W"), "ΔR/R, %", [zone.r0 for zone in zones]),
    ]
    return table_of(columns, t("Errors in each zone: {name}", name=brief(element.name)))


def _sources(element: ElementResult, whole: Measured, t: Translator) -> Table:
    shares = element.budget
    columns = [
        Column(t("Source of error"), [*(_source(share, t) for share in shares), t("In all")], "L"),
        numbers(t("ΔR_[j], m²·K/W"), [*(x.error for x in shares), whole.error], ".4f", t),
        numbers(t("Of the result, %"), [*(x.percent for x in shares), whole.percent], ".2f", t),
    ]
    caption = t("Sources of the error of R_[0]^[red]: {name}", name=brief(element.name))
    return table_of(columns, caption, totals=1)


def _source(share: ErrorShare, t: Translator) -> str:
    channels = few(share.channels, t)
    if share.name and share.name not in share.channels:
        meter = t("ITP-11") if share.name == ITP_11 else brief(share.name)
        channels = t("{names}, read by {meter}", names=channels, meter=meter)
    text = {
        "temperature": t("Temperature: {names}", names=channels),
        "flux": t("Heat flux: {names}", names=channels),
        "alpha": t("Surface coefficient α in formula (4)"),
    }[share.quantity]
    return t("{value} (assumed)", value=text) if share.assumed else text
