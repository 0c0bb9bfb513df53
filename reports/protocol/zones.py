"""Each zone's means, resistances, periods, layers and surface temperatures."""

from collections.abc import Iterator, Sequence

from reduction.results import ElementResult, Means, Reduction
from reduction.uncertainty import Measured
from reports.columns import Column, numbers, table_of
from reports.document import Block, Heading, Paragraph, Table
from reports.language import NOTHING, Translator
from reports.numbers import decimals, with_error
from reports.protocol.resistance_plot import resistance_plots
from reports.protocol.results import groups_table
from reports.protocol.terms import brief, outcome_name, symbols, zone_labels
from reports.text import join


def results_section(result: Reduction, t: Translator) -> Iterator[Block]:
    yield Heading(t("Results of the test"))
    for element in result.elements:
        yield Heading(element.name, level=2)
        yield _means(element, t)
        yield _resistances(element, t)
        if element is result.elements[0]:
            yield _key_to_symbols(t)
        yield from resistance_plots(element, t)
        if len(result.periods) > 1:
            yield _by_period(element, len(result.periods), t)
        yield from _layers(element, t)
        yield from _points(element, t)
    if result.groups:
        yield groups_table(result.groups, t)


def means_columns(means: Sequence[Means | None], t: Translator) -> list[Column]:
    signs = symbols(t)
    temperatures = ("air_inside", "surface_inside", "surface_outside", "air_outside")
    units = dict.fromkeys(temperatures, "°C") | dict.fromkeys(("flux_measured", "flux"), t("W/m²"))
    return [
        numbers(join([signs[key], unit], ", "), (getattr(m, key, None) for m in means), ".2f", t)
        for key, unit in units.items()
    ]


def _key_to_symbols(t: Translator) -> Paragraph:
    return Paragraph(
        t(
            "t_[i] and t_[e] are the temperatures of the inside and outside air, τ_[i] and τ_[e] "
            "those of the inner and outer surface; q is the measured heat flux and q_[a] the "
            "actual one. R_[i] and R_[e] are the resistances of the surfaces, R_[c] that of the "
            "construction, and R_[0] the resistance to heat transfer, with its error."
        ),
        small=True,
    )


def _means(element: ElementResult, t: Translator) -> Table:
    zones = element.zones
    columns = [
        Column(t("Zone"), zone_labels(zones), "L"),
        *means_columns([zone.means for zone in zones], t),
    ]
    return table_of(columns, t("Means over the time used"))


def _resistances(element: ElementResult, t: Translator) -> Table:
    zones, signs = element.zones, symbols(t)
    totals = [*(zone.r0 for zone in zones), element.r0_reduced]
    formulas = [zone.inputs and ("4" if zone.inputs.formula == "4" else "3") for zone in zones]
    columns = [
        Column(t("Zone"), [*zone_labels(zones), t("Whole element, R_[0]^[red]")], "L"),
        numbers(t("F_[i], m²"), [*(zone.area for zone in zones), element.area], "g", t),
        *(
            Column(signs[key], [*(_part(getattr(z, key), z.r0, t) for z in zones), ""])
            for key in ("r_inside", "r_construction", "r_outside")
        ),
        Column(signs["r0"], [with_error(r0, t) for r0 in totals], required=True),
        numbers(t("Error, %"), (r0.percent if r0 else None for r0 in totals), ".1f", t),
        Column(t("Formula"), [f"({number})" if number else NOTHING for number in [*formulas, "2"]]),
    ]
    return table_of(columns, t("Resistance to heat transfer, m²·K/W"), totals=1)


def _part(value: float | None, whole: Measured | None, t: Translator) -> str:
    """A figure with no error of its own is rounded like the whole, but to hundredths at least."""
    return t.number(value, f".{max(decimals(whole), 2)}f")


def _by_period(element: ElementResult, periods: int, t: Translator) -> Table:
    rows = [(zone.r0_by_period, zone.r0_scatter, zone.r0) for zone in element.zones]
    rows.append((element.r0_by_period, element.r0_scatter, element.r0_reduced))
    columns = [
        Column(t("Zone"), [*zone_labels(element.zones), t("Whole element, R_[0]^[red]")], "L"),
        *(
            Column(
                t("Period {number}", number=index + 1),
                [_part(each[index] if each else None, r0, t) for each, _, r0 in rows],
                required=True,
            )
            for index in range(periods)
        ),
        Column(t("Scatter"), [_part(scatter, r0, t) for _, scatter, r0 in rows]),
    ]
    return table_of(columns, t("R_[0] in each period and its standard deviation, m²·K/W"), totals=1)


def _layers(element: ElementResult, t: Translator) -> Iterator[Table]:
    labelled = zip(zone_labels(element.zones), element.zones, strict=True)
    if not (rows := [(label, layer) for label, zone in labelled for layer in zone.layers]):
        return
    layers = [layer for _, layer in rows]
    columns = [
        Column(t("Zone"), [label for label, _ in rows], "L"),
        Column(t("Layer"), [layer.name for layer in layers], "L"),
        numbers(t("δ, m"), (layer.thickness for layer in layers), "g", t),
        numbers(t("Inner face, °C"), (layer.inner for layer in layers), ".2f", t),
        numbers(t("Outer face, °C"), (layer.outer for layer in layers), ".2f", t),
        Column(t("R, m²·K/W"), [with_error(layer.resistance, t) for layer in layers]),
        Column(t("λ, W/(m·K)"), [with_error(layer.conductivity, t) for layer in layers]),
        numbers(t("λ as designed"), (layer.conductivity_design for layer in layers), "g", t),
    ]
    yield table_of(columns, t("Layers as measured, by formulas (8) and (9)"))


def _points(element: ElementResult, t: Translator) -> Iterator[Table]:
    labelled = zip(zone_labels(element.zones), element.zones, strict=True)
    rows = [(label, z.name, p) for label, z in labelled for p in z.points if p.at_design]
    if not rows:
        return
    points = [point for _, _, point in rows]
    outcomes = {(v.zone, v.channel): outcome_name(v.outcome, t) for v in element.verdicts}
    verdicts = [outcomes.get((zone, point.channel), NOTHING) for _, zone, point in rows]
    columns = [
        Column(t("Zone"), [label for label, _, _ in rows], "L"),
        Column(t("Sensor"), [brief(point.channel) for point in points], "L"),
        numbers(t("τ_[i]^[test]"), (point.temperature for point in points), ".1f", t),
        numbers(t("τ′_[i]"), (point.scaled for point in points), ".1f", t),
        numbers(t("α_[i]"), (point.alpha for point in points), ".2f", t),
        numbers(t("α′_[i]"), (point.alpha_design for point in points), ".2f", t),
        Column(t("τ_[i]^[design]"), [with_error(point.at_design, t) for point in points]),
        Column(t("Against the dew point"), verdicts, "l"),
    ]
    caption = t("Inner surface at design conditions by Appendix 7; τ in °C, α in W/(m²·K)")
    yield table_of(columns, caption)
