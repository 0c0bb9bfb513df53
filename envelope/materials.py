"""Building materials with their design values under service conditions A and B (А and Б)."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Literal

from envelope.catalogue import Entry, Row, fold, hint, read_rows, shipped_rows
from envelope.messages import InputError, Message
from envelope.result import NOT_IN_JSON

Condition = Literal["A", "B"]

CONDUCTIVITY_RANGE = (0.001, 500.0)
"""W/(m·K): from a vacuum panel to copper."""


@dataclass(frozen=True)
class Material(Entry):
    """A catalogue row. What differs by service condition is keyed by "A" and "B"."""

    family: tuple[str, str] = field(metadata=NOT_IN_JSON)  # the names without the density
    densities: tuple[float, float] | None  # kg/m³, the range that the row covers
    heat_capacity: float | None  # dry, J/(kg·K)
    dry_conductivity: float | None  # W/(m·K)
    conductivity: dict[Condition, float]  # W/(m·K)
    moisture: dict[Condition, float | None]  # % by mass
    heat_absorption: dict[Condition, float | None]  # s over 24 h, W/(m²·K)
    vapour_permeability: float | None  # mg/(m·h·Pa)
    moisture_gain: float | None  # permitted over the winter, % by mass

    @property
    def density(self) -> float | None:
        """Dry density, kg/m³: the middle of the row's range."""
        return sum(self.densities) / 2 if self.densities else None


@cache
def shipped_materials() -> tuple[Material, ...]:
    return _materials(shipped_rows("materials.csv", "material"))


def parse_materials(text: str, source: str) -> tuple[Material, ...]:
    """A user's table, with the columns of the shipped one."""
    return _materials(read_rows(text, source, ["material", "lambdaA", "lambdaB"]))


def find_material(
    name: str, density: float | None = None, own: Sequence[Material] = ()
) -> Material:
    """The material of that name, the user's `own` first. `density` picks a row of a family."""
    catalogue = (*own, *shipped_materials())
    for material in catalogue:
        if material.is_called(name) or _is_in_family(material, name, density):
            return material
    raise InputError(
        "unknown material '{name}'. {hint} See `teplomer materials`, or give the conductivity.",
        name=name,
        hint=hint(catalogue, name),
    )


def _is_in_family(material: Material, name: str, density: float | None) -> bool:
    if density is None or material.densities is None:
        return False
    low, high = material.densities
    return low <= density <= high and fold(name) in map(fold, material.family)


def _materials(rows: Sequence[Row]) -> tuple[Material, ...]:
    """Rows that share a name are told apart by their density."""
    counts = Counter(fold(row.text("material")) for row in rows)
    found: dict[str, Material] = {}
    for row in rows:
        material = _material(row)
        if counts[fold(material.name)] > 1:
            density = row.text("density_kg_m3")
            material = replace(
                material, name=f"{material.name} {density}", english=f"{material.english} {density}"
            )
        if found.setdefault(fold(material.name), material) is not material:
            raise row.error("material", Message("this name is given twice. Keep one row."))
    return tuple(found.values())


def _material(row: Row) -> Material:
    entry = row.entry("material")
    kilojoules = row.optional("c0_kJ_kgK", 0.1, 5)
    conditions: tuple[Condition, ...] = ("A", "B")
    return Material(
        **entry,
        family=(entry["name"], entry["english"]),
        densities=_densities(row),
        heat_capacity=kilojoules and round(1000 * kilojoules, 3),
        dry_conductivity=row.optional("lambda0", *CONDUCTIVITY_RANGE),
        conductivity={c: row.number(f"lambda{c}", *CONDUCTIVITY_RANGE) for c in conditions},
        moisture={c: row.optional(f"w{c}_pct", 0, 100) for c in conditions},
        heat_absorption={c: row.optional(f"s{c}", 0.01, 500) for c in conditions},
        vapour_permeability=row.optional("mu_mg_mhPa", 0, 2),
        moisture_gain=row.optional("dw_pct", 0.1, 100),
    )


def _densities(row: Row) -> tuple[float, float] | None:
    """A cell such as 400, 15-17 or ≤35; the last counts as 35."""
    column = "density_kg_m3"
    if re.fullmatch(r"\d\d?[.,]\d{3}", row.text(column)):
        raise row.error(column, Message("write thousands without a comma or a point."))
    parts = re.split(r"(?<=\d)\s*[-–]\s*(?=\d)", row.text(column).lstrip("≤<="))
    ends = [replace(row, cells={column: part}).optional(column, 1, 25_000) for part in parts]
    return (ends[0], ends[-1]) if ends[0] and ends[-1] else None
