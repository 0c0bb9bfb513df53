"""Findings as a table."""

from collections.abc import Iterator, Sequence

from envelope.messages import Finding
from reports.document import Block, Heading, Table
from reports.language import Translator


def findings_section(findings: Sequence[Finding], t: Translator) -> Iterator[Block]:
    if not findings:
        return
    severities = {"error": t("Violation"), "warning": t("Warning"), "info": t("Note")}
    yield Heading(t("Findings"))
    yield Table(
        [t("Kind"), t("Clause"), t("Finding")],
        [(severities[f.severity], t.lookup(f.clause), t(f.message)) for f in findings],
        "llL",
    )
