"""The journal of GOST 26254, Appendix 4, and the daily means."""

from collections.abc import Iterator
from dataclasses import replace

from description.elements import Zone
from description.test import Description
from reduction.journal import Journal, ZoneColumns
from reports.columns import Column, numbers, table_of
from reports.document import Block, Heading, Sheet
from reports.language import Translator
from reports.protocol.case import Case
from reports.protocol.terms import brief, role_names, symbols, unit_name, zone_labels
from reports.text import Numeral, join


def daily_section(case: Case, t: Translator) -> Iterator[Block]:
    """Each element's clear field. The spreadsheet has every zone and sensor."""
    journal, signs, first = case.days, symbols(t) | {"flux": "q"}, 0
    yield Heading(t("Daily means"))
    for element in case.description.elements:
        means = journal.zones[first].means
        first += len(element.zones)
        columns = [_dates(journal, t)]
        for role in ("air_inside", "surface_inside", "surface_outside", "air_outside", "flux"):
            title = join([signs[role], t("W/m²") if role == "flux" else "°C"], ", ")
            columns.append(numbers(title, means.get(role, [None] * len(journal.times)), ".1f", t))
        columns.append(_states(journal, t))
        table = table_of(columns, t("Daily means of zone 1: {name}", name=brief(element.name)))
        # One stray reading months later would otherwise add pages of empty days.
        filled = [row for row in table.rows if any(isinstance(cell, Numeral) for cell in row)]
        yield replace(table, rows=filled)


def journal_sheet(case: Case, t: Translator) -> Sheet:
    journal = case.slots
    times = Column(t("Start of the 3-hour interval"), [t.moment(x) for x in journal.times], "l")
    return _sheet(t("Journal"), times, journal, case.description, t)


def daily_sheet(case: Case, t: Translator) -> Sheet:
    return _sheet(t("Daily means"), _dates(case.days, t), case.days, case.description, t)


def _dates(journal: Journal, t: Translator) -> Column:
    return Column(t("Date"), [t.moment(time.date()) for time in journal.times], "l")


def _states(journal: Journal, t: Translator) -> Column:
    states = [
        ", ".join(
            filter(None, [t("in a period") if used else "", "" if counted else t("incomplete")])
        )
        for used, counted in zip(journal.used, journal.counted, strict=True)
    ]
    return Column(t("Remark"), states, "l")


def _sheet(
    name: str, times: Column, journal: Journal, description: Description, t: Translator
) -> Sheet:
    grouped = [("", times), ("", _states(journal, t))]
    places = [
        f"{brief(element.name)} — {label}"
        for element in description.elements
        for label in zone_labels(element.zones)
    ]
    zones = [zone for _, zone in description.zones()]
    for place, zone, means in zip(places, zones, journal.zones, strict=True):
        grouped += [(place, c) for c in _zone_columns(zone, means, journal, description, t)]
    in_zones = {name for zone in zones for names in zone.roles.values() for name in names}
    for other in (name for name in description.channels if name not in in_zones):
        columns = _channel_columns(other, "", journal, description, t)
        grouped += [(t("Other sensors"), column) for column in columns]
    table = table_of(column._replace(required=True) for _, column in grouped)
    return Sheet(name, table, [group for group, _ in grouped])


def _zone_columns(
    zone: Zone, means: ZoneColumns, journal: Journal, description: Description, t: Translator
) -> Iterator[Column]:
    for role, title in role_names(t).items():
        names = zone.roles.get(role, ())
        for name in names:
            yield from _channel_columns(name, f"{title}\n", journal, description, t)
        if len(names) > 1:
            unit = unit_name(description.channels[names[0]], t)
            yield numbers(f"{title}\n{t('zone mean')}, {unit}", means.means[role], ".2f", t)


def _channel_columns(
    name: str, role: str, journal: Journal, description: Description, t: Translator
) -> Iterator[Column]:
    if name in journal.millivolts:
        yield numbers(f"{role}{name}, {t('mV')}", journal.millivolts[name], ".4f", t)
    unit = unit_name(description.channels[name], t)
    yield numbers(f"{role}{name}, {unit}", journal.channels[name], ".2f", t)
