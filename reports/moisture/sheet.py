"""The result of `moisture`: a summary for the terminal, and the calculation sheet."""

from collections.abc import Iterator

import numpy as np

from envelope.moisture.results import MoistureResult
from envelope.moisture.timeline import DAY
from reports.design.parts import signatures
from reports.document import Block, Document, Facts, Heading, Notice, Table
from reports.findings import findings_section
from reports.language import Translator
from reports.moisture.inputs import climate_section, materials_section, method_section
from reports.moisture.plot import moisture_plot
from reports.moisture.terms import layer_name, moment_name, month_name

_YEARS_SHOWN = 6


def moisture_summary(result: MoistureResult, t: Translator) -> Document:
    blocks = [*_results(result, t), *findings_section(result.findings, t)]
    return Document(_title(result, t), blocks, t.language)


def moisture_sheet(result: MoistureResult, footer: str, t: Translator) -> Document:
    blocks = [
        *_results(result, t),
        moisture_plot(result, t),
        *findings_section(result.findings, t),
        *materials_section(result, t),
        *climate_section(result, t),
        *method_section(result, t),
        signatures(t),
    ]
    return Document(_title(result, t), blocks, t.language, footer)


def _title(result: MoistureResult, t: Translator) -> str:
    if result.name:
        return t("Heat and moisture by GOST 32494-2021: {name}", name=result.name)
    return t("Heat and moisture by GOST 32494-2021")


def _results(result: MoistureResult, t: Translator) -> Iterator[Block]:
    if result.builds_up:
        yield Notice(t("Water builds up from year to year in at least one layer."), alarm=True)
    elif result.builds_up is not None:
        yield Notice(t("Water does not build up in the wall from year to year."))
    yield Heading(t("Results of the calculation"))
    yield Facts(list(_facts(result, t)))
    yield from _layers(result, t)
    yield from _years(result, t)
    yield from _balance(result, t)


def _facts(result: MoistureResult, t: Translator) -> Iterator[tuple[str, str]]:
    timeline, wettest = result.climate.timeline, result.wettest
    start = moment_name(result, timeline.start, t)
    if timeline.typical:
        yield (
            t("Years calculated"),
            t("{count}, from {start}", count=len(timeline.anniversaries()) - 1, start=start),
        )
    else:
        yield (
            t("Days calculated"),
            t("{count:.1f}, from {start}", count=timeline.duration / DAY, start=start),
        )
    if result.climate_source:
        yield t("Climate taken from"), t("{name}", name=result.climate_source)
    yield t("Wettest month"), month_name(wettest.month, t)
    place = " / ".join(t("{name}", name=name) for name in wettest.layers)
    yield (
        t("Plane of greatest wetting"),
        t("{x:.3f} m from the inner surface: {place}", x=wettest.x, place=place),
    )
    yield t("Water in the wall that month, kg/m²"), t.number(wettest.water, ".3f")
    yield t("R_[0] at that moisture, m²·K/W"), t.number(wettest.r0, ".3f")
    yield t("R_[0] at design values, m²·K/W"), t.number(result.r0_design, ".3f")


def _layers(result: MoistureResult, t: Translator) -> Iterator[Block]:
    rows = []
    wettest = result.wettest.layer_moisture
    for number, (layer, mean) in enumerate(zip(result.layers, wettest, strict=True), 1):
        first, last = (None, None) if layer.moisture is None else layer.moisture[[0, -1]]
        values = first, last, mean, layer.peak_moisture, layer.sorption_limit
        cells = [t.number(None if value is None else 100 * value, ".2f") for value in values]
        rows.append((str(number), layer_name(layer, t), *cells))
    header = [
        t("At the start"),
        t("At the end"),
        t("Wettest month"),
        t("Local peak"),
        t("Sorption limit"),
    ]
    yield Heading(t("Moisture of the layers, % by mass"))
    yield Table(["№", t("Layer"), *header], rows, "rLrrrrr")


def _years(result: MoistureResult, t: Translator) -> Iterator[Block]:
    count = len(result.layers[0].yearly_water)
    if count < 2:
        return
    years = [0, *range(1, count)[-_YEARS_SHOWN:]]
    rows = [
        (
            str(number),
            layer_name(layer, t),
            *(t.number(w, ".3f") for w in layer.yearly_water[years]),
        )
        for number, layer in enumerate(result.layers, 1)
    ]
    whole = np.sum([layer.yearly_water for layer in result.layers], axis=0)
    rows.append(("", t("Whole wall"), *(t.number(water, ".3f") for water in whole[years])))
    header = [t("At the start"), *(t("Year {number}", number=year) for year in years[1:])]
    yield Heading(t("Water at the end of each year, kg/m²"))
    yield Table(["№", t("Layer"), *header], rows, "rL" + "r" * len(years), totals=1)


def _balance(result: MoistureResult, t: Translator) -> Iterator[Block]:
    balance = result.balance
    amounts = [
        (t("Vapour in through the inner surface"), balance.vapour_inside),
        (t("Vapour in through the outer surface"), balance.vapour_outside),
        (t("Rain taken up"), balance.rain),
        (t("Run-off from the surfaces"), -balance.runoff),
        (t("Change in the wall's water"), balance.end - balance.start),
    ]
    rows = [(label, t.number(amount, ".3f")) for label, amount in amounts]
    rows.append(
        (t("Imbalance, % of the water that crossed"), t.number(100 * result.balance_error, ".4f"))
    )
    yield Heading(t("Water balance, kg/m²"))
    yield Facts(rows)
