"""Times of day that are written as numbers, and dates split over several columns."""

import re
from collections.abc import Callable, Sequence

from daq.files import stamps
from daq.files.cells import Kind, kind_of, number_in
from daq.files.notes import Note
from daq.files.stamps import DAY, Day, Stamp, parse_stamp
from daq.files.titles import Title
from daq.files.zones import wall_moment
from description import Message

_PARTS = (
    "year|yr|yyyy|yy|год",
    "month|mon|mo|mm|месяц|мес",
    "day|dy|dd|день|число",
    "hour|hr|hh|h|time|час|часы|время|срок",
    "minute|min|mn|mi|mm|минута|минуты|мин",
    "second|sec|ss|секунда|секунды|сек",
)


def hour_reader(texts: list[str], notes: list[Note]) -> Callable[[str], Stamp | None]:
    """The whole column tells what 9.30, 9.5, 930 or 0.375 means."""
    bare = [text for text in texts if ":" not in text and kind_of(text) is not Kind.TIME]
    numbers = [number for text in bare if (number := number_in(text)) is not None]
    fractions = {found[1]: text for text in bare if (found := re.search(r"[.,](\d+)$", text))}
    # A spreadsheet shortens 9.30 to 9.3, but nobody reads instruments only at ten to the hour.
    halves = "5" in fractions and fractions.keys() <= {"0", "5", "25"}
    minutes = all(len(digits) <= 2 and digits < "6" for digits in fractions) and not halves
    of_day = bool(fractions) and max(numbers, default=0) <= 1 and not minutes
    packed = max((len(text) for text in bare if text.isdecimal()), default=0)

    # Dragged down a workbook's column, the time counts on past 24:00 but shows as a time of day.
    dragged = sum(_past_midnight(text) for text in texts) > 1

    def read(text: str) -> Stamp | None:
        if dragged and (stamp := parse_stamp(text)) and stamp.seconds:
            return stamp._replace(seconds=stamp.seconds % DAY)
        if packed > 2 and text.isdecimal():
            return parse_stamp(":".join(re.findall("..", text.zfill(packed + packed % 2))))
        if re.fullmatch(r"\d\d?([-., ]\d\d?){1,2}", text) and (minutes or number_in(text) is None):
            hours, *rest = re.split(r"\D", text)
            return parse_stamp(":".join([hours, *(part.ljust(2, "0") for part in rest)]))
        if (number := number_in(text)) is None:
            return parse_stamp(text)
        if not 0 <= number <= 24:
            return None
        return Stamp(None, stamps.day_seconds(number) if of_day else round(number * 3600, 3))

    if fractions and (example := read(text := fractions[max(fractions)])) and example.seconds:
        message = Message(
            "The time {text} is read as {time:%H:%M}.", text=text, time=wall_moment(example.seconds)
        )
        notes.append(Note("file-hours", "info", message))
    return read


def _past_midnight(text: str) -> bool:
    typed = re.fullmatch(r"(\d+):\d\d:\d\d\.\d{3}", text)
    return bool(typed and int(typed[1]) > 24)


def part_columns(titles: list[Title]) -> dict[int, int]:
    """The column of each part that has its own: 0 is the year, 1 the month, and so on."""
    found: dict[int, int] = {}
    for part, words in enumerate(_PARTS):
        for column, title in enumerate(titles):
            fits = re.fullmatch(words, title.bare_name.lower().lstrip("# "))
            follows = part < 4 or found.get(part - 1) == column - 1
            if fits and follows and column not in found.values():
                found.setdefault(part, column)
    return found if found.keys() >= {1, 2} else {}


def from_parts(parts: list[int], cells: Sequence[str]) -> Stamp | None:
    if not any(cells):
        return Stamp()
    texts = dict(zip(parts, cells, strict=True))
    texts[1] = str(stamps.month_number(texts[1]) or texts[1])
    clock = parse_stamp(texts.pop(3)) if ":" in texts.get(3, "") else Stamp()
    numbers = [number_in(texts.get(part, "0")) for part in range(6)]
    if clock is None or None in numbers:
        return None
    year, month, day, hours, minutes, seconds = (min(number or 0, 1e6) for number in numbers)
    if hours > 24 and 4 not in parts:
        hours, minutes = divmod(hours, 100)
    seconds += (clock.seconds or 0) + hours * 3600 + minutes * 60
    when = Day((stamps.full_year(int(year)) if 0 in parts else 0, int(month), int(day)), "fixed")
    return Stamp(when, seconds) if 0 <= seconds <= DAY else None
