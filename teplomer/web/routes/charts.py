"""The charts, and the periods and exclusions that are chosen on them."""

from typing import Any

from fastapi import APIRouter, Response
from fastapi.responses import JSONResponse

from envelope.messages import InputError, Message
from reduction.results import Reduction
from teplomer.api import editing
from teplomer.api.opened import OpenedTest
from teplomer.web.forms import WHOLE, Form
from teplomer.web.pages import error_page
from teplomer.web.purposes import purposes
from teplomer.web.results import Outcome
from teplomer.web.series import chart_data, on_the_clock
from teplomer.web.visits import ThisTest, ThisVisit, Visit

router = APIRouter()


@router.get("/tests/{name}/charts")
def charts(visit: ThisVisit, test: ThisTest) -> Response:
    """It does not wait for the result: the browser loads Plotly while the readings are read."""
    return _page(visit, test, Form(), visit.results.at_once(test))


@router.get("/tests/{name}/series")
def series(visit: ThisVisit, test: ThisTest) -> Response:
    """`start` and `end` are the part in view, which then comes in more detail."""
    outcome, zone = visit.results.of(test), test.description.test.zone
    if (record := outcome.record) is None:
        problem = outcome.problem or Message("There are no readings yet.")
        return error_page(visit.request, problem, 409)
    start, end = visit.form.moment("start", zone), visit.form.moment("end", zone)
    window = (start.timestamp(), end.timestamp()) if start and end else None
    return JSONResponse(chart_data(test.description, record, window, visit.t))


@router.post("/tests/{name}/charts")
def choose(visit: ThisVisit, test: ThisTest) -> Response:
    form, before = visit.form, visit.results.of(test)
    with form.blaming(otherwise="remove" if form["remove"] else WHOLE):
        if form["remove"]:
            _remove(test, form["remove"])
        else:
            _add(test, form)
    if form.errors:
        return _page(visit, test, form, before)
    test = visit.folder.open(test.path)
    return _page(visit, test, Form(), visit.results.of(test), before)


def _add(test: OpenedTest, form: Form) -> None:
    zone, excluding = test.description.test.zone, form["tool"] == "exclusion"
    start, end = (form.moment(name, zone, required=True) for name in ("start", "end"))
    reason = form.text("reason", required=excluding)
    if start and end and (end < start or (end == start and not excluding)):
        form.reject("end", Message("The end must be later than the start."))
    if form.errors or not (start and end):
        return
    start, end = (
        moment.replace(tzinfo=None) if moment.tzinfo is zone else moment for moment in (start, end)
    )
    if excluding and reason:
        editing.add_exclusion(test, start, end, reason, form.all("channels"))
    else:
        editing.add_period(test, start, end)


def _remove(test: OpenedTest, mark: str) -> None:
    for key in ("periods", "exclusions"):
        if mark in (marks := _marks(test, key)):
            return editing.remove_entry(test, key, marks.index(mark))
    raise InputError("That entry is no longer in the description.")


def _marks(test: OpenedTest, key: str) -> list[str]:
    """An entry is known by its content, as its number may have changed since the page was shown."""
    return [Form([(key, repr(entry))]).digest() for entry in getattr(test.description, key)]


def _page(
    visit: Visit,
    test: OpenedTest,
    form: Form,
    outcome: Outcome | None,
    before: Outcome | None = None,
) -> Response:
    """`before` is the outcome that a change has just replaced."""
    description = test.description
    return visit.page(
        "charts.html",
        test=test,
        form=form,
        outcome=outcome,
        before=before,
        shades=_shades(test, outcome.result if outcome else None),
        marks={key: _marks(test, key) for key in ("periods", "exclusions")},
        purposes=purposes(description, visit.t),
        zones=[
            (element, zone, [name for names in zone.roles.values() for name in names])
            for element, zone in description.zones()
        ],
    )


def _shades(test: OpenedTest, result: Reduction | None) -> list[dict[str, Any]]:
    """The stretches to shade. None is an open end."""
    zone, periods = test.description.test.zone, result.periods if result else ()
    spans = [
        *(("period", period.start, period.end) for period in periods),
        *(("exclusion", *each.span(zone)) for each in test.description.exclusions),
    ]
    return [
        {"kind": kind, "ends": [end and on_the_clock(end) for end in ends]} for kind, *ends in spans
    ]
