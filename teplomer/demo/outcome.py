"""The demo's result beside the truth."""

from dataclasses import dataclass, replace
from pathlib import Path

from envelope.result import Result
from reduction.results import Reduction
from reports.document import Document, Heading, Paragraph, Table
from reports.language import Translator
from reports.numbers import with_error
from reports.protocol.summary import summary_document


@dataclass(frozen=True)
class DemoOutcome(Result):
    """`true_r0` has the simulated wall's resistance for each zone, in m²·K/W."""

    result: Reduction
    true_r0: tuple[float, ...]
    true_r0_reduced: float
    files: tuple[Path, ...]


def outcome_document(outcome: DemoOutcome, t: Translator) -> Document:
    element = outcome.result.elements[0]
    compared = [
        *((z.name, z.r0, true) for z, true in zip(element.zones, outcome.true_r0, strict=True)),
        (t("Reduced"), element.r0_reduced, outcome.true_r0_reduced),
    ]
    rows = [
        (
            name,
            with_error(measured, t),
            t.number(true, ".3f"),
            t.number(100 * (measured.value / true - 1) if measured else None, "+.1f"),
        )
        for name, measured, true in compared
    ]
    summary = summary_document(outcome.result, t)
    blocks = [
        *summary.blocks,
        Heading(t("Against the simulated wall, R₀ in m²·K/W")),
        Table([t("Zone"), t("Measured"), t("True"), t("Difference, %")], rows, "Lrrr"),
        Heading(t("Files written")),
        *(Paragraph(str(path)) for path in outcome.files),
    ]
    return replace(summary, blocks=blocks)
