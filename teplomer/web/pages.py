"""Templates to HTML, in the reader's language. Every value is escaped."""

import os
import re
from collections.abc import Callable
from datetime import date
from functools import cache
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import quote, urlencode

from jinja2 import Environment, PackageLoader, StrictUndefined, pass_context
from jinja2.runtime import Context
from markupsafe import Markup
from starlette.requests import Request
from starlette.responses import HTMLResponse, RedirectResponse, Response

from envelope.messages import Message
from reports.language import LANGUAGES, Translator
from reports.numbers import with_error
from reports.protocol.terms import outcome_name
from reports.site import amount, duration, to_the_second, unit_text
from reports.text import Indexed, runs
from teplomer.web.folder import UPLOADS
from teplomer.web.limits import MOST_UPLOAD, too_large

YEAR = 365 * 24 * 3600  # seconds that a cookie lasts
DOCUMENTS = ("pdf", "docx", "xlsx")

_LANGUAGE_COOKIE = "teplomer-lang"
_MEDIA_TYPES = {
    ".pdf": "application/pdf",
    ".docx": "application/vnd.openxmlformats-officedocument.wordprocessingml.document",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".csv": "text/csv",
    ".toml": "application/toml",
}


def translator(request: Request) -> Translator:
    """The reader's own choice, or else the station's, the browser's or the system's."""
    wishes = (
        request.query_params.get("lang"),
        request.cookies.get(_LANGUAGE_COOKIE),
        request.app.state.language,
        *re.findall(r"(?:^|,) *([a-z]+)", request.headers.get("accept-language", "")),
    )
    return Translator(next((wish for wish in wishes if wish in LANGUAGES), None))


def render(request: Request, template: str, status: int = 200, /, **values: Any) -> Response:
    language, folder = translator(request).language, request.app.state.folder
    other = next(name for name in LANGUAGES if name != language)
    kept = [pair for pair in request.query_params.multi_items() if pair[0] not in ("lang", "token")]
    frame = {
        "other_language": (other, f"?{urlencode([*kept, ('lang', other)])}"),
        "one_test": folder.only is not None,
        "folder": folder.path,
        "page": Path(template).stem,
        "test": None,
    }
    html = _environment(language).get_template(template).render(frame | values)
    response = HTMLResponse(html, status)
    if request.query_params.get("lang") == language:
        response.set_cookie(_LANGUAGE_COOKIE, language, YEAR)
    return response


def error_page(request: Request, message: Message, status: int) -> Response:
    return render(request, "error.html", status, message=message)


def address_of(description: Path) -> str:
    """Of a test's overview; its other pages lie below it."""
    return f"/tests/{quote(description.stem, safe='', errors='replace')}/"


def redirect(address: str) -> Response:
    return RedirectResponse(address, 303)


def download(name: str, write: Callable[[Path], object]) -> Response:
    """What `write` puts into a file. Nothing is left in the test's folder."""
    ending = Path(name).suffix
    with TemporaryDirectory() as folder:
        path = Path(folder, f"download{ending}")
        write(path)
        content = path.read_bytes()
    disposition = f"attachment; filename*=UTF-8''{quote(name, safe='')}"
    return Response(content, 200, {"Content-Disposition": disposition}, _MEDIA_TYPES[ending])


@cache
def _environment(language: str) -> Environment:
    t = Translator(language)

    @pass_context
    def shown(context: Context, value: object) -> object:
        if isinstance(value, Message):
            # A file of the station's folder needs no more than its name.
            return (
                t(value)
                .replace(f"{context['folder']}{os.sep}", "")
                .replace(f"{UPLOADS}{os.sep}", "")
            )
        if isinstance(value, date):
            return t.moment(value)
        return _with_indices(value) if isinstance(value, Indexed) else value

    environment = Environment(
        loader=PackageLoader("teplomer.web"),
        autoescape=True,
        finalize=shown,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals |= {"t": t, "address_of": address_of, "plotly": version("plotly")}
    environment.globals |= {"most_upload": MOST_UPLOAD, "too_large": too_large}
    environment.filters |= {
        "with_error": lambda measured: with_error(measured, t),
        "unit": lambda unit: unit_text(unit, t),
        "amount": lambda value, unit: " ".join(amount(value, unit, t)),
        "duration": lambda seconds: duration(seconds, t),
        "to_the_second": lambda moment: to_the_second(moment, t),
        "outcome_name": lambda outcome: outcome_name(outcome, t),
        "block_kind": lambda block: type(block).__name__,
    }
    return environment


def _with_indices(text: Indexed) -> Markup:
    tags = {"": Markup("{}"), "sub": Markup("<sub>{}</sub>"), "super": Markup("<sup>{}</sup>")}
    return Markup().join(tags[run.position].format(run.text) for run in runs(text))
