"""The pages, the guards and the error pages, put together."""

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib.util import find_spec
from pathlib import Path

from fastapi import FastAPI, Request, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from starlette.exceptions import HTTPException

from db.errors import StoreError
from envelope.messages import InputError, Message
from teplomer.web.folder import Folder
from teplomer.web.guards import Guards
from teplomer.web.listening import Access
from teplomer.web.pages import YEAR, error_page
from teplomer.web.results import Results
from teplomer.web.routes import charts, files, journal, overview, protocol, sensors, tests, wall

PAGES = (tests, overview, charts, journal, sensors, files, protocol, wall)

# The Windows registry may call a script plain text, which browsers then refuse to run.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def make_app(folder: Folder, access: Access, language: str | None) -> FastAPI:
    """With no `language`, each browser gets its own."""
    results = Results()

    @asynccontextmanager
    async def running(_: FastAPI) -> AsyncIterator[None]:
        yield
        results.early.close()

    app = FastAPI(openapi_url=None, lifespan=running)
    app.state.folder, app.state.results, app.state.language = folder, results, language
    for page in PAGES:
        app.include_router(page.router)
    app.add_api_route("/static/plotly.min.js", _plotly)
    for ending, media_type in _MEDIA_TYPES.items():
        mimetypes.add_type(media_type, ending)
    app.mount("/static", StaticFiles(packages=[("teplomer.web", "static")]))
    app.add_middleware(Guards, access=access)
    for kind in (HTTPException, InputError, StoreError, Exception):
        app.add_exception_handler(kind, _explain)
    return app


def _plotly() -> Response:
    """Its address has its version, so a phone fetches these megabytes once."""
    package = find_spec("plotly")
    assert package
    assert package.origin
    return FileResponse(
        Path(package.origin).parent / "package_data" / "plotly.min.js",
        headers={"Cache-Control": f"max-age={YEAR}, immutable"},
    )


def _explain(request: Request, error: Exception) -> Response:
    match error:
        case InputError():
            return error_page(request, error.message, 409)
        case StoreError():
            return error_page(request, Message(error.template, **error.values), 503)
        case HTTPException(status_code=404 | 405):
            return error_page(request, Message("There is no such page."), error.status_code)
        case HTTPException():
            return error_page(request, Message("The form cannot be read."), error.status_code)
    text = Message("The station has failed; its console has the details. Logging is not affected.")
    return error_page(request, text, 500)
