"""How a test is going."""

from fastapi import APIRouter, Response

from envelope.messages import Message
from reduction.results import Reduction
from reports.early.section import early_section
from reports.protocol.results import remarks
from reports.protocol.summary import summary_document
from teplomer.api.watching import stored_status
from teplomer.web.purposes import purposes
from teplomer.web.visits import ThisTest, ThisVisit

_EVENTS = 12

router = APIRouter()


@router.get("/tests/{name}/")
def overview(visit: ThisVisit, test: ThisTest) -> Response:
    t, outcome = visit.t, visit.results.of(test)
    early = visit.results.early.of(test, outcome.basis, outcome.newest) if outcome.result else None
    answer = early if isinstance(early, Reduction) else None
    findings = remarks(outcome.result) if outcome.result else []
    return visit.page(
        "overview.html",
        test=test,
        status=stored_status(test, _EVENTS),
        outcome=outcome,
        summary=summary_document(outcome.result, t).blocks if outcome.result else (),
        warnings=[finding for finding in findings if finding.severity == "warning"],
        early=answer,
        early_problem=early if isinstance(early, Message) else None,
        early_blocks=list(early_section(answer, t, brief=True)) if answer else (),
        purposes=purposes(test.description, t),
    )
