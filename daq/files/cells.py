"""What one cell holds: a number, nothing, a logger's mark of a fault, a time or words."""

import re
import unicodedata
from enum import Flag, auto
from functools import lru_cache
from typing import NamedTuple

from daq.files.stamps import parse_stamp
from daq.files.units import known_unit


class Kind(Flag):
    EMPTY = auto()
    NUMBER = auto()
    FAULT = auto()
    DATE = auto()
    TIME = auto()
    MOMENT = auto()
    WORDS = auto()
    STAMP = DATE | TIME | MOMENT
    READING = NUMBER | FAULT
    DATA = NUMBER | STAMP


class Number(NamedTuple):
    """`mark` is its decimal mark. `doubtful`, as in 1,234, means that it may part thousands."""

    value: float
    mark: str = ""
    doubtful: bool = False
    unit: str | None = None


_NOTHING = re.compile(
    r"[-–—−_.…/ ]{0,6}|[xх×]|n/?a|n\.a\.|#n/a|#н/д|null|none|nil|no data|missing|"
    r"нет|нет данных|н/?д|н\.д\.|пропуск|не (изм|сним|снят).*"
)
_FAULT = re.compile(
    r"[+-]? ?(nan|inf|infinity|∞|1[.,]#\w+|burn ?out|open( ?tc)?|over\w*|under\w*|ovl?d?|o\.?l|"
    r"err(or)?\W*\d*|e-?\d+|fault|fail\w*|invalid|bad|off|short|обрыв.*|ошибка.*|кз|сбой|отказ|"
    r"неиспр.*|выкл.*|откл.*|#[^\d]+0?!|#\w+\?|\+{3,}|-{7,}|\*{2,}|#{2,}|\?+)"
)
_NUMBER = re.compile(
    r"(?P<sign>[+-]?) *(?P<digits>[.,]?\d(?:[\d.,' ]*\d)?[.,]?)(?P<power>[eе][+-]?\d{1,3})?"
    r"(?P<minus>-?) ?(?P<unit>[^\d(\[].*)?",
    re.IGNORECASE | re.ASCII,
)
_PLAIN = re.compile(r"-?(\d+)(?:([.,])(\d+))?", re.ASCII)
_GROUPED = re.compile(r"([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d*))?")
_MINUS = str.maketrans("−–—‐‑‒’", "------'")
_LONGEST = 60


@lru_cache(maxsize=1 << 14)
def kind_of(text: str) -> Kind:
    if (len(text) <= _LONGEST and _PLAIN.fullmatch(text)) or parse_number(text):
        return Kind.NUMBER
    if _NOTHING.fullmatch(text.lower()):
        return Kind.EMPTY
    if _FAULT.fullmatch(text.lower()):
        return Kind.FAULT
    if stamp := parse_stamp(text):
        return Kind.DATE if stamp.seconds is None else Kind.MOMENT if stamp.day else Kind.TIME
    return Kind.WORDS


def parse_number(text: str) -> Number | None:
    if len(text) > _LONGEST:
        return None
    if usual := _PLAIN.fullmatch(text):
        whole, mark, fraction = usual.groups("")
        doubtful = len(fraction) == 3 and len(whole) < 4 and whole[0] != "0"
        return Number(float(text.replace(",", ".")), mark, doubtful)
    if not text.isascii():
        if re.search(r"\d[¹²³⁰-⁹½¼¾]", text):
            return None
        text = unicodedata.normalize("NFKC", text.replace("º", "°")).translate(_MINUS)
    found = _NUMBER.fullmatch(text.strip().removeprefix("'"))
    if not found or (found["sign"] and found["minus"]):
        return None
    unit = known_unit(found["unit"]) if found["unit"] else None
    if (found["unit"] and not unit) or not (digits := _digits(found["digits"])):
        return None
    plain, mark, doubtful = digits
    power = f"e{found['power'][1:]}" if found["power"] else ""
    value = float(f"{found['sign'] or found['minus']}{plain}{power}")
    return Number(value, mark, doubtful and not power, unit)


def _digits(text: str) -> tuple[str, str, bool] | None:
    """The digits as Python reads them, their decimal mark, and whether that is in doubt."""
    grouped = _GROUPED.fullmatch(text)
    if simple := re.fullmatch(r"\d*([.,]?)\d*", text):
        return text.replace(",", "."), simple[1], bool(grouped)
    if grouped:
        return f"{grouped[1].replace(grouped[2], '')}.{grouped[4] or 0}", grouped[3] or "", False
    return None


def number_in(text: str) -> float | None:
    number = parse_number(text)
    return None if number is None else number.value
