"""The spreadsheet's own sheets, with one number to a cell."""

from collections.abc import Iterator

from reduction.results import Reduction
from reduction.uncertainty import Measured
from reports.columns import Column, numbers, table_of
from reports.document import Sheet
from reports.language import Translator
from reports.numbers import decimals
from reports.protocol.case import Case
from reports.protocol.journal import daily_sheet, journal_sheet
from reports.protocol.zones import means_columns


def protocol_sheets(case: Case, t: Translator) -> Iterator[Sheet]:
    yield _results(case.result, t)
    if case.result.periods:
        yield _periods(case.result, t)
    yield journal_sheet(case, t)
    yield daily_sheet(case, t)


def _results(result: Reduction, t: Translator) -> Sheet:
    """A row for each zone, and one for the element."""
    rows = [(e, zone) for e in result.elements for zone in (*e.zones, None)]
    r0 = [zone.r0 if zone else e.r0_reduced for e, zone in rows]
    designed = [
        e.designed.r0 if zone is e.zones[0] else None if zone else e.designed.r0_reduced
        for e, zone in rows
    ]
    validity = t("VALID") if result.valid else t("NOT VALID")
    columns = [
        Column(t("Element tested"), [e.name for e, _ in rows], "L"),
        Column(t("Zone"), [zone.name if zone else t("Whole element") for _, zone in rows], "L"),
        numbers(t("Area, m²"), ((zone or e).area for e, zone in rows), "g", t),
        Column(t("R_[0], m²·K/W"), [_rounded(x.value if x else None, x, t) for x in r0]),
        Column(t("ΔR_[0], m²·K/W"), [_rounded(x.error if x else None, x, t) for x in r0]),
        numbers(t("Error, %"), (x.percent if x else None for x in r0), ".1f", t),
        numbers(t("Designed"), designed, ".2f", t),
        numbers(t("Required"), (None if z else e.designed.required for e, z in rows), ".2f", t),
        numbers(
            t("Homogeneity factor r"), (None if z else e.homogeneity for e, z in rows), ".2f", t
        ),
        *means_columns([zone.means if zone else None for _, zone in rows], t),
        numbers(
            t("Surface at design, °C"),
            (z.surface_at_design if z else None for _, z in rows),
            ".1f",
            t,
        ),
        Column(t("Test"), [validity] * len(rows), "l"),
    ]
    return Sheet(t("Results"), table_of(c._replace(required=True) for c in columns), fixed=2)


def _periods(result: Reduction, t: Translator) -> Sheet:
    rows = [
        (element, zone, index)
        for element in result.elements
        for zone in element.zones
        for index in range(len(zone.r0_by_period))
    ]
    periods = [result.periods[index] for _, _, index in rows]
    columns = [
        Column(t("Element tested"), [element.name for element, _, _ in rows], "L"),
        Column(t("Zone"), [zone.name for _, zone, _ in rows], "L"),
        Column(t("From"), [t.moment(period.start) for period in periods], "l"),
        Column(t("Until"), [t.moment(period.end) for period in periods], "l"),
        *means_columns([zone.means_by_period[index] for _, zone, index in rows], t),
        Column(t("R_[0], m²·K/W"), [_rounded(z.r0_by_period[n], z.r0, t) for _, z, n in rows]),
    ]
    return Sheet(t("By period"), table_of(c._replace(required=True) for c in columns), fixed=2)


def _rounded(value: float | None, like: Measured | None, t: Translator) -> str:
    return t.number(value, f".{decimals(like)}f")
