"""What the product tells its users, kept as template and values until a language is chosen.

These types sit in the lowest layer so that every layer above can speak in them.
"""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from string import Formatter
from typing import Any, Literal


class EnglishFormatter(Formatter):
    """Fills a template: lists are joined with commas and times lose their seconds."""

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, list | tuple):
            return ", ".join(self.format_field(item, format_spec) for item in value)
        if isinstance(value, datetime) and not format_spec:
            return f"{value:%Y-%m-%d %H:%M}"
        return format(str(value) if isinstance(value, Message) else value, format_spec)


class Message:
    """An English `str.format` template, which is also its key in the catalogue, and its values."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.template = template
        self.values = values

    def __str__(self) -> str:
        return EnglishFormatter().format(self.template, **self.values)

    def __repr__(self) -> str:
        return f"Message({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))


class InputError(ValueError):
    """Bad input. The text names the place, the cause and the remedy."""

    def __init__(self, template: str, /, **values: object) -> None:
        self.message = Message(template, **values)
        super().__init__(str(self.message))

    def __reduce__(self) -> tuple[Any, ...]:
        # The default would take the filled text for a template.
        return (InputError, ("",), {"message": self.message, "args": self.args})


Say = Callable[[Message], str]
"""Turns a message into text: `str` for English, or a translator."""

Severity = Literal["error", "warning", "info"]


@dataclass(frozen=True)
class Finding:
    """A remark on a result. An `error` makes a test invalid.

    `message` states the fact. `remedy` is advice to the operator, which a protocol leaves out.
    """

    code: str
    severity: Severity
    clause: str
    message: Message
    remedy: Message | None = None

    @property
    def text(self) -> Message:
        """The message with its remedy."""
        if self.remedy is None:
            return self.message
        return Message("{fact} {remedy}", fact=self.message, remedy=self.remedy)

    def as_error(self) -> InputError:
        return InputError(self.text.template, **self.text.values)

    def to_dict(self, say: Say = str) -> dict[str, str | None]:
        return {
            "code": self.code,
            "severity": self.severity,
            "clause": self.clause,
            "message": say(self.message),
            "remedy": say(self.remedy) if self.remedy else None,
        }
