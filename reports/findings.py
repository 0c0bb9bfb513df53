"""Findings as a table."""

import re
from collections.abc import Iterator, Sequence

from envelope.messages import Finding
from reports.document import Block, Heading, Table
from reports.language import Translator


def findings_section(findings: Sequence[Finding], t: Translator) -> Iterator[Block]:
    if findings:
        yield Heading(t("Findings"))
        yield findings_table(findings, t)


def findings_table(findings: Sequence[Finding], t: Translator, *, remedies: bool = True) -> Table:
    """A signed protocol goes without `remedies`."""
    severities = {"error": t("Violation"), "warning": t("Warning"), "info": t("Note")}
    rows = [
        (severities[f.severity], clause_name(f.clause, t), t(f.text if remedies else f.message))
        for f in findings
    ]
    return Table([t("Kind"), t("Clause"), t("Finding")], rows, "llL")


def clause_name(clause: str, t: Translator) -> str:
    words = {"GOST R": t("GOST R"), "GOST": t("GOST"), "SP": t("SP")}
    words |= {"Appendix": t("App."), "App.": t("App.")}
    return re.sub("|".join(map(re.escape, words)), lambda found: words[found[0]], t.lookup(clause))
