"""The result of `analyse`."""

from reduction.analysis import Analysis
from reports.document import Block, Document, Facts, Heading, Plot
from reports.early.plots import early_plot
from reports.early.tables import (
    criteria_table,
    history_blocks,
    method_facts,
    methods_blocks,
    stop_notice,
)
from reports.findings import findings_section
from reports.language import Translator
from reports.protocol.results import record_fact


def analysis_document(analysis: Analysis, source: str, t: Translator, footer: str = "") -> Document:
    gost, average, dynamic = analysis.gost, analysis.average, analysis.dynamic
    progress = analysis.progress
    # A violation is told once, where it says what is missing.
    told = {criterion.message for criterion in progress.criteria}
    blocks: list[Block] = [
        Facts([record_fact(analysis.start, analysis.end, analysis.days, t)]),
        *methods_blocks(gost.r, gost.valid, average, dynamic, t),
        Facts(list(method_facts(average, dynamic, t))),
        Heading(t("Can I stop?")),
        stop_notice([progress], t),
        criteria_table(progress.criteria, t),
        *history_blocks(progress, t),
        *findings_section([f for f in analysis.findings if f.text not in told], t),
    ]
    if average.running or dynamic.fitted:
        blocks.append(analysis_plot(analysis, t))
    return Document(source, blocks, t.language, footer)


def analysis_plot(analysis: Analysis, t: Translator) -> Plot:
    return early_plot(analysis.average, analysis.dynamic, analysis.progress, analysis.start, t)
