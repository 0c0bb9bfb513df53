"""The protocol's sections in order."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial

from reports.document import Block, Document, Heading, Paragraph
from reports.early.section import early_section
from reports.language import Translator
from reports.protocol import conclusion, front, results
from reports.protocol.budget import budget_section
from reports.protocol.calculation import calculation_section
from reports.protocol.case import Case
from reports.protocol.conditions import conditions_section, course_section
from reports.protocol.construction import construction_section
from reports.protocol.equipment import equipment_section
from reports.protocol.journal import daily_section
from reports.protocol.placement import placement_section
from reports.protocol.sheets import protocol_sheets
from reports.protocol.zones import results_section


def protocol_document(case: Case, t: Translator) -> Document:
    details, result = case.description.protocol, case.result
    body = _titled(
        [
            front.general_section(case, t),
            _main_results(case, t),
            construction_section(case, t),
            equipment_section(case, t),
            placement_section(case, t),
            conditions_section(case, t),
            course_section(case, t),
            results_section(result, t),
            conclusion.departures_section(result, details.notes, t),
            conclusion.conclusion_section(result, t),
        ],
        lambda index, text: Heading(f"{index + 1}. {text}"),
    )
    appendices = _titled(
        [
            calculation_section(result, t),
            budget_section(result, t),
            daily_section(case, t),
            early_section(result, t),
        ],
        lambda index, text: Heading(
            t("Appendix {letter}. {title}", letter=t("ABCDEF")[index], title=text),
            new_page=index == 0,
        ),
    )
    return Document(
        front.title(details, t),
        [
            *body,
            *front.closing(case, t),
            *appendices,
            Paragraph(t("End of the protocol."), small=True),
        ],
        t.language,
        footer=front.footer(case, t),
        subtitle=t("Resistance to heat transfer of the building envelope, by GOST 26254-84"),
        letterhead=front.letterhead(details),
        approval=front.approval(details, t),
        sheets=partial(protocol_sheets, case, t),
    )


def _main_results(case: Case, t: Translator) -> Iterator[Block]:
    """For the reader who stops at the first page."""
    result = case.result
    yield Heading(t("Main results"))
    yield results.side_by_side(result, t("Measured, designed and required"), t)
    validity = results.validity(result, t)
    if result.valid:
        yield Paragraph(validity.text)
        yield results.compliance(result, t)
    else:
        yield validity


def _titled(
    sections: Iterable[Iterable[Block]], title: Callable[[int, str], Heading]
) -> list[Block]:
    """Numbers the sections that have anything under their heading."""
    blocks: list[Block] = []
    filled = [section for section in map(list, sections) if len(section) > 1]
    for index, (heading, *rest) in enumerate(filled):
        assert isinstance(heading, Heading)
        blocks += [title(index, heading.text), *rest]
    return blocks
