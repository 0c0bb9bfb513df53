"""The protocol's details, and the protocol itself."""

from typing import Any

from fastapi import APIRouter, HTTPException, Response

import teplomer
from envelope.messages import InputError
from reports.language import Translator
from teplomer.api.editing import change_description
from teplomer.api.opened import OpenedTest
from teplomer.web.forms import Form, typed
from teplomer.web.pages import DOCUMENTS, download
from teplomer.web.visits import ThisTest, ThisVisit, Visit

_TEXTS = (
    *("number", "laboratory", "laboratory_address", "accreditation"),
    *("customer", "basis", "object", "address"),
)
_MOST_SIGNERS = 50

router = APIRouter()


@router.get("/tests/{name}/protocol")
def protocol(visit: ThisVisit, test: ThisTest) -> Response:
    return _page(visit, test, _saved_form(test, visit.t))


@router.post("/tests/{name}/protocol")
def save_details(visit: ThisVisit, test: ThisTest) -> Response:
    form, saved = visit.form, _saved_form(test, visit.t)
    form.check_seen(saved)
    details = _details(form, saved, test)
    if not form.errors:
        with form.blaming({f"protocol.{key}": key for key in (*_TEXTS, "date", "notes")}):
            change_description(test, {"protocol": details})
            test = visit.folder.open(test.path)
            return _page(visit, test, _saved_form(test, visit.t), saved=True)
    return _page(visit, test, form)


@router.get("/tests/{name}/protocol.{ending}")
def protocol_file(visit: ThisVisit, test: ThisTest, ending: str) -> Response:
    if ending not in DOCUMENTS:
        raise HTTPException(404)
    for picture in test.description.protocol.pictures:
        if not visit.folder.holds(test.path.parent / picture.file.replace("\\", "/")):
            raise InputError(
                "The picture {file} lies outside the test's folder. Move it there, or write the "
                "protocol with `teplomer report`.",
                file=picture.file,
            )
    return download(
        f"{test.path.stem}.{ending}",
        lambda out: teplomer.report(test.path, out, lang=visit.t.language, db=test.db),
    )


def _saved_form(test: OpenedTest, t: Translator) -> Form:
    """It has one empty row for another signer."""
    details = test.description.protocol
    form = Form((key, typed(getattr(details, key), t)) for key in (*_TEXTS, "date"))
    form["notes"], form["signers"] = "\n".join(details.notes), str(len(details.signers) + 1)
    for number, signer in enumerate((details.approver, *details.signers)):
        if signer:
            form[f"role:{number}"], form[f"name:{number}"] = signer.role, signer.name
    return form.marked()


def _details(form: Form, saved: Form, test: OpenedTest) -> dict[str, Any]:
    """Only what was changed, so that the rest keeps its spelling."""
    day = form.moment("date", test.description.test.zone)
    details: dict[str, Any] = {key: form[key] for key in _TEXTS}
    details["date"] = day and day.date()
    details["notes"] = [line.strip() for line in form["notes"].splitlines() if line.strip()] or None
    details = {k: v for k, v in details.items() if form[k].splitlines() != saved[k].splitlines()}
    people = [_signer(form, n) for n in range(form.count("signers", _MOST_SIGNERS) + 1)]
    return details | {"approver": people[0], "signers": [one for one in people[1:] if one]}


def _signer(form: Form, number: int) -> dict[str, str] | None:
    """The approver is number 0."""
    name = form[f"name:{number}"]
    role = form.text(f"role:{number}", required=bool(name))
    return {"role": role, "name": name} if role else None


def _page(visit: Visit, test: OpenedTest, form: Form, *, saved: bool = False) -> Response:
    return visit.page(
        "protocol.html",
        test=test,
        form=form,
        saved=saved,
        outcome=visit.results.of(test),
        signers=range(1, form.count("signers", _MOST_SIGNERS) + 1),
    )
