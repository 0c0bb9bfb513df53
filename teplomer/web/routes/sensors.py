"""Changing a test's sensors, zones and design conditions."""

from fastapi import APIRouter, Response

from teplomer.api.editing import change_description
from teplomer.api.opened import OpenedTest
from teplomer.web import sensor_form
from teplomer.web.forms import Form
from teplomer.web.visits import ThisTest, ThisVisit, Visit

router = APIRouter()


@router.get("/tests/{name}/sensors")
def sensors(visit: ThisVisit, test: ThisTest) -> Response:
    return _page(visit, test, sensor_form.saved_form(test, visit.t))


@router.post("/tests/{name}/sensors")
def save_sensors(visit: ThisVisit, test: ThisTest) -> Response:
    form, saved = visit.form, sensor_form.saved_form(test, visit.t)
    if saved and not sensor_form.change_rows(form, visit.t):
        form.check_seen(saved)
        changes = sensor_form.changes_of(form, saved)
        if not form.errors:
            with form.blaming(sensor_form.places_of(form)):
                change_description(test, changes)
                test = visit.folder.open(test.path)
                return _page(visit, test, sensor_form.saved_form(test, visit.t), saved=True)
    return _page(visit, test, form if saved else None)


def _page(visit: Visit, test: OpenedTest, form: Form | None, *, saved: bool = False) -> Response:
    options = sensor_form.options(form, visit.t) if form else {}
    return visit.page("sensors.html", test=test, form=form, saved=saved, columns={}, **options)
