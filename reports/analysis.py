"""The result of `analyse`."""

from reduction.analysis import Analysis
from reduction.uncertainty import Measured
from reports.document import Document, Facts, Table
from reports.findings import findings_section
from reports.language import Translator
from reports.numbers import with_error
from reports.protocol.results import record_fact


def analysis_document(analysis: Analysis, source: str, t: Translator) -> Document:
    def row(method: str, r: Measured | None, state: str) -> tuple[str, ...]:
        return method, with_error(r, t), t.number(1 / r.value if r else None, ".3f"), state

    gost, average = analysis.gost, analysis.average
    table = Table(
        [t("Method"), t("R, m²·K/W"), t("1/R, W/(m²·K)"), t("State")],
        [
            row(t("GOST 26254-84"), gost.r, t("valid") if gost.valid else t("not valid")),
            row(
                t("Average, ISO 9869-1"),
                average.r,
                t("converged") if average.converged else t("not converged"),
            ),
        ],
        "Lrrl",
    )
    facts = Facts([record_fact(analysis.start, analysis.end, analysis.days, t)])
    return Document(source, [facts, table, *findings_section(analysis.findings, t)], t.language)
