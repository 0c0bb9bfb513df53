"""The result of `wall`: a summary for the terminal, and the calculation sheet."""

from collections.abc import Iterator

from envelope.wall import WallResult
from reports.design.parts import signatures, transcription_note
from reports.design.terms import building_name, condition_name, kind_name, provenance
from reports.design.wall_checks import checks_section, gaps_section, vapour_section
from reports.design.wall_plot import wall_plot
from reports.document import Block, Document, Facts, Heading, Notice, Paragraph, Table
from reports.findings import findings_section
from reports.language import Translator


def wall_summary(result: WallResult, t: Translator) -> Document:
    blocks = [
        *_verdict(result, t),
        *_conditions(result, t),
        *_layers(result, t),
        *_results(result, t),
        *checks_section(result, t),
        *gaps_section(result, t),
        *findings_section(result.findings, t),
    ]
    return Document(_title(result, t), blocks, t.language)


def wall_sheet(result: WallResult, footer: str, t: Translator) -> Document:
    blocks = [
        *_verdict(result, t),
        *_conditions(result, t),
        *_layers(result, t),
        wall_plot(result, t),
        *gaps_section(result, t),
        *_results(result, t),
        *checks_section(result, t),
        *vapour_section(result, t),
        *findings_section(result.findings, t),
        *_method(result, t),
        signatures(t),
    ]
    return Document(_title(result, t), blocks, t.language, footer)


def _title(result: WallResult, t: Translator) -> str:
    if result.name:
        return t("Thermal calculation: {name}", name=result.name)
    return t("Thermal calculation")


def _verdict(result: WallResult, t: Translator) -> Iterator[Block]:
    edition = result.requirement.edition
    if any(finding.severity == "error" for finding in result.findings):
        text = t("The element does not meet SP 50.13330.{edition}.", edition=edition)
        yield Notice(text, alarm=True)
    elif result.meets:
        yield Notice(
            t("The element passes the checks of SP 50.13330.{edition} made here.", edition=edition)
        )


def _conditions(result: WallResult, t: Translator) -> Iterator[Block]:
    design, wall = result.design, result.wall

    def marked(key: str, text: str) -> str:
        return t("{value} (assumed)", value=text) if key in design.assumed else text

    rows = [
        (t("Norm"), t("SP 50.13330.{edition}", edition=design.edition)),
        (t("Kind of element"), kind_name(result.kind, t)),
        (t("Kind of building"), marked("building", building_name(design.building, t))),
    ]
    if design.city:
        rows.append((t("City"), f"{t(design.city.label)} ({provenance(design.city.source, t)})"))
    rows += [
        (t("Inside air, °C"), marked("inside", t.number(design.inside))),
        (t("Relative humidity inside, %"), marked("humidity", t.number(design.humidity))),
        (t("Outside air, °C"), t.number(design.outside)),
    ]
    if wall.adjacent is not None:
        rows.append((t("Adjacent space, °C"), t.number(wall.adjacent)))
    if heating := design.heating:
        period = t(
            "{days:g} days at {mean} °C", days=heating.days, mean=t.number(heating.temperature)
        )
        rows.append((t("Heating period"), period))
        rows.append((t("Degree-days, °C·day"), t.number(design.degree_days, ".1f")))
    if any(layer.source for layer in result.layers):
        condition = marked("condition", condition_name(design.condition, t))
        rows.append((t("Service condition"), condition))
    alphas = f"{t.number(wall.exchange.inside)} / {t.number(wall.exchange.outside)}"
    yield Heading(t("Conditions of the calculation"))
    yield Facts([*rows, (t("α_[i] / α_[e], W/(m²·K)"), alphas)])


