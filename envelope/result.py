"""The base of results: frozen dataclasses whose fields are their JSON keys."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from datetime import date
from math import isfinite
from pathlib import PurePath
from typing import Any

from envelope.messages import Message, Say

NOT_IN_JSON = {"json": False}
"""Field metadata for what only plots and documents need."""


class Result:
    """Gives a dataclass its `to_dict`."""

    def to_dict(self, say: Say = str) -> dict[str, Any]:
        """The result as JSON data; `say` puts its messages into a language."""
        data: dict[str, Any] = _plain(self, say)
        return data


def _plain(value: Any, say: Say) -> Any:
    if is_dataclass(value):
        shown = (field.name for field in fields(value) if field.metadata.get("json", True))
        return {name: _plain(getattr(value, name), say) for name in shown}
    if isinstance(value, Message):
        return say(value)
    if isinstance(value, Mapping):
        return {key: _plain(item, say) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item, say) for item in value]
    if hasattr(value, "tolist"):
        return _plain(value.tolist(), say)
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, PurePath):
        return str(value)
    return None if isinstance(value, float) and not isfinite(value) else value
