"""Design climate of cities, after SP 131.13330."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from envelope.catalogue import Entry, Row, hint, read_rows, shipped_rows
from envelope.messages import InputError

MONTH_DAYS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


@dataclass(frozen=True)
class HeatingPeriod:
    days: float
    temperature: float  # mean outdoors, °C


@dataclass(frozen=True)
class Months:
    """Monthly means of the outdoor air, January first."""

    temperatures: tuple[float, ...]  # °C
    vapour_pressures: tuple[float, ...]  # Pa


@dataclass(frozen=True)
class City(Entry):
    coldest_five_days: float  # °C, at a probability of 0.92
    below_8: HeatingPeriod | None  # the days with a mean of 8 °C or less
    below_10: HeatingPeriod | None
    months: Months | None


@cache
def shipped_cities() -> tuple[City, ...]:
    return tuple(map(_city, shipped_rows("cities.csv", "station")))


def parse_cities(text: str, source: str) -> tuple[City, ...]:
    """A user's table, with the columns of the shipped one."""
    rows = read_rows(text, source, ["station", "t5_092_C"])
    return tuple(_completed(_city(row)) for row in rows)


def find_city(name: str, own: Sequence[City] = ()) -> City:
    """The city of that name, the user's `own` first."""
    if len({city for city in own if city.is_called(name)}) > 1:
        raise InputError("the table has several cities called '{name}'. Rename one.", name=name)
    catalogue = (*own, *shipped_cities())
    for city in catalogue:
        if city.is_called(name):
            return city
    raise InputError(
        "unknown city '{name}'. {hint} See `teplomer cities`, or give outside, heating_days "
        "and heating_temperature.",
        name=name,
        hint=hint(catalogue, name),
    )


def _city(row: Row) -> City:
    return City(
        **row.entry("station"),
        coldest_five_days=row.number("t5_092_C", -80, 20),
        below_8=_period(row, 8),
        below_10=_period(row, 10),
        months=_months(row),
    )


def _period(row: Row, limit: int) -> HeatingPeriod | None:
    days = row.optional(f"days_le{limit}", 0, 366)
    temperature = row.optional(f"t_le{limit}_C", -60, limit)
    return HeatingPeriod(days, temperature) if days and temperature is not None else None


def _months(row: Row) -> Months | None:
    numbers = range(1, 13)
    if not any(row.text(f"e_{month:02}_hPa") for month in numbers):
        return None
    return Months(
        tuple(row.number(f"t_{month:02}_C", -70, 50) for month in numbers),
        tuple(round(100 * row.number(f"e_{month:02}_hPa", 0, 50), 3) for month in numbers),
    )


def _completed(city: City) -> City:
    """A user's row for a shipped city keeps the English name and the months that it lacks."""
    shipped = next((known for known in shipped_cities() if known.is_called(city.name)), None)
    if shipped is None:
        return city
    named = replace(city, name=shipped.name, english=shipped.english)
    if city.months:
        return named
    return replace(named, months=shipped.months, source=f"{city.source}+{shipped.source}")
