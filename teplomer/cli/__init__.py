"""The command line. Exit 0 when a result was given, 2 for bad input, 1 otherwise."""

import atexit
import gc
import io
import os
import sys
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import typer

from db.errors import StoreError
from envelope.messages import InputError, Message
from reports.language import LANGUAGES, Translator
from teplomer.cli.app import build
from teplomer.cli.output import spare_narrow_encodings, warn
from teplomer.cli.wording import reworded

_UsageError: Any = typer.BadParameter.__base__  # Typer does not export it


def main(arguments: Sequence[str] | None = None) -> int:
    if arguments is None:
        _tune_process()
    words = list(sys.argv[1:] if arguments is None else arguments)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            spare_narrow_encodings(stream)
    t = Translator(_language(words))
    try:
        # Typer expands *.csv on Windows only if it is left to take the arguments itself.
        given = arguments if words else ["--help"]
        return build(t).main(given, "teplomer", standalone_mode=False) or 0
    except _UsageError as error:
        warn(t("Error: {message}", message=reworded(error.format_message(), t)))
        command = error.ctx.command_path if error.ctx else "teplomer"
        warn(t("See `{command} --help`.", command=command))
        return 2
    except typer.Abort:
        return 1
    except InputError as error:
        warn(t("Error: {message}", message=error.message))
        return 2
    except StoreError as error:
        warn(t("Error: {message}", message=Message(error.template, **error.values)))
        return 1
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _tune_process() -> None:
    # Our matrices are small, so more threads only wait for each other.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Collecting while packages load, and once more at exit, takes a fifth of a short command.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def _language(arguments: list[str]) -> str | None:
    """Help and errors need it before the arguments are parsed."""
    words = [word for argument in arguments for word in argument.lower().split("=", 1)]
    pairs = pairwise(words)
    return next((name for flag, name in pairs if flag == "--lang" and name in LANGUAGES), None)
