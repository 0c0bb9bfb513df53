"""What the pages' functions take as arguments."""

from collections.abc import AsyncIterator
from dataclasses import dataclass
from typing import Annotated, Any

from fastapi import Depends, HTTPException, Request, Response
from starlette.datastructures import UploadFile

from reports.language import Translator
from teplomer.api.opened import OpenedTest
from teplomer.web.folder import Folder
from teplomer.web.forms import Form
from teplomer.web.pages import render, translator
from teplomer.web.results import Results

_MOST_FILES, _MOST_FIELDS = 100, 20_000


@dataclass(frozen=True)
class Visit:
    """`form` has the query of a GET or the fields of a POST, and `uploads` its files."""

    request: Request
    t: Translator
    folder: Folder
    results: Results
    form: Form
    uploads: list[UploadFile]

    def page(self, template: str, /, **values: Any) -> Response:
        return render(self.request, template, **{"form": self.form} | values)

    def keep_uploads(self) -> list[str]:
        return [self.folder.keep(each.filename or "", each.file) for each in self.uploads]


async def _visit(request: Request) -> AsyncIterator[Visit]:
    state = request.app.state
    async with request.form(max_files=_MOST_FILES, max_fields=_MOST_FIELDS) as posted:
        pairs = (posted if request.method == "POST" else request.query_params).multi_items()
        form = Form((name, value) for name, value in pairs if isinstance(value, str))
        uploads = [value for _, value in pairs if isinstance(value, UploadFile) and value.filename]
        yield Visit(request, translator(request), state.folder, state.results, form, uploads)


def _test(request: Request, name: str) -> OpenedTest:
    """The name is looked up among the folder's tests, and never joined to a path."""
    folder: Folder = request.app.state.folder
    if not (path := folder.tests().get(name)):
        raise HTTPException(404)
    return folder.open(path)


ThisVisit = Annotated[Visit, Depends(_visit)]
ThisTest = Annotated[OpenedTest, Depends(_test)]
