"""`[protocol]`: who tested what for whom, and who signs. Nothing here changes a result."""

from typing import Literal

from description.moments import Day
from description.section import Name, Names, Section
from description.verification import Label


class Signer(Section):
    role: Name
    name: str = ""


class Attachment(Section):
    """A drawing, photograph or thermogram. `file` is relative to the description."""

    file: Name
    caption: Name


class ProtocolDetails(Section):
    """Every key is optional; the protocol leaves room to write the main ones in by hand."""

    number: Label | Literal[""] = ""
    date: Day | None = None
    laboratory: str = ""
    laboratory_address: str = ""
    accreditation: str = ""
    customer: str = ""
    basis: str = ""
    object: str = ""
    address: str = ""
    notes: Names = ()
    approver: Signer | None = None
    signers: tuple[Signer, ...] = ()
    pictures: tuple[Attachment, ...] = ()
