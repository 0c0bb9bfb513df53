"""The protocol's sections in order."""

from collections.abc import Iterator

from description.test import Description
from reduction.record import Record
from reduction.results import Reduction
from reports.document import Block, Document, Facts, Signatures
from reports.findings import findings_section
from reports.language import Translator
from reports.protocol import results
from reports.protocol.history import history_plot


def protocol_document(
    description: Description, record: Record, result: Reduction, version: str, t: Translator
) -> Document:
    blocks: list[Block] = [
        Facts(list(_facts(description, result, t))),
        results.verdict(result, t),
        *findings_section(result.findings, t),
        *results.periods_section(result, t),
    ]
    for described, element in zip(description.elements, result.elements, strict=True):
        blocks += results.element_summary(element, t)
        blocks += results.element_details(element, t)
        blocks.append(history_plot(described, record, result.periods, t))
    blocks.append(Signatures([t("Tested by"), t("Head of the laboratory")]))
    footer = f"Teplomer {version}" + ("" if result.valid else f" · {t('NOT VALID')}")
    return Document(t("Protocol of a thermal resistance test"), blocks, t.language, footer)


def _facts(description: Description, result: Reduction, t: Translator) -> Iterator[tuple[str, str]]:
    yield t("Test"), result.name
    yield t("Method"), t("GOST 26254-84, field test")
    yield results.record_fact(result.start, result.end, result.days, t)
    yield t("Time zone"), description.test.timezone
    if description.design and (design := description.design.conditions).outside is not None:
        text = t("{inside:g} °C inside, {outside:g} °C outside", **vars(design))
        yield t("Design conditions"), text
