"""`teplomer.serve`."""

from collections.abc import Callable, Sequence
from contextlib import closing
from pathlib import Path

import uvicorn

from reports.language import Translator
from teplomer.api import FilePath
from teplomer.web.app import make_app
from teplomer.web.folder import Folder
from teplomer.web.listening import LOOPBACK, access_for, addresses, listen


def serve(
    path: FilePath = ".",
    *,
    host: str = LOOPBACK,
    port: int | None = None,
    token: str | None = None,
    db: FilePath | None = None,
    lang: str | None = None,
    on_ready: Callable[[Sequence[str]], None] | None = None,
) -> None:
    """Serve the station for a description, or for a folder of them, until interrupted.

    Any `host` but loopback needs a token, and one is made where none is given. With no `port` it
    is 8254, or any free one. `on_ready` is called with the addresses to open.
    """
    folder = Folder.of(Path(path), db)
    access = access_for(host, token)
    app = make_app(folder, access, Translator(lang).language if lang else None)
    config = uvicorn.Config(
        app,
        log_level="error",
        proxy_headers=False,
        server_header=False,
        ws="none",
        timeout_graceful_shutdown=3,
    )
    with closing(listen(host, port)) as listener:
        if on_ready:
            on_ready(addresses(host, listener.getsockname()[1], access.token))
        uvicorn.Server(config).run([listener])
