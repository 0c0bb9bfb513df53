"""`teplomer.materials`, `teplomer.cities` and `teplomer.surfaces`."""

from collections.abc import Sequence
from dataclasses import dataclass
from os import PathLike
from typing import Generic

from description.design import read_table
from envelope import gaps
from envelope.catalogue import Found, nearest, search
from envelope.climate import City, parse_cities, shipped_cities
from envelope.materials import Material, parse_materials, shipped_materials
from envelope.result import Result


@dataclass(frozen=True)
class Listing(Result, Generic[Found]):
    """The rows that hold every word of a query or, where it is not `exact`, the nearest."""

    entries: tuple[Found, ...]
    exact: bool


def materials(query: str = "", *, table: str | PathLike[str] | None = None) -> Listing[Material]:
    """Search the materials, in Russian or English. `table` is a CSV file of your own."""
    return _listing(read_table(table, parse_materials), shipped_materials(), query)


def cities(query: str = "", *, table: str | PathLike[str] | None = None) -> Listing[City]:
    """Search the cities, in Russian or English. `table` is a CSV file of your own."""
    return _listing(read_table(table, parse_cities), shipped_cities(), query)


def surfaces(query: str = "") -> Listing[gaps.Surface]:
    """Search the radiation coefficients of GOST R 56734, Table 2."""
    return _listing((), gaps.surfaces(), query)


def _listing(own: Sequence[Found], shipped: Sequence[Found], query: str) -> Listing[Found]:
    kept = [entry for entry in shipped if not any(mine.is_called(entry.name) for mine in own)]
    entries = [*own, *kept]
    found = search(entries, query)
    return Listing(tuple(found or nearest(entries, query)), exact=bool(found))
