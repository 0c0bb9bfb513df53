"""The demo's result beside the truth."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from envelope.result import Result
from reduction.results import Reduction
from reduction.uncertainty import Measured
from reports.document import Document, Heading, Paragraph, Table
from reports.language import Translator
from reports.numbers import with_error
from reports.protocol.summary import summary_document


@dataclass(frozen=True)
class DemoOutcome(Result):
    """`true_r0` has the resistance of each zone, in m²·K/W; the simulated elements are alike."""

    result: Reduction
    true_r0: tuple[float, ...]
    true_r0_reduced: float
    files: tuple[Path, ...]


def outcome_document(outcome: DemoOutcome, t: Translator) -> Document:
    elements = outcome.result.elements
    rows: list[Sequence[str]] = []
    for element in elements:
        rows += [[element.name]] if len(elements) > 1 else []
        for zone, true in zip(element.zones, outcome.true_r0, strict=True):
            rows.append(_compared(zone.name, zone.r0, true, t))
        rows.append(_compared(t("Reduced"), element.r0_reduced, outcome.true_r0_reduced, t))
    summary = summary_document(outcome.result, t, early=False)
    blocks = [
        *summary.blocks,
        Heading(t("Against the simulated wall, R₀ in m²·K/W")),
        Table([t("Zone"), t("Measured"), t("True"), t("Difference, %")], rows, "Lrrr"),
        Heading(t("Files written")),
        *(Paragraph(str(path)) for path in outcome.files),
    ]
    return replace(summary, blocks=blocks)


def _compared(name: str, measured: Measured | None, true: float, t: Translator) -> Sequence[str]:
    difference = 100 * (measured.value / true - 1) if measured else None
    return name, with_error(measured, t), t.number(true, ".3f"), t.number(difference, "+.1f")
