"""The command line. Exit 0 when a result was given, 2 for bad input, 1 otherwise."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from itertools import pairwise

from db.errors import StoreError
from envelope.messages import InputError, Message
from reports.language import LANGUAGES, Translator
from teplomer.cli.app import build
from teplomer.cli.output import spare_narrow_encodings, warn


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        arguments = sys.argv[1:]
        _collect_garbage_rarely()
    arguments = list(arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            spare_narrow_encodings(stream)
    t = Translator(_language(arguments))
    try:
        build(t).main(arguments or ["--help"], prog_name="teplomer")
    except SystemExit as stop:
        return int(stop.code or 0)
    except InputError as error:
        warn(t("Error: {message}", message=error.message))
        return 2
    except StoreError as error:
        warn(t("Error: {message}", message=Message(error.template, **error.values)))
        return 1
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return 0


def _collect_garbage_rarely() -> None:
    """Collecting while packages load, and once more at exit, takes a fifth of a short command."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def _language(arguments: list[str]) -> str | None:
    """Help and errors need it before the arguments are parsed."""
    words = [word for argument in arguments for word in argument.lower().split("=", 1)]
    pairs = pairwise(words)
    return next((name for flag, name in pairs if flag == "--lang" and name in LANGUAGES), None)
