"""The list of tests, and the making of a new one."""

from pathlib import Path
from urllib.parse import urlencode

from fastapi import APIRouter, HTTPException, Response

import teplomer
from daq.lock import is_logging
from envelope.messages import InputError, Message
from teplomer.api.editing import create_test
from teplomer.api.inspecting import Inspection
from teplomer.api.starting import draft_channels, zone_name
from teplomer.api.watching import locks_of
from teplomer.web import sensor_form
from teplomer.web.file_hints import FILE, blaming_hints, hint_fields, hints_of
from teplomer.web.forms import Form
from teplomer.web.pages import address_of, redirect
from teplomer.web.visits import ThisVisit, Visit

router = APIRouter()


@router.get("/")
def tests(visit: ThisVisit) -> Response:
    if only := visit.folder.only:
        query = visit.request.url.query
        return redirect(f"{address_of(only)}?{query}".rstrip("?"))
    rows: list[tuple[Path, str, bool, Message | None]] = []
    for path in visit.folder.tests().values():
        try:
            test = visit.folder.open(path)
            rows.append((path, test.description.test.name, is_logging(locks_of(test)), None))
        except InputError as error:
            rows.append((path, path.stem, False, error.message))
    return visit.page("tests.html", rows=rows)


@router.get("/new")
def new_test(visit: ThisVisit) -> Response:
    _refuse_beside_one_test(visit)
    files = visit.form.all(FILE)
    form = sensor_form.first_form(Path(files[0]).stem if files else "", zone_name({}), visit.t)
    form.values[FILE] = files
    if not files:
        sensor_form.add_by_eye_channels(form)
    return _page(visit, form, _read_files(visit, form))


@router.post("/new")
def make_test(visit: ThisVisit) -> Response:
    _refuse_beside_one_test(visit)
    form = visit.form
    if visit.uploads:
        with form.blaming(otherwise=FILE):
            return redirect(f"/new?{urlencode({FILE: visit.keep_uploads()}, doseq=True)}")
        return tests(visit)
    shown = form.all("channel")
    files = _read_files(visit, form)
    # Columns that the user has not seen yet must be checked first.
    if form["do"] != "read" and not sensor_form.change_rows(form, visit.t) and not form.errors:
        changes = sensor_form.changes_of(form) if shown == form.all("channel") else None
        if changes and not form.errors:
            with form.blaming(sensor_form.places_of(form)):
                path = visit.folder.new_test(form["name"])
                paths = [visit.folder.kept(name) for name in files]
                create_test(path, changes, *paths, **hints_of(form, visit.t))
                return redirect(address_of(path) + ("protocol" if files else "journal"))
    return _page(visit, form, files)


def _read_files(visit: Visit, form: Form) -> dict[str, Inspection]:
    """Gives the form a row for each of their columns."""
    if names := form.all(FILE):
        hints = hints_of(form, visit.t)
        hints.setdefault("timezone", form["timezone"])
        with blaming_hints(form, visit.t):
            paths = [visit.folder.kept(name) for name in names]
            files = {path.name: teplomer.inspect(path, **hints) for path in paths}
            sensor_form.add_drafted_channels(form, draft_channels(*paths, **hints))
            return files
    return {}


def _page(visit: Visit, form: Form, files: dict[str, Inspection]) -> Response:
    return visit.page(
        "new.html",
        form=form,
        files=files,
        columns={column.name: column for file in files.values() for column in file.columns},
        hint_fields=hint_fields(visit.t),
        **sensor_form.options(form, visit.t),
    )


def _refuse_beside_one_test(visit: Visit) -> None:
    if visit.folder.only:
        raise HTTPException(404)
