"""Readings taken by eye."""

from collections.abc import Sequence

from fastapi import APIRouter, Response

import teplomer
from envelope.messages import Message
from reduction.site.results import Entry
from teplomer.api.entering import EntryForm, entry_form
from teplomer.api.opened import OpenedTest
from teplomer.web.forms import Form
from teplomer.web.purposes import purposes
from teplomer.web.visits import ThisTest, ThisVisit, Visit

router = APIRouter()


@router.get("/tests/{name}/journal")
def journal(visit: ThisVisit, test: ThisTest) -> Response:
    return _page(visit, test, Form(), entry_form(test.path, db=test.db))


@router.post("/tests/{name}/journal")
def enter(visit: ThisVisit, test: ThisTest) -> Response:
    """With no time given it is now, however long the page has been open on the phone."""
    form, at = visit.form, visit.form.moment("at", test.description.test.zone)
    asked = entry_form(test.path, db=test.db)
    if at:
        with form.blaming(otherwise="at"):
            asked = entry_form(test.path, db=test.db, at=at)
    numbers = {name: form.number(f"value:{name}") for name in test.description.channels}
    values = {name: number for name, number in numbers.items() if number is not None}
    doubts = asked.doubts(values)
    for name, reason in doubts.items():
        # The box holds the value that it vouches for, so one that is retyped is doubted anew.
        if form[f"sure:{name}"] != form[f"value:{name}"]:
            form.reject(f"value:{name}", Message("Look again: {reason}.", reason=reason))
    if not form.errors:
        with form.blaming():
            entry = teplomer.enter(test.path, values, db=test.db, at=at, confirmed=True)
            return _page(visit, test, Form(), entry_form(test.path, db=test.db), entry)
    return _page(visit, test, form, asked, doubted=list(doubts))


def _page(
    visit: Visit,
    test: OpenedTest,
    form: Form,
    asked: EntryForm,
    entry: Entry | None = None,
    doubted: Sequence[str] = (),
) -> Response:
    return visit.page(
        "journal.html",
        test=test,
        form=form,
        asked=asked,
        due={field.name: field for field in asked.fields},
        entry=entry,
        doubted=doubted,
        purposes=purposes(test.description, visit.t),
    )
