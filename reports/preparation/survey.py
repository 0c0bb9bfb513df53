"""The result of `survey`."""

from collections.abc import Iterator

from reduction.survey.results import Survey
from reports.document import Block, Document, Facts, Heading, Listing, Paragraph, Table
from reports.findings import findings_section
from reports.language import Translator
from reports.preparation.survey_lines import spot_marks
from reports.preparation.survey_map import isotherm_plot, zone_plot


def survey_document(survey: Survey, t: Translator, footer: str = "") -> Document:
    blocks: list[Block] = [
        _facts(survey, t),
        isotherm_plot(survey, t),
        Heading(t("Isothermal zones")),
        _zones(survey, t),
        *_sensors(survey, t),
        *findings_section(survey.findings, t),
        Heading(t("Lines to add at the end of the description")),
        Listing(survey.description),
    ]
    title = t("Survey of the surface: {name}", name=survey.name)
    return Document(title, blocks, t.language, footer)


def _facts(survey: Survey, t: Translator) -> Facts:
    surface, coldest = survey.map.surface, survey.coldest
    rows, columns = surface.readings.shape
    if survey.source == "camera":
        source = t(
            "thermal camera, {columns} × {rows} pixels, noise {noise:.2f} K",
            columns=columns,
            rows=rows,
            noise=survey.noise,
        )
    else:
        source = t("probe; points: {count}", count=int(surface.read.sum()))
    size = t("{width:g} × {height:g} m", width=survey.width, height=survey.height)
    place = t(
        "{temperature:.1f} °C, {x:.2f} m from the left and {y:.2f} m from the bottom",
        temperature=coldest.temperature,
        x=coldest.x,
        y=coldest.y,
    )
    return Facts(
        [
            (t("Surveyed with"), source),
            (t("Width and height"), size),
            (t("Area without openings, m²"), t.number(survey.area, ".2f")),
            (t("Step between zones, K"), t.number(survey.step)),
            (t("Coldest point"), place),
        ]
    )


def _zones(survey: Survey, t: Translator) -> Table:
    header = [
        *(t("Zone"), t("Area, m²"), t("Share of the area, %")),
        *(t("Mean, °C"), t("Lowest, °C"), t("Highest, °C"), t("Patches")),
    ]
    rows = [
        (
            t(zone.name),
            t.number(zone.area, ".4f"),
            t.number(100 * zone.area / survey.area, ".1f"),
            *(t.number(value, ".1f") for value in (zone.temperature, zone.least, zone.greatest)),
            t.number(zone.patches),
        )
        for zone in survey.zones
    ]
    whole = (survey.area, ".4f"), (100, ".1f"), (survey.temperature, ".1f")
    rows.append((t("Whole wall"), *(t.number(*figure) for figure in whole), "", "", ""))
    return Table(header, rows, "Lrrrrrr", totals=1)


def _sensors(survey: Survey, t: Translator) -> Iterator[Block]:
    yield Heading(t("Where to put the sensors"))
    yield zone_plot(survey, t)
    yield Table(
        [
            *(t("Place"), t("Zone"), t("From the left edge, m"), t("From the bottom, m")),
            t("Surface temperature, °C"),
        ],
        [
            (
                *(mark, t(zone.name), t.number(spot.x, ".2f"), t.number(spot.y, ".2f")),
                t.number(spot.temperature, ".1f"),
            )
            for number, zone in enumerate(survey.zones, 1)
            for mark, spot in zip(spot_marks(zone, number), zone.sensors, strict=True)
        ],
        "lLrrr",
    )
    yield Paragraph(
        t(
            "Each place takes a flux plate on the inner surface and a temperature sensor on both "
            "surfaces (4.6, 4.7, 4.12). Air sensors go 100 mm from the wall: inside at every "
            "zone, outside at the first two (4.10). Add surface sensors in corners, at joints "
            "and at the coldest point (4.7)."
        )
    )
