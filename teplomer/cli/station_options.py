"""What `serve` and `demo --serve` share."""

import os
import sys
from collections.abc import Callable, Sequence
from threading import Thread
from typing import Annotated

from typer import Context, Option

from reports.language import Translator
from teplomer.cli.output import warn

Port = Annotated[
    int | None,
    Option(metavar="N", min=0, max=65535, help="The station's port, if not 8254; 0 is any."),
]
NoBrowser = Annotated[bool, Option("--no-browser", help="Do not open the station in a browser.")]


def chosen_language(context: Context, lang: str | None) -> str | None:
    """None unless `--lang` was typed, so that each browser gets its own language."""
    source = context.get_parameter_source("lang")
    return lang if source and source.name == "COMMANDLINE" else None


def announcer(t: Translator, *, browser: bool) -> Callable[[Sequence[str]], None]:
    def announce(addresses: Sequence[str]) -> None:
        warn(t("The station is running; Ctrl+C stops it. Open in a browser:"))
        print(*addresses, sep="\n", flush=True)
        if browser and _is_at_a_desktop():
            import webbrowser

            Thread(target=webbrowser.open, args=addresses[:1], daemon=True).start()

    return announce


def _is_at_a_desktop() -> bool:
    """Over SSH, a text browser would take the terminal."""
    has_display = any(os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY"))
    return sys.stdout.isatty() and (sys.platform in ("win32", "darwin") or has_display)
