"""A first guess at the channels of a file, from its columns' units and names."""

import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

from daq.files.names import TEMPERATURE, fold, has_word
from daq.files.table import Column, Table
from daq.files.units import base_unit
from description import InputError

_WORDS = {
    "flux": r"q[a-zа-я]{0,4}|hfp?|heat ?flux|flux|\w*поток\w*",
    "humidity": r"rh|\w*humid\w*|влажн\w*|φ",
    "solar": r"ghi|solar|sun|irradiance|солн\w*|радиац\w*",
    "wind": r"ws|ff|wind ?speed|ветер|ветра",
    "temperature": TEMPERATURE,
}
_BY_UNIT = {"°C": "temperature", "W/m²": "flux", "m/s": "wind", "Pa": "pressure"}


@dataclass(frozen=True)
class DraftChannel:
    """`sensor` is None where the file does not tell it: a signal in mV needs its certificate."""

    name: str
    column: str
    unit: str | None
    sensor: str | None
    median: float


def guess_sensor(column: Column) -> str | None:
    named = next((s for s, words in _WORDS.items() if has_word(words, column.bare_name)), None)
    base = base_unit(column.unit)
    if column.unit is None:
        return named
    if base == "%":
        return "humidity" if named in ("humidity", None) else None
    if base == "W/m²" and named == "solar":
        return named
    return _BY_UNIT.get(base or "")


def draft_channels(tables: Iterable[Table]) -> list[DraftChannel]:
    """One for each column with readings. A column that several files have is drafted once."""
    drafts: dict[str, DraftChannel] = {}
    for table in tables:
        for column in table.columns:
            spelling = _spelling(table, column)
            if column.taken.any() and fold(spelling) not in drafts:
                name = _free_name(column, {draft.name for draft in drafts.values()})
                guess = column.unit, guess_sensor(column), column.median
                drafts[fold(spelling)] = DraftChannel(name, spelling, *guess)
    return list(drafts.values())


def _spelling(table: Table, column: Column) -> str:
    with suppress(InputError):
        if table.find(column.name) is column:
            return column.name
    return f"#{column.number}"


def _free_name(column: Column, taken: set[str]) -> str:
    stem = re.sub(r"\W+", "_", column.bare_name.lower()).strip("_")[:40]
    stem = stem if stem[:1].isalpha() else f"ch{stem}"
    names = (f"{stem}_{n}" if n > 1 else stem for n in range(1, len(taken) + 2))
    return next(name for name in names if name not in taken)
