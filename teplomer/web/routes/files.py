"""Loggers' files going in, and the readings coming out."""

from collections.abc import Sequence

from fastapi import APIRouter, Response

import teplomer
from reports.document import Block, Notice
from teplomer.api.opened import OpenedTest
from teplomer.cli.file_documents import import_document
from teplomer.web.file_hints import FILE, blaming_hints, hint_fields, hints_of
from teplomer.web.forms import Form
from teplomer.web.pages import download
from teplomer.web.visits import ThisTest, ThisVisit, Visit

router = APIRouter()


@router.get("/tests/{name}/files")
def files(visit: ThisVisit, test: ThisTest) -> Response:
    return _page(visit, test, Form())


@router.post("/tests/{name}/files")
def import_or_withdraw(visit: ThisVisit, test: ThisTest) -> Response:
    form, t = visit.form, visit.t
    if form["withdraw"]:
        with form.blaming():
            findings = teplomer.withdraw(test.path, form["withdraw"], db=test.db).findings
            notices = [Notice(t(each.text), each.severity != "info") for each in findings]
            return _page(visit, test, Form(), notices)
    else:
        with blaming_hints(form, t):
            form.values[FILE] = visit.keep_uploads() or form.all(FILE)
            paths = [visit.folder.kept(name) for name in form.all(FILE)]
            done = teplomer.import_files(test.path, *paths, db=test.db, **hints_of(form, t))
            return _page(visit, test, Form(), import_document(done, "", t).blocks)
    return _page(visit, test, form)


@router.get("/tests/{name}/readings.csv")
def readings(visit: ThisVisit, test: ThisTest) -> Response:
    raw = "raw" in visit.form.values
    name = f"{test.path.stem}{'-raw' * raw}.csv"
    return download(name, lambda out: teplomer.export(test.path, out, raw=raw, db=test.db))


def _page(visit: Visit, test: OpenedTest, form: Form, report: Sequence[Block] = ()) -> Response:
    return visit.page(
        "files.html",
        test=test,
        form=form,
        report=report,
        imports=teplomer.imports(test.path, db=test.db).imports,
        has_readings=visit.results.of(test).record is not None,
        hint_fields=hint_fields(visit.t),
    )
