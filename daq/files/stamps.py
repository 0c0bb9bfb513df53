"""One cell's date, time of day and offset, before the order of day and month is known."""

import re
import unicodedata
from datetime import UTC, date, datetime, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple

DAY = 86400
LARGEST_OFFSET = 14 * 3600


class Day(NamedTuple):
    """Three numbers as written. `fixed` is year, month, day; its year is 0 if none was given."""

    numbers: tuple[int, int, int]
    form: Literal["fixed", "dotted", "long-year", "short-year"]


class Stamp(NamedTuple):
    """`seconds` are since midnight, or elapsed; `offset` is in seconds east of UTC."""

    day: Day | None = None
    seconds: float | None = None
    offset: int | None = None


_MONTHS = (
    "jan(uary?)?|янв(ар[ья])?",
    "feb(ruary?)?|фев(р|рал[ья])?",
    "mar(ch)?|märz?|мар(та?)?",
    "apr(il)?|апр(ел[ья])?",
    "ma[yi]|ма[йя]",
    "jun[ei]?|июн[ья]?",
    "jul[yi]?|июл[ья]?",
    "aug(ust)?|авг(уста?)?",
    "sep(t|tember)?|сен(т|тябр[ья])?",
    "o[ck]t(ober)?|окт(ябр[ья])?",
    "nov(ember)?|ноя(б|бр[ья])?",
    "de[cz](ember)?|дек(абр[ья])?",
)
_MORNING, _AFTERNOON = r"a\.? ?m|dop|vorm|дп|上午|午前|오전", r"p\.? ?m|odp|nachm|пп|下午|午後|오후"
_HALF_OF_DAY = re.compile(rf"(?<![a-zа-я])(?:{_MORNING}|({_AFTERNOON}))(?![a-zа-я])\.?")
_ZONES = {
    **{"z": 0, "utc": 0, "gmt": 0, "msk": 3, "мск": 3, "cet": 1, "cest": 2, "eet": 2, "eest": 3},
    **{"est": -5, "edt": -4, "pst": -8, "pdt": -7},
}
_OFFSET = rf"\(?(?P<zone>{'|'.join(_ZONES)})?(?: ?(?P<hours>[+-]\d\d?):?(?P<minutes>\d\d)?)?\)?"
_CLOCK = re.compile(
    r"(?<![\d:])(\d{1,5}):(\d\d?)(?::(\d\d?)(?:([.,:])(\d+))?)?(?![\d:]|[.,]\d)"
    rf" ?{_OFFSET}(?![\w./])"
)
_HAND_CLOCK = re.compile(
    r"(?:^|(?<=\d[ _t])|(?<=г\. ))(\d\d?)"
    r"(?:[-.](\d\d)(?:[-.](\d\d))?| ?(?:ч|час\w*|h)\.? ?(?:(\d\d?) ?(?:м|мин|min)?\.?)?)$"
)
_WEEKDAY = re.compile(
    r"\b(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*|пн|вт|ср|чт|пт|сб|вс|понедельник|вторник|"
    r"среда|четверг|пятница|суббота|воскресенье)\b\.?|(?<![а-я])(?:года?|г|в)\b\.?"
)
_EXCEL_DAY_ZERO = datetime(1899, 12, 30)  # noqa: DTZ001
_SERIALS = (25569, 73051)  # 1970 to 2100
_LONGEST = 60
_SECOND = timedelta(seconds=1)


def parse_stamp(text: str) -> Stamp | None:
    """None where the text is no date and no time."""
    if len(text) >= 16 and text[4] == "-" and text[13] == ":":
        try:
            return stamp_of(datetime.fromisoformat(text))
        except ValueError:
            pass
    if len(text) > _LONGEST:
        return None
    text = " ".join(unicodedata.normalize("NFKC", text).lower().replace("−", "-").split())
    text = re.sub(r"^#(.*)#$", r"\1", text.strip("'"))
    text = re.sub(r"(?<=:\d\d) ?([ap])$", r" \1m", text)
    if half := _HALF_OF_DAY.search(text):
        text = " ".join(_HALF_OF_DAY.sub(" ", text).split())
    stamp = _parse(re.sub(r"^(\d{8})[t_ ]?(\d\d)(\d\d)(\d\d)?(?=$|[z+-])", _expand, text))
    if stamp is None or half is None:
        return stamp
    if stamp.seconds is None or stamp.seconds >= 13 * 3600:
        return stamp if half[1] else None
    return stamp._replace(seconds=stamp.seconds % (DAY / 2) + (DAY / 2 if half[1] else 0))


def stamp_of(moment: datetime) -> Stamp:
    seconds = moment.hour * 3600 + moment.minute * 60 + moment.second + moment.microsecond / 1e6
    offset = moment.utcoffset()
    return Stamp(_fixed(moment.date()), seconds, None if offset is None else int(offset / _SECOND))


@lru_cache(maxsize=64)
def _fixed(day: date) -> Day:
    return Day((day.year, day.month, day.day), "fixed")


def _expand(compact: re.Match[str]) -> str:
    day, hours, minutes, seconds = compact.groups("00")
    return f"{day[:4]}-{day[4:6]}-{day[6:]} {hours}:{minutes}:{seconds}"


def _parse(text: str) -> Stamp | None:
    if clock := _CLOCK.search(text):
        hours, minutes, seconds, mark, fraction = clock.groups("0")[:5]
        # After a colon the digits count milliseconds.
        part = int(fraction) / 1e3 if mark == ":" and len(fraction) < 4 else float(f".{fraction}")
        rest = f"{text[: clock.start()]} {text[clock.end() :]}".strip()
        if not (rest or clock[3] or clock["zone"]) and (clock["hours"] or "").startswith("-"):
            return None  # 09:00-12:00 is a span
        return _join(rest, hours, minutes, int(seconds) + part, _offset(clock))
    if day := parse_day(text):
        return Stamp(day)
    hand = _HAND_CLOCK.search(text)
    # Alone, 9.30 is a number.
    if hand and (hand.start() or "ч" in text):
        return _join(text[: hand.start()], hand[1], hand[2] or hand[4] or "0", int(hand[3] or 0))
    return None


