"""The short form of a result, for the terminal."""

from reduction.results import Reduction
from reports.document import Block, Document, Facts
from reports.findings import findings_section
from reports.language import Translator
from reports.protocol.results import element_summary, periods_section, record_fact, verdict


def summary_document(result: Reduction, t: Translator) -> Document:
    blocks: list[Block] = [
        Facts([record_fact(result.start, result.end, result.days, t)]),
        verdict(result, t),
        *periods_section(result, t),
        *(block for element in result.elements for block in element_summary(element, t)),
        *findings_section(result.findings, t),
    ]
    return Document(result.name, blocks, t.language)
