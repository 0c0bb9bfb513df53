"""Results go to stdout; progress and warnings to stderr."""

import codecs
import io
import json
import sys
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Protocol

from envelope.messages import Say
from reports.document import Document
from reports.language import Translator

_PLAIN_SPELLINGS = {
    **{"±": "+/-", "−": "-", "—": "-", "–": "-", "·": "*", "×": "x", "°": "", "«": '"', "»": '"'},
    **{"≤": "<=", "≥": ">=", "Ω": "Ohm", "µ": "u", "α": "alpha", "λ": "lambda", "τ": "tau"},
    **{"Δ": "d", "Ψ": "psi", "χ": "chi", "φ": "phi", "ρ": "rho", "δ": "delta", "μ": "mu"},
}


class _Printable(Protocol):
    def to_dict(self, say: Say = ...) -> dict[str, Any]: ...


def show(
    result: _Printable, document: Callable[[], Document], t: Translator, as_json: bool
) -> None:
    if as_json:
        escape = not (sys.stdout.encoding or "").lower().startswith("utf")
        print(json.dumps(result.to_dict(t), indent=2, ensure_ascii=escape, allow_nan=False))
        return
    from reports.terminal import print_document

    print_document(document())


def warn(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def tell_written(t: Translator, *paths: Path | None) -> None:
    for path in filter(None, paths):
        warn(t("Written: {path}", path=path))


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """A bar on a terminal, moved by calling with the fraction done; elsewhere only the label."""
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

    console = Console(stderr=True)
    if not console.is_terminal:
        warn(label)
    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn())
    with Progress(
        *columns, console=console, transient=True, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task(label, total=1)
        yield lambda done: bar.update(task, completed=done)


def spare_narrow_encodings(stream: io.TextIOWrapper) -> None:
    """A CP866 console has no ± or ²; spell them plainly rather than fail."""
    codecs.register_error("plain-spelling", _spell_plainly)
    stream.reconfigure(errors="plain-spelling")


def _spell_plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    spelled = (
        _PLAIN_SPELLINGS.get(letter, unicodedata.normalize("NFKC", letter))
        for letter in error.object[error.start : error.end]
    )
    return "".join(spelled).encode("ascii", "replace").decode(), error.end
