"""The head of the protocol, its general section, and its signatures."""

from collections.abc import Iterator

from description.protocol import ProtocolDetails
from reports.document import Block, Facts, Heading, Paragraph, Signatures
from reports.language import Translator
from reports.protocol.case import Case
from reports.protocol.results import record_fact
from reports.text import shortened

_BLANK = "_" * 12


def title(details: ProtocolDetails, t: Translator) -> str:
    return t(
        "TEST PROTOCOL No. {number} of {date}",
        number=details.number or _BLANK[:6],
        date=details.date or _BLANK,
    )


def letterhead(details: ProtocolDetails) -> list[str]:
    lines = (details.laboratory, details.laboratory_address, details.accreditation)
    return [line for line in lines if line]


def approval(details: ProtocolDetails, t: Translator) -> list[str]:
    if not (approver := details.approver):
        return []
    signature = f"{_BLANK} {approver.name or f'/ {_BLANK} /'}"
    return [t("APPROVED"), approver.role, signature, t("Date ____________      Seal")]


def footer(case: Case, t: Translator) -> str:
    number, mark = case.description.protocol.number, case.fingerprint
    parts = [
        t("Protocol No. {number}", number=shortened(number, 24)) if number else "",
        "" if case.result.valid else t("NOT VALID"),
        f"Teplomer {mark.version}",
        f"{mark.description[:8]}/{mark.readings[:8]}",
    ]
    return " · ".join(filter(None, parts))


def general_section(case: Case, t: Translator) -> Iterator[Block]:
    details, result = case.description.protocol, case.result
    field = result.kind == "field"
    method = t("GOST 26254-84, field test") if field else t("GOST 26254-84, climatic chamber test")
    optional = [(t("Address of the object"), details.address), (t("Basis"), details.basis)]
    yield Heading(t("General information"))
    yield Facts(
        [
            *([] if details.laboratory else [(t("Laboratory"), "")]),
            (t("Customer"), details.customer),
            (t("Object tested"), details.object),
            *(row for row in optional if row[1]),
            (t("Test"), result.name),
            (t("Method"), method),
            record_fact(result.start, result.end, result.days, t),
            (t("Time zone"), f"{case.description.test.timezone} ({_offset(case)})"),
        ]
    )


def closing(case: Case, t: Translator) -> Iterator[Block]:
    details, mark = case.description.protocol, case.fingerprint
    notes = [
        t(
            "The results apply only to the elements tested. The appendices are part of the "
            "protocol. It may not be reproduced in part without the laboratory's permission."
        ),
        t("Calculated by Teplomer {version}.", version=mark.version),
        t("SHA-256 of the description: {hash}", hash=mark.description),
        t("SHA-256 of the readings: {hash}", hash=mark.readings),
    ]
    yield Paragraph("\n".join(notes), small=True)
    if details.signers:
        yield Signatures([s.role for s in details.signers], [s.name for s in details.signers])
    elif details.approver:
        yield Signatures([t("Tested by")])
    else:
        yield Signatures([t("Tested by"), t("Head of the laboratory")])


def _offset(case: Case) -> str:
    """Both, where the clocks changed during the test."""
    offsets = dict.fromkeys(f"{moment:%z}" for moment in (case.result.start, case.result.end))
    return ", ".join(f"UTC{offset[:3]}:{offset[3:5]}" for offset in offsets)
