"""What SP 50.13330, section 5, requires of an element."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache

from envelope.catalogue import Row, shipped_rows
from envelope.conditions import EXCHANGES, GLAZING, Building, Conditions, Edition, Kind, room_regime
from envelope.interpolation import interpolate
from envelope.messages import Finding, InputError, Message, Severity
from envelope.result import NOT_IN_JSON, Result

_GROUPS: dict[Building, str] = {
    "dwelling": "1.1",
    "medical": "1.2",
    "public": "2",
    "industrial": "3",
    "hot-shop": "3",
}
_TABLE_3_COLUMNS: dict[Kind, str] = {
    "passage-floor": "roof",
    "attic-floor": "attic_or_basement_floor",
    "basement-floor": "attic_or_basement_floor",
}
_TABLE_3_DEGREE_DAYS = (1000, 2000, 4000, 6000, 8000, 10000, 12000)
_DOOR_SHARE = 0.6


@dataclass(frozen=True)
class Requirement(Result):
    """Resistances in m²·K/W. What the conditions do not allow to find is None."""

    edition: Edition
    degree_days: float | None
    base: float | None  # Table 3, times the factor (5.3)
    regional_factor: float
    sanitary: float | None  # formula (5.4)
    permitted_drop: float | None  # K between the room's air and the surface, Table 5
    resistance: float | None  # what the reduced R0 must reach
    findings: tuple[Finding, ...] = field(metadata=NOT_IN_JSON)


def requirement(
    conditions: Conditions,
    kind: Kind = "wall",
    *,
    alpha_inside: float | None = None,
    adjacent: float | None = None,
) -> Requirement:
    """The required resistance: the greater of formulas (5.1) and (5.4).

    `adjacent` is the temperature, °C, of an unheated space that stands in for the outdoors.
    """
    outside = conditions.outside if adjacent is None else adjacent
    drop = permitted_drop(conditions, kind)
    sanitary = None
    if drop is not None and outside is not None:
        alpha = alpha_inside or EXCHANGES[kind].inside
        sanitary = (conditions.inside - outside) / (drop * alpha)
    base = None
    findings: list[Finding] = []
    if kind == "door":
        resistance = sanitary = sanitary and _DOOR_SHARE * sanitary
        drop = None
    elif _is_sanitary_only(conditions, kind):
        resistance = sanitary
        message = Message(
            "In a humid or wet room, or one with surplus heat, only the sanitary minimum applies."
        )
        findings.append(Finding("sanitary-only", "info", "SP 50.13330, (5.4)", message))
    elif conditions.degree_days is None:
        resistance = None
    else:
        base = base_resistance(
            conditions.degree_days, conditions.building, kind, conditions.edition
        )
        base *= conditions.position_factor(adjacent)
        resistance = max(regional_factor(conditions, kind) * base, sanitary or 0)
        findings += _regional_findings(conditions, kind)
    if resistance is None:
        findings.append(_no_requirement(conditions))
    return Requirement(
        edition=conditions.edition,
        degree_days=conditions.degree_days,
        base=base,
        regional_factor=regional_factor(conditions, kind),
        sanitary=sanitary,
        permitted_drop=drop,
        resistance=resistance,
        findings=tuple(findings),
    )


def base_resistance(degree_days: float, building: Building, kind: Kind, edition: Edition) -> float:
    """Table 3, m²·K/W: a·GSOP + b, or linear between its rows where it gives no a and b."""
    row = _table_3()[edition, _GROUPS[building], _TABLE_3_COLUMNS.get(kind, kind)]
    if slope := row.optional("a"):
        return slope * degree_days + row.number("b")
    tabled = [days for days in _TABLE_3_DEGREE_DAYS if row.text(f"R_{days}")]
    return interpolate(degree_days, tabled, [row.number(f"R_{days}") for days in tabled])


def regional_factor(conditions: Conditions, kind: Kind) -> float:
    """m_p of formula (5.1), no lower than clause 5.2 allows for the element."""
    least = 0.63 if kind == "wall" else 1.0 if kind in GLAZING else 0.8
    return max(conditions.regional_factor, least)


def permitted_drop(conditions: Conditions, kind: Kind) -> float | None:
    """How much colder than the room's air the inner surface may be, K. Table 5."""
    if kind in GLAZING:
        return None
    to_dew = conditions.inside - conditions.dew_point
    industrial = min(to_dew, 7.0), min(0.8 * to_dew, 6.0), 2.5
    wall, roof, floor = {
        "dwelling": (4.0, 3.0, 2.0),
        "medical": (4.0, 3.0, 2.0),
        "public": (4.5, 4.0, 2.5),
        "industrial": industrial,
        "hot-shop": (12.0, 12.0, 2.5) if conditions.humidity <= 50 else industrial,
    }[conditions.building]
    if _is_damp(conditions):
        wall, roof, floor = to_dew, 0.8 * to_dew, 2.5
    drop = {"horizontal": wall, "up": roof, "down": floor}[EXCHANGES[kind].flow]
    if drop < 0.01:
        raise InputError("no wall stays dry in saturated air. Give a humidity below 100 %.")
    return drop


def dew_point_findings(surface: float, dew_point: float) -> Iterator[Finding]:
    """Clause 5.7: the inner surface, °C, must not be colder than the room's dew point."""
    if surface < dew_point:
        message = Message(
            "The inner surface, at {surface:.1f} °C, is below the dew point of {dew:.1f} °C: "
            "water will condense on it.",
            surface=surface,
            dew=dew_point,
        )
        yield Finding("below-dew-point", "error", "SP 50.13330, 5.7", message)


def _is_damp(conditions: Conditions) -> bool:
    """A humid or wet room. A dwelling keeps its own rows of the tables, even with a bathroom."""
    regime = room_regime(conditions.inside, conditions.humidity)
    return regime in ("humid", "wet") and conditions.building not in ("dwelling", "medical")


def _is_sanitary_only(conditions: Conditions, kind: Kind) -> bool:
    return kind not in GLAZING and (conditions.building == "hot-shop" or _is_damp(conditions))


def _regional_findings(conditions: Conditions, kind: Kind) -> Iterator[Finding]:
    factor = regional_factor(conditions, kind)
    if factor > conditions.regional_factor:
        message = Message(
            "For this element the regional factor may not be below {factor:g}, which is used.",
            factor=factor,
        )
        yield Finding("regional-factor-raised", "warning", "SP 50.13330, 5.2", message)
    if factor < 1:
        message = Message(
            "A regional factor below 1 is allowed only where the building meets its limit on "
            "heating energy, which is not checked here."
        )
        yield Finding("regional-factor", "info", "SP 50.13330, 5.2", message)


def _no_requirement(conditions: Conditions) -> Finding:
    severity: Severity = "info"
    message = Message("There is no required resistance, since the design climate is not known.")
    remedy = Message("Give a city in [design], or outside, heating_days and heating_temperature.")
    if conditions.city:
        severity = "warning"
        message = Message(
            "There is no required resistance: the catalogue lacks this city's period of "
            "{limit} °C or less.",
            limit=10 if conditions.building == "medical" else 8,
        )
        remedy = Message("Give heating_days and heating_temperature in [design].")
    return Finding("no-requirement", severity, "SP 50.13330, 5.2", message, remedy)


@cache
def _table_3() -> dict[tuple[str, str, str], Row]:
    rows = shipped_rows("requirements.csv", "edition")
    return {(row.text("edition"), row.text("group"), row.text("element")): row for row in rows}
