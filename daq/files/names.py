"""Comparing names as a reader of the page would, and the words that headers use."""

import re
import unicodedata
from functools import lru_cache

_LOOK_ALIKE = str.maketrans("АВЕКМНОРСТУХаеорсух", "ABEKMHOPCTYXaeopcyx")
_LOOK_ALIKE_IN_ANY_CASE = str.maketrans("авеёкмнорстух", "abeekmhopctyx")
_UNSEEN = re.compile(r"[\s\u200b-\u200f\xad]+")

TEMPERATURE = r"[tтτθ]|[tтτ](in|out|int|ext|[вн]|вн|нар)|temp\w*|темп\w*"
_DATE = r"date|datum|дата|fecha|day|день|число|сутки"
_TIME = (
    r"time|timestamp|datetime|zeit|uhrzeit|zeitstempel|elapsed|epoch|unix|utc|hours?|"
    r"seconds|minutes|время|времени|час|часы|срок"
)
_SUMMARY = (
    r"mean|average|avg|totals?|sum|min|max|minimum|maximum|median|std\w*|count|"
    r"ср|сред\w*|итог\w*|всего|сумма|мин|макс|миним\w*|максим\w*|ско"
)
_COUNTER = (
    r"#|№|№ ?п/?п|№ \w+|п/п|no?|nr|(\w+ )?number|номер.*|scan|record|rec|recnbr|"
    r"index|id|step|sample|row"
)


@lru_cache(maxsize=4096)
def appearance(name: str) -> str:
    """Equal for names that cannot be told apart on a screen."""
    return _UNSEEN.sub(" ", unicodedata.normalize("NFKC", name)).strip().translate(_LOOK_ALIKE)


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """Equal whatever the case, the spacing and the alphabet of look-alike letters."""
    plain = _UNSEEN.sub("", unicodedata.normalize("NFKC", name).casefold()).replace("_", "")
    return re.sub(r"(?<=\w)-(?=\w)", "", plain).translate(_LOOK_ALIKE_IN_ANY_CASE)


def has_word(words: str, text: str) -> bool:
    """`words` is a regular expression in lower case."""
    return bool(re.search(rf"(?<![^\W\d_])({words})(?![^\W\d_])", text.lower()))


def names_date(text: str) -> bool:
    return has_word(_DATE, text)


def names_time(text: str) -> bool:
    return has_word(_TIME, text)


def names_duration(text: str) -> bool:
    return has_word("elapsed|duration|relative|прошло", text)


def names_moment(text: str) -> bool:
    return names_date(text) or names_time(text)


def names_summary(text: str) -> bool:
    return has_word(_SUMMARY, text)


def names_counter(text: str) -> bool:
    return bool(re.fullmatch(_COUNTER, text.lower().rstrip(".")))


def names_temperature(text: str) -> bool:
    return has_word(TEMPERATURE, text)
