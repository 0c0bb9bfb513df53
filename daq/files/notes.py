"""What the reader skipped or assumed."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from description import Message


@dataclass(frozen=True)
class Note:
    code: str
    severity: Literal["warning", "info"]
    message: Message


def some(items: Sequence[object], count: int = 6) -> list[object]:
    """The first few, for a message."""
    return [*items[:count], *["…"] * (len(items) > count)]
