"""Judging a column once its cells are read: readings or not, its unit, and what is amiss."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from daq.files.hints import Hints, pairs
from daq.files.names import has_word, names_counter, names_temperature
from daq.files.notes import Note, some
from daq.files.table import COLDEST_KELVIN
from daq.files.titles import Title, title_named
from daq.files.units import base_unit, known_unit, lettered_unit, split_unit
from daq.files.values import Floats, Mask, Oddities, Values
from description import InputError, Message

_FEW_MISTYPED = 0.02  # of a column's numbers; more is a way of writing them, not slips


@dataclass(frozen=True)
class Verdict:
    unit: str | None
    holds_readings: bool
    notes: tuple[Note, ...] = ()
    problem: Message | None = None


def with_told_units(titles: list[Title], hints: Hints) -> list[Title]:
    told = {}
    for name, text in pairs(hints.get("units")).items():
        if (unit := known_unit(text)) is None:
            raise InputError(
                "'{text}' is not a known unit. Write, for example, --unit \"T1=°F\" or q=mV.",
                text=text,
            )
        told[title_named(titles, name).number] = unit
    return [replace(title, unit=told.get(title.number, title.unit)) for title in titles]


def with_outside_units(
    titles: list[Title], values: Values, preamble: list[list[str]]
) -> list[Title]:
    """A unit may fill a column beside its readings, or stand once above the table."""
    bare = [
        index
        for index, (title, numbers) in enumerate(zip(titles, values.numbers, strict=True))
        if title.unit is None and not names_counter(title.name) and not np.isnan(numbers).all()
    ]
    units: dict[int, str] = {}
    if scale := _temperature_scale(preamble):
        units = {i: scale for i in bare if len(bare) == 1 or names_temperature(titles[i].name)}
    spelled = {
        index: found
        for index, odd in enumerate(values.oddities)
        if (found := _units(odd)) and np.isnan(values.numbers[index]).all()
    }
    side = -1 if spelled and min(spelled) - 1 in bare else 1
    for index, found in spelled.items():
        if index + side in bare:
            units[index + side] = next(iter(found))
            values.oddities[index + side].units.update(found)
    return [replace(title, unit=units.get(i, title.unit)) for i, title in enumerate(titles)]


def _units(odd: Oddities) -> dict[str, int]:
    """Each unit with its first row, if the column's words are all units."""
    rows = {text: row for row, text in reversed(odd.words.items())}
    units = {_unit_alone(text): row for text, row in [*rows.items()][:20]}
    ordered = sorted(units.items(), key=lambda item: item[1])
    return {} if None in units else {unit: row for unit, row in ordered if unit}


def _unit_alone(text: str) -> str | None:
    """`Air, °C` labels its neighbour; `wind 5 m/s` is a remark."""
    name, unit = split_unit(text)
    return known_unit(text) or (None if re.search(r"(?<![^\W\d])\d+\W*$", name) else unit)


def _temperature_scale(preamble: list[list[str]]) -> str | None:
    for cells in preamble:
        *label, last = " ".join(cells).replace(":", " ").split() or [""]
        unit = known_unit(last)
        if has_word("units?|единиц\\w*|ед", " ".join(label)) and base_unit(unit) == "°C":
            return unit
    return None


def judge(
    title: Title, numbers: Floats, faulty: Mask, odd: Oddities, lines: Sequence[int]
) -> Verdict:
    good = numbers[~np.isnan(numbers)]
    words = set(odd.words.values())
    _check_one_channel(title, words)
    if _is_counter(title, good):
        return Verdict(title.unit, holds_readings=False)
    # A dead sensor repeats one or two words, however often.
    if len(odd.words) > len(good) and (len(words) > 3 or not (len(good) or base_unit(title.unit))):
        row = min(odd.words)
        problem = Message(
            "the column '{name}' holds text, such as '{text}' in line {line}, not numbers. "
            "Check the column.",
            name=title.name,
            text=odd.words[row][:60],
            line=lines[row],
        )
        return Verdict(title.unit, holds_readings=False, problem=problem)
    unit = title.unit or next(iter(odd.units), None)
    if not unit and lettered_unit(title.bare_name) == "K":
        unit = "K" if len(good) and np.median(good) > COLDEST_KELVIN else None
    problem_found = next(_problems(title.name, unit, len(good), odd, lines), None)
    return Verdict(unit, True, (*_notes(title.name, faulty, odd, lines),), problem_found)


def _check_one_channel(title: Title, words: set[str]) -> None:
    named = re.fullmatch("channel|sensor|parameter|tag|канал|датчик|параметр", title.name.lower())
    if named and len(words) > 1:
        raise InputError(
            "the column '{name}' lists several channels, one to a row. Export the readings with "
            "a column for each channel.",
            name=title.name,
        )


def _is_counter(title: Title, good: Floats) -> bool:
    unnamed = title.name == "#1"
    if base_unit(title.unit) or not len(good) or not (unnamed or names_counter(title.name)):
        return False
    return not (good % 1).any() and (len(good) < 2 or bool(np.median(abs(np.diff(good))) == 1))


def _problems(
    name: str, unit: str | None, count: int, odd: Oddities, lines: Sequence[int]
) -> Iterator[Message]:
    if odd.doubtful and not odd.has_other_mark:
        row = min(odd.doubtful)
        yield Message(
            "line {line}, column '{name}': the mark in '{text}' is not the file's decimal mark, "
            "and may part thousands. If it does, give --decimal; if not, correct the cell.",
            line=lines[row],
            name=name,
            text=odd.doubtful[row],
        )
    for other, row in odd.units.items():
        if other != unit and other != "°":
            yield Message(
                "line {line}, column '{name}': the cell is in {other}, but the column is in "
                "{unit}. Keep to one unit.",
                line=lines[row],
                name=name,
                other=other,
                unit=unit,
            )
    mistyped = [row for row, text in odd.words.items() if re.search(r"\d", text)]
    bracketed = [row for row in mistyped if re.fullmatch(r"\([\d.,]+\)", odd.words[row])]
    if bracketed or len(mistyped) > max(1, _FEW_MISTYPED * count):
        row = min(bracketed or mistyped)
        yield Message(
            "line {line}, column '{name}': '{text}' is not a plain number (such cells: {count}). "
            "Correct them, or give --missing for a text that stands for no reading.",
            line=lines[row],
            name=name,
            text=odd.words[row][:60],
            count=len(mistyped),
        )


def _notes(name: str, faulty: Mask, odd: Oddities, lines: Sequence[int]) -> Iterator[Note]:
    if odd.words:
        message = Message(
            "Column '{name}': cells that are not numbers count as faulty readings ({count}), "
            "such as '{text}'. Lines: {lines}.",
            name=name,
            count=len(odd.words),
            text=odd.words[min(odd.words)][:60],
            lines=some([lines[row] for row in sorted(odd.words)]),
        )
        yield Note("file-not-numbers", "warning", message)
    if marked := [row for row in np.flatnonzero(faulty).tolist() if row not in odd.words]:
        message = Message(
            "Column '{name}': readings marked as faulty ({count}). Lines: {lines}.",
            name=name,
            count=len(marked),
            lines=some([lines[row] for row in marked[:20]]),
        )
        yield Note("file-faulty", "info", message)