def _join(
    rest: str, hours: str, minutes: str, seconds: float, offset: int | None = None
) -> Stamp | None:
    if int(minutes) > 59 or seconds >= 61:
        return None
    seconds += int(hours) * 3600 + int(minutes) * 60
    if elapsed := re.fullmatch(r"(?:(\d+) ?(?:d|days?|д|сут|\.)[.,]?)?", rest):
        return Stamp(None, seconds + int(elapsed[1] or 0) * DAY, offset)
    day = parse_day(re.sub(r"(?<=\d)[t_-]$", "", rest.strip(" ,/")), with_time=True)
    if day is None or seconds > DAY:
        return None
    return Stamp(None if 1899 in day.numbers else day, seconds, offset)


def _offset(found: re.Match[str]) -> int | None:
    if not (found["zone"] or found["hours"]):
        return None
    hours = found["hours"] or "0"
    shift = abs(int(hours)) * 3600 + int(found["minutes"] or 0) * 60
    return _ZONES.get(found["zone"], 0) * 3600 + (-shift if hours[0] == "-" else shift)


def parse_offset(text: str) -> int | None:
    """Of a text that is only an offset: `+03:00`, `UTC+3`, `MSK`."""
    found = re.fullmatch(_OFFSET, text.strip().lower().replace("−", "-"))
    offset = _offset(found) if found else None
    return offset if offset is not None and abs(offset) <= LARGEST_OFFSET else None


def find_offset(header: str) -> int | None:
    """In a header such as `Date Time, GMT+02:00`."""
    words = r"(?<![^\W_])(?:utc|gmt|msk|мск)(?: ?[+−-] ?\d\d?(?::?\d\d)?)?(?![^\W_])"
    bracketed = rf"(?<=[(\[])(?:{'|'.join(_ZONES)})(?=[)\]])"
    header = re.sub(r"(?<=[a-z])(?=UTC|GMT)", " ", header).lower()
    found = re.search(rf"{words}|{bracketed}|(?<!\w)[+−-]\d\d:?(00|30|45)\b", header)
    return parse_offset(found[0].replace(" ", "")) if found else None


@lru_cache(maxsize=1024)
def parse_day(text: str, with_time: bool = False) -> Day | None:
    text = re.sub("[年月]", "-", _WEEKDAY.sub("", text)).strip(" ,.()日")
    if found := re.fullmatch(r"(\d{4}|\d\d?)([-./]) ?(\d\d?)\2 ?(\d{4}|\d\d?)", text):
        first, mark, second, third = found.groups()
        numbers = int(first), int(second), int(third)
        if len(first) == 4:
            return Day(numbers, "fixed") if len(third) < 4 else None
        if len(third) == 4:
            return Day(numbers, "dotted" if mark == "." else "long-year")
        return Day(numbers, "short-year") if 2 in (len(first), len(third)) else None
    if with_time and (found := re.fullmatch(r"(\d{4})(\d\d)(\d\d)", text)):
        return Day((int(found[1]), int(found[2]), int(found[3])), "fixed")
    if with_time and (found := re.fullmatch(r"(\d\d?)\.(\d\d)", text)):
        return Day((0, int(found[2]), int(found[1])), "fixed")
    return _day_with_month_name(text)


def _day_with_month_name(text: str) -> Day | None:
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th)\b", "", text)
    words, numbers = re.findall(r"[^\W\d]+", text), re.findall(r"\d+", text)
    month = month_number(words[0]) if len(words) == 1 else None
    if month is None or len(numbers) not in (1, 2) or re.search(r"[^\w ,./«»\"-]", text):
        return None
    day, year = [*numbers, ""][:2][:: -1 if len(numbers[0]) == 4 else 1]
    if len(day) not in (1, 2) or len(year) not in (0, 2, 4):
        return None
    return Day((full_year(int(year)) if year else 0, month, int(day)), "fixed")


def month_number(word: str) -> int | None:
    fitting = (n for n, name in enumerate(_MONTHS, 1) if re.fullmatch(name, word.lower()))
    return next(fitting, None)


def full_year(year: int) -> int:
    return year if year >= 100 else year + (2000 if year < 70 else 1900)


def find_day(text: str) -> Day | None:
    """A date among other words."""
    numeric, worded = r"\d{1,4}([-./])\d\d?\1\d{2,4}", r"\d\d?»? [^\W\d]{3,} \d{4}"
    found = re.search(rf"(?<!\d)(?:{numeric}|{worded})(?!\d)", text.lower())
    return parse_day(found[0]) if found else None


def is_serial(number: float) -> bool:
    return _SERIALS[0] <= number < _SERIALS[1]


def serial_stamp(number: float) -> Stamp:
    """Of an Excel serial date."""
    return stamp_of(_EXCEL_DAY_ZERO + timedelta(seconds=day_seconds(number)))


def day_seconds(days: float) -> float:
    """Days as seconds: the roundest time that the digits given can stand for."""
    digits = len(f"{days:.10f}".rstrip("0").partition(".")[2])
    seconds, slack = days * DAY, max(DAY * 10.0**-digits * 0.6, 0.005)
    for step in (60, 1):
        if abs(seconds - (whole := round(seconds / step) * step)) <= slack:
            return whole
    return round(seconds, 3)


def unix_stamp(seconds: float) -> Stamp:
    return stamp_of(datetime.fromtimestamp(seconds, UTC))
