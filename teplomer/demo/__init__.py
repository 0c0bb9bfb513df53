"""A whole test on a simulated wall and emulated instruments."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from teplomer.demo.outcome import DemoOutcome

DEFAULT_FOLDER = Path("teplomer-demo")


def demo(
    out: str | PathLike[str] = DEFAULT_FOLDER,
    *,
    kind: Literal["field", "chamber"] = "field",
    lang: str | None = None,
    on_progress: Callable[[float], None] | None = None,
) -> "DemoOutcome":
    """Log, reduce and report a simulated test in the folder `out`, replacing no file there."""
    from teplomer.demo.run import run_demo

    return run_demo(Path(out), kind, lang, on_progress or (lambda _: None))
