"""Rows of the catalogues as tables."""

from collections.abc import Sequence

from envelope.climate import City
from envelope.gaps import Surface
from envelope.materials import Material
from reports.design.parts import transcription_note
from reports.design.terms import provenance
from reports.document import Document, Paragraph, Table
from reports.language import Translator


def materials_document(materials: Sequence[Material], t: Translator) -> Document:
    rows = [
        (
            t(material.label),
            t.number(material.density),
            *(t.number(value) for value in material.conductivity.values()),
            *(t.number(value) for value in material.heat_absorption.values()),
            t.number(material.vapour_permeability),
            provenance(material.source, t),
        )
        for material in materials
    ]
    header = [
        t("Material"),
        "ρ",
        t("λ_[A]"),
        t("λ_[B]"),
        t("s_[A]"),
        t("s_[B]"),
        "μ",
        t("Source of figures"),
    ]
    units = t(
        "ρ in kg/m³, λ in W/(m·K), s in W/(m²·K), μ in mg/(m·h·Pa); A and B are service conditions."
    )
    table = Table(header, rows, "LrrrrrrL")
    return Document(t("Materials"), [table, Paragraph(units), transcription_note(t)], t.language)


def cities_document(cities: Sequence[City], t: Translator) -> Document:
    rows = [
        (
            t(city.label),
            t.number(city.coldest_five_days),
            t.number(city.below_8.days if city.below_8 else None),
            t.number(city.below_8.temperature if city.below_8 else None, ".1f"),
            provenance(city.source, t),
        )
        for city in cities
    ]
    header = [
        t("City"),
        t("Coldest five days, °C"),
        t("Heating period, days"),
        t("Its mean, °C"),
        t("Source of figures"),
    ]
    return Document(t("Cities"), [Table(header, rows, "LrrrL"), transcription_note(t)], t.language)


def surfaces_document(surfaces: Sequence[Surface], t: Translator) -> Document:
    rows = [(t(surface.label), t.number(surface.radiation)) for surface in surfaces]
    table = Table([t("Face of a gap"), t("C, W/(m²·K⁴)")], rows, "Lr")
    return Document(t("Radiation coefficients, GOST R 56734, Table 2"), [table], t.language)
