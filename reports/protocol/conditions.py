"""The conditions of the test, and the time that its figures stand for. GOST 26254, 5 and 6.4."""

from collections.abc import Iterator, Sequence
from datetime import date

from reduction.results import ChamberRun, ElementResult, Excluded, Observed, ObservedConditions
from reports.columns import Column, numbers, serial_numbers, table_of
from reports.document import Block, Facts, Heading, Paragraph, Table
from reports.language import NOTHING, Translator
from reports.protocol.case import Case
from reports.protocol.history import daily_plot, history_plot, surroundings_plots
from reports.protocol.results import periods_blocks
from reports.protocol.terms import brief, few, observed_names


def conditions_section(case: Case, t: Translator) -> Iterator[Block]:
    result = case.result
    yield Heading(t("Conditions of the test"))
    if result.chamber:
        yield from _chamber(result.chamber, t)
    yield from _observed(result.conditions, t)
    for element in result.elements:
        yield from _state(element, t)
    yield from surroundings_plots(case, t)


def course_section(case: Case, t: Translator) -> Iterator[Block]:
    result = case.result
    yield Heading(t("Course of the test and the time used"))
    yield from periods_blocks(result, t("Periods used in the calculation"), t)
    if result.exclusions:
        yield _exclusions(result.exclusions, t)
    if result.kind == "field" and len(case.days.times) > 1:
        yield daily_plot(case, t)
    for element in case.description.elements:
        yield history_plot(element, case, t)


def _moment(moment: date | None, t: Translator) -> str:
    return t.moment(moment) if moment else NOTHING


def _chamber(run: ChamberRun, t: Translator) -> Iterator[Block]:
    def set_point(temperature: float, humidity: float | None) -> str:
        return f"{t.number(temperature)} °C" + (f"; {t.number(humidity)} %" if humidity else "")

    yield Facts(
        [
            (t("Set in the warm compartment"), set_point(run.inside, run.humidity_inside)),
            (t("Set in the cold compartment"), set_point(run.outside, run.humidity_outside)),
            (t("Set points reached"), _moment(run.settled, t)),
            (t("Wait by thermal inertia, days"), t.number(run.wait_days)),
            (t("End of the wait"), _moment(run.ready, t)),
            (t("Readings used"), t.number(run.readings)),
            (t("Chamber checked with a reference panel"), _moment(run.checked, t)),
        ]
    )
    if excursions := run.excursions:
        names = observed_names(t)
        columns = [
            Column(t("Quantity"), [names[each.quantity] for each in excursions], "L"),
            Column(t("From"), [t.moment(each.start) for each in excursions], "l"),
            Column(t("Until"), [t.moment(each.end) for each in excursions], "l"),
            numbers(t("Set point"), (each.set_point for each in excursions), "g", t),
            numbers(t("Farthest"), (each.farthest for each in excursions), ".1f", t),
        ]
        yield table_of(columns, t("Excursions from the set points"))


def _observed(conditions: ObservedConditions, t: Translator) -> Iterator[Block]:
    names = observed_names(t)
    known: dict[str, Observed] = {
        name: observed for key, name in names.items() if (observed := getattr(conditions, key))
    }
    if known:
        rows = known.values()
        sources = [few(row.channels, t) or t("given by the operator") for row in rows]
        columns = [
            Column(t("Quantity"), list(known), "L"),
            numbers(t("Mean"), (row.mean for row in rows), ".1f", t),
            numbers(t("Minimum"), (row.least for row in rows), ".1f", t),
            numbers(t("Maximum"), (row.greatest for row in rows), ".1f", t),
            Column(t("Sensors"), sources, "L"),
        ]
        yield table_of(columns, t("Conditions over the time used"))
    if conditions.wind_direction:
        yield Paragraph(t("Wind direction: {direction}", direction=conditions.wind_direction))
    if vertical := conditions.vertical:
        columns = [
            Column(t("Sensor"), [point.channel for point in vertical], "L"),
            numbers(t("Above the floor, m"), (point.height for point in vertical), "g", t),
            numbers(t("Temperature, °C"), (point.temperature for point in vertical), ".1f", t),
        ]
        yield table_of(columns, t("Air on the room's central vertical"))


def _state(element: ElementResult, t: Translator) -> Iterator[Block]:
    name = brief(element.name)
    if (permeability := element.air_permeability) is not None:
        yield Paragraph(
            t("{name}: air permeability {value:g} kg/(m²·h).", name=name, value=permeability)
        )
    if samples := element.samples:
        columns = [
            Column(t("Sample"), [sample.name for sample in samples], "L"),
            numbers(t("Wet mass, g"), (sample.wet for sample in samples), ".2f", t),
            numbers(t("Dry mass, g"), (sample.dry for sample in samples), ".2f", t),
            numbers(t("Moisture by mass, %"), (sample.moisture for sample in samples), ".1f", t),
        ]
        yield table_of(columns, t("Moisture of the materials: {name}", name=name))


def _exclusions(exclusions: Sequence[Excluded], t: Translator) -> Table:
    columns = [
        serial_numbers(len(exclusions), t),
        Column(t("From"), [_moment(each.start, t) for each in exclusions], "l"),
        Column(t("Until"), [_moment(each.end, t) for each in exclusions], "l"),
        Column(t("Sensors"), [", ".join(each.channels) or t("all") for each in exclusions], "L"),
        numbers(t("Readings left out"), (each.readings for each in exclusions), "d", t),
        Column(t("Reason"), [each.reason for each in exclusions], "L"),
    ]
    return table_of(columns, t("Readings excluded by the operator"))
