"""The verdict, the periods and the tables of results."""

from collections.abc import Iterator
from datetime import datetime

from reduction.results import ElementResult, Reduction, ZoneResult
from reports.document import Block, Facts, Heading, Notice, Paragraph, Table
from reports.language import Translator
from reports.numbers import decimals, with_error


def record_fact(start: datetime, end: datetime, days: float, t: Translator) -> tuple[str, str]:
    return t("Record"), t("{start} to {end}, {days:.1f} days", start=start, end=end, days=days)


def verdict(result: Reduction, t: Translator) -> Notice:
    if result.valid:
        return Notice(t("The test is valid by GOST 26254-84."))
    text = t("The test is NOT VALID by GOST 26254-84; see the findings. Its figures are a guide.")
    return Notice(text, alarm=True)


def periods_section(result: Reduction, t: Translator) -> Iterator[Block]:
    yield Heading(t("Steady periods"))
    if not result.periods:
        yield Paragraph(t("None. The figures are means over the whole record."))
        return
    yield Table(
        [t("No."), t("From"), t("Until"), t("Days"), t("Outside air, °C")],
        [
            (
                str(number),
                t.moment(period.start),
                t.moment(period.end),
                t.number(period.days, ".3g"),
                t.number(period.air_outside, ".1f"),
            )
            for number, period in enumerate(result.periods, 1)
        ],
        "rllrr",
    )


def element_summary(element: ElementResult, t: Translator) -> Iterator[Block]:
    yield Heading(t("Results: {name}", name=element.name))
    yield Table(
        [t("Zone"), t("Area, m²"), t("R₀, m²·K/W"), t("Error, %"), t("Surface at design, °C")],
        [
            (
                zone.name,
                t.number(zone.area),
                with_error(zone.r0, t),
                t.number(zone.r0.percent if zone.r0 else None, ".1f"),
                t.number(zone.surface_at_design, ".1f"),
            )
            for zone in element.zones
        ],
        "Lrrrr",
    )
    yield Facts(
        [
            (t("Reduced R₀, m²·K/W"), with_error(element.r0_reduced, t)),
            (t("Homogeneity factor r"), t.number(element.homogeneity, ".2f")),
        ]
    )


def element_details(element: ElementResult, t: Translator) -> Iterator[Block]:
    zones = [zone for zone in element.zones if zone.means]
    yield Heading(t("Means over the time used"), level=2)
    header = [t("Zone"), t("Inside air, °C"), t("Inner surface, °C"), t("Outer surface, °C")]
    header += [t("Outside air, °C"), t("Measured flux, W/m²"), t("Actual flux, W/m²")]
    yield Table(header, [_means_row(zone, t) for zone in zones], "Lrrrrrr")
    yield Heading(t("Resistances, m²·K/W"), level=2)
    header = [t("Zone"), t("Inner surface"), t("Construction"), t("Outer surface")]
    header += [t("R₀ by period"), t("Scatter")]
    yield Table(header, [_resistances_row(zone, t) for zone in zones], "LrrrLr")


def _means_row(zone: ZoneResult, t: Translator) -> list[str]:
    assert zone.means
    m = zone.means
    values = (m.air_inside, m.surface_inside, m.surface_outside, m.air_outside)
    return [zone.name, *(t.number(v, ".1f") for v in (*values, m.flux_measured, m.flux))]


def _resistances_row(zone: ZoneResult, t: Translator) -> list[str]:
    spec = f".{max(decimals(zone.r0), 2)}f"
    return [
        zone.name,
        *(t.number(r, spec) for r in (zone.r_inside, zone.r_construction, zone.r_outside)),
        "; ".join(t.number(r, spec) for r in zone.r0_by_period or [None]),
        t.number(zone.r0_scatter, spec),
    ]
