"""What every request must pass before any page sees it."""

import re
from dataclasses import dataclass
from urllib.parse import urlencode

from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import RedirectResponse, Response
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.types import Message as Sent

from envelope.messages import Message
from teplomer.web.limits import MOST_FORM, MOST_UPLOAD, too_large
from teplomer.web.listening import Access
from teplomer.web.pages import YEAR, error_page, render

_HOST = re.compile(r"(?:\[([0-9a-f:.]+)\]|([\w.-]+))(?::(\d{1,5}))?", re.ASCII)
_HEADERS = {
    # Plotly writes style attributes; no script may be inline or come from elsewhere.
    "Content-Security-Policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}


@dataclass
class Guards:
    app: ASGIApp
    access: Access

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Sent) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        refusal = self._refusal(Request(scope)) if scope["type"] == "http" else None
        await (refusal or self.app)(scope, receive, send_with_headers)

    def _refusal(self, request: Request) -> Response | None:
        host = _HOST.fullmatch(request.headers.get("host", "").lower())
        if not host or not self.access.allows_host(host[1] or host[2]):
            text = Message("The station does not answer to this name. Use the address it printed.")
            return error_page(request, text, 400)
        if _is_from_another_site(request, f"http://{host[0]}"):
            text = Message("The request came from another site and is refused.")
            return error_page(request, text, 403)
        # Browsers share cookies between the ports of a host.
        return self._ask_token(request, f"teplomer-token-{host[3]}") or _check_size(request)

    def _ask_token(self, request: Request, cookie: str) -> Response | None:
        if self.access.token is None or request.scope["path"].startswith("/static/"):
            return None
        given = request.query_params.get("token", "").strip()
        if request.method == "GET" and self.access.accepts(given):
            # The token leaves the address bar, and with it the history.
            rest = [pair for pair in request.query_params.multi_items() if pair[0] != "token"]
            path = "/" + request.scope["raw_path"].decode("latin-1").lstrip("/\\")
            response = RedirectResponse(f"{path}?{urlencode(rest)}".rstrip("?"), 303)
            response.set_cookie(cookie, given, YEAR, httponly=True)
            return response
        if self.access.accepts(request.cookies.get(cookie, "")):
            return None
        return render(request, "token.html", 401, wrong=bool(given))


def _is_from_another_site(request: Request, own: str) -> bool:
    """A link from elsewhere may open a page. Browsers name the origin of every write."""
    origin, site = request.headers.get("origin"), request.headers.get("sec-fetch-site", "none")
    foreign = site not in ("same-origin", "none")
    if request.method not in ("GET", "HEAD"):
        return origin != own or foreign
    embedded = foreign and request.headers.get("sec-fetch-dest") != "document"
    return origin not in (None, own) or embedded


def _check_size(request: Request) -> Response | None:
    """The server reads no further than the declared length, so the header is enough."""
    if "transfer-encoding" in request.headers:
        return error_page(request, Message("The request does not state its size."), 411)
    is_upload = request.headers.get("content-type", "").startswith("multipart/")
    limit = MOST_UPLOAD if is_upload else MOST_FORM
    if int(request.headers.get("content-length", 0)) > limit:
        return error_page(request, too_large(limit), 413)
    return None