def _layers(result: WallResult, t: Translator) -> Iterator[Block]:
    faces = result.temperatures or ()
    rows = [
        (
            str(index + 1),
            t(layer.name) if layer.counted else t("{name} (not counted)", name=layer.name),
            t.number(layer.thickness),
            t.number(layer.conductivity),
            t.number(layer.resistance if layer.counted else None, ".3f"),
            t.number(layer.heat_absorption, ".2f"),
            *(t.number(face, ".1f") for face in _pair(faces[index : index + 2])),
        )
        for index, layer in enumerate(result.layers)
    ]
    header = ["№", t("Layer"), t("δ, m"), t("λ, W/(m·K)"), t("R, m²·K/W"), t("s, W/(m²·K)")]
    yield Heading(t("Layers, from the room outwards"))
    yield Table([*header, t("Warm face, °C"), t("Cold face, °C")], rows, "rLrrrrrr")


def _pair(faces: tuple[float, ...]) -> tuple[float | None, ...]:
    return faces if len(faces) == 2 else (None, None)


def _inclusions(result: WallResult, t: Translator) -> Iterator[Block]:
    def row(name: str, coefficient: str, amount: str, u: float) -> tuple[str, ...]:
        share = 100 * u / result.u_reduced
        return name, coefficient, amount, t.number(u, ".4f"), t.number(share, ".1f")

    rows = [row(t("Clear field"), "", "", result.u)]
    for number, part in enumerate(result.wall.inclusions, 1):
        if part.linear:
            coefficient = t("Ψ = {psi:g} W/(m·K)", psi=part.coefficient)
            amount = t("{length:.4g} m", length=part.amount)
        else:
            coefficient = t("χ = {chi:g} W/K", chi=part.coefficient)
            amount = t("{count:.4g} pcs", count=part.amount)
        rows.append(
            row(part.name or t("Bridge {number}", number=number), coefficient, amount, part.u)
        )
    header = [t("Part"), t("Specific loss"), t("On 1 m²"), t("Loss, W/(m²·K)"), t("Share, %")]
    yield Heading(t("Thermal bridges"))
    yield Table(header, rows, "Lllrr")


def _results(result: WallResult, t: Translator) -> Iterator[Block]:
    if result.wall.inclusions:
        yield from _inclusions(result, t)
    rows = [
        (t("R_[0] of the clear field, m²·K/W"), t.number(result.r0, ".3f")),
        (t("U of the clear field, W/(m²·K)"), t.number(result.u, ".3f")),
        (t("Homogeneity factor r"), t.number(result.homogeneity, ".3f")),
        (t("Reduced R_[0]^[red], m²·K/W"), t.number(result.r0_reduced, ".3f")),
        (t("Thermal inertia D"), t.number(result.inertia, ".2f")),
        (t("Loss over the heating period, kWh/m²"), t.number(result.heat_loss_kwh, ".1f")),
    ]
    if least := result.least_thickness:
        label = t("Least thickness of '{name}', m", name=result.layers[least.layer - 1].name)
        rows.append((label, t.number(least.thickness, ".3f")))
    yield Heading(t("Results of the calculation"))
    yield Facts(rows)


def _method(result: WallResult, t: Translator) -> Iterator[Block]:
    yield Heading(t("Method and sources"))
    yield Paragraph(
        t(
            "R_[0] = 1/α_[i] + Σ δ/λ + Σ R_[gap] + 1/α_[e]. R_[0]^[red] = r·R_[0], or "
            "1/(1/R_[0] + Σ Ψ·l + Σ χ·n). D = Σ R·s. Degree-days are (t_[i] − t_[heat])·z_[heat]. "
            "The required resistance is the greater of Table 3's value times m_[p] "
            "and the sanitary (t_[i] − t_[e])/(Δt·α_[i])."
        )
    )
    rows = [
        (str(number), t(layer.material.label), provenance(layer.material.source, t))
        for number, layer in enumerate(result.wall.layers, 1)
        if layer.material
    ]
    if rows:
        yield Table(["№", t("Material"), t("Source of figures")], rows, "rLL")
    yield transcription_note(t)
