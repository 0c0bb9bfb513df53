"""What was typed into a form, and the errors to show beside it."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime, tzinfo

from daq.entry import parse_number
from db.errors import StoreError
from description.moments import to_datetime
from envelope.messages import InputError, Message
from reports.language import Translator
from teplomer.api.editing import changed_meanwhile

WHOLE = ""
"""The field name for an error of the form as a whole."""

_YEARS = range(1971, 2200)  # a browser takes a typed 26 for the year 0026
_PLACED = "{place}: {cause}"
_FILE_AND_PLACE = ".toml, "


class Form:
    """A field may have several values, as a list of rows does."""

    def __init__(self, pairs: Iterable[tuple[str, str]] = ()) -> None:
        self.values: dict[str, list[str]] = {}
        self.errors: dict[str, Message] = {}
        for name, value in pairs:
            self.values.setdefault(name, []).append(value)

    def __getitem__(self, name: str) -> str:
        return (self.values.get(name) or [""])[-1].strip()

    def __setitem__(self, name: str, value: str) -> None:
        self.values[name] = [value]

    def all(self, name: str) -> list[str]:
        return list(dict.fromkeys(self.values.get(name, ())))

    def pairs(self) -> list[tuple[str, str]]:
        return [(name, value) for name, values in self.values.items() for value in values]

    def count(self, name: str, most: int) -> int:
        """How many rows of some kind it has: at least one."""
        return int(min(max(parse_number(self[name]) or 1, 1), most))

    def reject(self, name: str, message: Message) -> None:
        self.errors.setdefault(name, message)

    def text(self, name: str, *, required: bool = False) -> str | None:
        if required and not self[name]:
            self.reject(name, Message("Fill this in."))
        return self[name] or None

    def number(self, name: str, *, required: bool = False) -> float | None:
        text = self.text(name, required=required)
        number = parse_number(text) if text else None
        if text and number is None:
            self.reject(name, Message("Write a number, such as 12.5, with no unit."))
        return number

    def moment(self, name: str, zone: tzinfo, *, required: bool = False) -> datetime | None:
        with self.blaming(otherwise=name):
            text = self.text(name, required=required)
            moment = to_datetime(text, zone) if text else None
            if moment is None or moment.year in _YEARS:
                return moment
            self.reject(name, Message("Check the year: write all four digits."))
        return None

    def digest(self) -> str:
        return hashlib.sha256(json.dumps(self.values, sort_keys=True).encode()).hexdigest()[:16]

    def marked(self) -> "Form":
        """It remembers the saved values that it began from."""
        self["seen"] = self.digest()
        return self

    def check_seen(self, saved: "Form") -> None:
        """Refuses, once, to overwrite what was saved elsewhere since this form was opened."""
        if self["seen"] != saved["seen"]:
            self["seen"] = saved["seen"]
            self.reject(WHOLE, changed_meanwhile().message)

    @contextmanager
    def blaming(
        self, fields: Mapping[str, str] | None = None, otherwise: str = WHOLE
    ) -> Iterator[None]:
        """An error goes beside the field that `fields` has for its place in the description."""
        try:
            yield
        except InputError as error:
            place, cause = _place_and_cause(error.message)
            known = [key for key in fields or () if f"{place}.".startswith((f"{key}.", f"{key}["))]
            if fields and known:
                self.reject(fields[max(known, key=len)], cause)
            else:
                self.reject(otherwise, error.message if place else cause)
        except StoreError as error:
            self.reject(WHOLE, Message(error.template, **error.values))


def typed(value: object, t: Translator) -> str:
    """A description's value as a field shows it."""
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, float):
        digits = f"{value:.12f}".rstrip("0").rstrip(".")
        return digits.replace(".", t.number(0.5)[1])
    return "" if value is None else " ".join(str(value).splitlines())


def _place_and_cause(message: Message) -> tuple[str, Message]:
    """Takes apart "wall.toml, layers[1]: cause", which may be nested."""
    steps = []
    while message.template == _PLACED and isinstance(cause := message.values["cause"], Message):
        step = str(message.values["place"])
        if not step.lower().endswith(".toml"):
            steps.append(step.rpartition(_FILE_AND_PLACE)[2])
        message = cause
    if message.template.startswith("{place}"):
        steps.append(str(message.values["place"]))
    return ".".join(steps), message
