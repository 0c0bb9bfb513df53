"""What was tested, and what it should achieve."""

from collections.abc import Iterator

from description.elements import Element
from envelope.conditions import Conditions
from reduction.results import Designed, ElementResult
from reports.columns import Column, numbers, serial_numbers, table_of
from reports.design.terms import building_name, kind_name
from reports.document import Block, Facts, Heading, Paragraph, Table
from reports.language import Translator
from reports.protocol.case import Case
from reports.protocol.terms import brief

_Fact = tuple[str, str]


def construction_section(case: Case, t: Translator) -> Iterator[Block]:
    design = case.result.design
    yield Heading(t("Elements tested"))
    for described, element in case.elements():
        yield Heading(element.name, level=2)
        yield Facts(
            [*_element_facts(described, element, t), *_designed_facts(element.designed, design, t)]
        )
        if element.designed.layers:
            yield _layers(element, t)
    if design:
        yield Heading(t("Design conditions"), level=2)
        yield Facts(list(_design_facts(design, t)))
    if any(e.designed.requirement and e.designed.required for e in case.result.elements):
        text = t(
            "The required resistance is calculated from a transcription of the norm's tables that "
            "has not been compared with the official text."
        )
        yield Paragraph(text, small=True)


def _element_facts(described: Element, element: ElementResult, t: Translator) -> Iterator[_Fact]:
    yield t("Kind of element"), kind_name(element.kind, t)
    if described.group:
        yield t("Group of like elements"), described.group
    if described.orientation:
        yield t("Orientation"), described.orientation
    if described.width and described.height:
        yield t("Width × height, m"), f"{t.number(described.width)} × {t.number(described.height)}"
    yield t("Area F, m²"), t.number(element.area)


def _designed_facts(
    designed: Designed, design: Conditions | None, t: Translator
) -> Iterator[_Fact]:
    beyond = designed.outside if design and designed.outside != design.outside else None
    figures = (
        (t("Adjacent space, °C"), beyond, "g"),
        (t("Thickness, m"), designed.thickness, "g"),
        (t("Thermal inertia D"), designed.inertia, ".2f"),
        (t("Design R_[0] of the clear field, m²·K/W"), designed.r0, ".2f"),
        (t("Design R_[0]^[red], m²·K/W"), designed.r0_reduced, ".2f"),
    )
    yield from ((label, t.number(x, spec)) for label, x, spec in figures if x is not None)
    if designed.required is not None:
        source = t("as given in the test's description")
        if norm := designed.requirement:
            source = t("SP 50.13330.{edition}", edition=norm.edition)
        yield t("Required R_[0]^[red], m²·K/W"), f"{t.number(designed.required, '.2f')} ({source})"
    if designed.panel and designed.homogeneity_range:
        low, high = (t.number(limit, ".2f") for limit in designed.homogeneity_range)
        yield t("Kind of wall by Appendix 6"), f"{t(designed.panel)}; r = {low}–{high}"


def _layers(element: ElementResult, t: Translator) -> Table:
    layers = element.designed.layers
    return table_of(
        [
            serial_numbers(len(layers), t),
            Column(t("Layer"), [t(layer.name) for layer in layers], "L"),
            numbers(t("δ, m"), (layer.thickness for layer in layers), "g", t),
            numbers(t("λ, W/(m·K)"), (layer.conductivity for layer in layers), "g", t),
            numbers(t("R, m²·K/W"), (layer.resistance for layer in layers), ".3f", t),
        ],
        t("Layers as designed, from the inside outwards: {name}", name=brief(element.name)),
    )


def _design_facts(design: Conditions, t: Translator) -> Iterator[_Fact]:
    def marked(key: str, text: str) -> str:
        return t("{value} (assumed)", value=text) if key in design.assumed else text

    if design.city:
        yield t("City"), t(design.city.label)
    if design.degree_days is not None:
        yield t("Kind of building"), marked("building", building_name(design.building, t))
        yield t("Degree-days, °C·day"), t.number(design.degree_days, ".0f")
    yield t("Inside air, °C"), marked("inside", t.number(design.inside))
    yield t("Outside air, °C"), t.number(design.outside)
    yield t("Relative humidity inside, %"), marked("humidity", t.number(design.humidity))
    yield t("Dew point t_[d], °C"), t.number(design.dew_point, ".1f")
