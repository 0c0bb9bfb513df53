"""The reader's language: the catalogue, the decimal comma and dates.

English templates are the keys of the catalogue, which is the `.po` files in `locale/ru/`.
"""

import locale
import math
import os
import re
import sys
from datetime import date, datetime
from functools import cache
from importlib.resources import files
from typing import Any

from envelope.messages import EnglishFormatter, InputError, Message
from reports.text import Numeral, Stamp, fill

LANGUAGES = ("ru", "en")
NOTHING = "—"

_WINDOWS_RUSSIAN = 0x19


def system_language() -> str:
    names = (os.environ.get(key) for key in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None)
    if name is None and sys.platform == "win32":
        import ctypes

        primary = ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF
        return "ru" if primary == _WINDOWS_RUSSIAN else "en"
    return "ru" if (name or locale.getlocale()[0] or "").lower().startswith("ru") else "en"


@cache
def catalogue(language: str) -> dict[str, str]:
    if language == "en":
        return {}
    from babel.messages.pofile import read_po

    translations: dict[str, str] = {}
    for file in (files("reports") / "locale" / language).iterdir():
        if file.name.endswith(".po"):
            with file.open("rb") as stream:
                entries = read_po(stream, charset="utf-8")
            translations |= {str(e.id): str(e.string) for e in entries if e.id and e.string}
    return translations


class Translator(EnglishFormatter):
    """`t("R = {r:.2f}", r=1.5)` or `t(message)` gives text in `language`, or else the system's."""

    def __init__(self, language: str | None = None) -> None:
        self.language = (language or system_language()).lower()
        if self.language not in LANGUAGES:
            raise InputError("unknown language '{name}'. Use ru or en.", name=language)

    def __call__(self, text: str | Message, /, **values: object) -> str:
        if isinstance(text, Message):
            return self(text.template, **text.values)
        return fill(self.lookup(text), values, self.format_field)

    def lookup(self, text: str) -> str:
        """The translation alone, with nothing filled in."""
        return catalogue(self.language).get(text, text)

    def number(self, value: float | None, spec: str = "g") -> str:
        """A number for a table or an axis: a true minus, no `-0.0`, a dash for None or NaN."""
        if value is None or math.isnan(value):
            return NOTHING
        text = re.sub(r"^-(?=[0.]+$)", "", format(value, spec)).replace("-", "−")
        numeral = Numeral(text.replace(".", ",") if self.language == "ru" else text)
        numeral.value = float(value)
        return numeral

    def moment(self, value: date) -> str:
        day = "%d.%m.%Y" if self.language == "ru" else "%Y-%m-%d"
        stamp = Stamp(value.strftime(f"{day} %H:%M" if isinstance(value, datetime) else day))
        stamp.value = value
        return stamp

    def format_field(self, value: Any, format_spec: str) -> str:
        if isinstance(value, Message):
            return format(self(value), format_spec)
        if isinstance(value, date) and not format_spec:
            return self.moment(value)
        if self.language == "ru" and isinstance(value, float):
            return re.sub("^-", "−", format(value, format_spec).replace(".", ","))
        if self.language == "ru" and isinstance(value, list | tuple):
            separator = "; " if any(isinstance(item, float) for item in value) else ", "
            return separator.join(self.format_field(item, format_spec) for item in value)
        return super().format_field(value, format_spec)
