"""Departures from the standard, and what the test shows. GOST 26254, 6.9 to 6.11."""

from collections.abc import Iterator, Sequence

from reduction.results import ElementResult, Reduction
from reports.document import Block, Heading, Paragraph
from reports.findings import findings_table
from reports.language import Translator
from reports.numbers import with_error
from reports.protocol.results import compliance, remarks, undecided_note, validity, verdicts_table
from reports.protocol.terms import brief


def departures_section(result: Reduction, notes: Sequence[str], t: Translator) -> Iterator[Block]:
    findings = remarks(result)
    yield Heading(t("Departures from the standard, and findings"))
    if findings:
        yield findings_table(findings, t, remedies=False)
    else:
        yield Paragraph(t("The readings and the description show no departure from the standard."))
    yield from map(Paragraph, notes)


def conclusion_section(result: Reduction, t: Translator) -> Iterator[Block]:
    yield Heading(t("Conclusion"))
    for element in result.elements:
        yield Paragraph(_resistance(element, t))
        if element.verdicts:
            name = brief(element.name)
            caption = t("Compliance: {name}", name=name)
            if not result.valid:
                caption = t("Comparison, as a guide only: {name}", name=name)
            yield verdicts_table(element, caption, t)
    yield from undecided_note(result, t)
    yield Paragraph(validity(result, t).text)
    yield compliance(result, t)


def _resistance(element: ElementResult, t: Translator) -> str:
    if not (r0 := element.r0_reduced):
        return t("{name}: the reduced resistance could not be found.", name=element.name)
    return t(
        "{name}: the reduced resistance to heat transfer is R_[0]^[red] = ({value}) m²·K/W, with "
        "a relative error of {percent:.1f}\u00a0%.",
        name=element.name,
        value=with_error(r0, t).replace(" ", "\u00a0"),
        percent=r0.percent,
    )
