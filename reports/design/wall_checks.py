"""The parts of a wall's documents that follow a standard: its checks, gaps and vapour."""

from collections.abc import Iterator

from envelope.conditions import GLAZING
from envelope.wall import WallResult
from reports.design.parts import check_row, checks_table
from reports.document import Block, Facts, Heading, Table
from reports.language import Translator


def checks_section(result: WallResult, t: Translator) -> Iterator[Block]:
    norm, rows = result.requirement, []
    if norm.resistance is not None:
        rows.append(
            check_row(
                t("Reduced R_[0]^[red], m²·K/W"), result.r0_reduced, norm.resistance, ".3f", t
            )
        )
    if result.surface_drop is not None and norm.permitted_drop is not None:
        name = t("Drop from the air to the surface t_[i] − τ_[i], K")
        rows.append(
            check_row(name, result.surface_drop, norm.permitted_drop, ".1f", t, at_most=True)
        )
    if result.temperatures and result.kind not in GLAZING:
        name = t("Inner surface τ_[i] against the dew point t_[d], °C")
        rows.append(check_row(name, result.temperatures[0], result.dew_point, ".1f", t))
    if vapour := result.vapour:
        for name, needed in (
            (t("Vapour resistance for the year (8.1), m²·h·Pa/mg"), vapour.required_yearly),
            (t("Vapour resistance for the winter (8.2), m²·h·Pa/mg"), vapour.required_winter),
        ):
            rows.append(check_row(name, vapour.resistance_inside, needed, ".2f", t))
    if not rows:
        return
    yield Heading(t("Checks against SP 50.13330.{edition}", edition=norm.edition))
    yield checks_table(rows, t)
    if norm.base is not None:
        yield Facts(
            [
                (t("Base value of Table 3, m²·K/W"), t.number(norm.base, ".3f")),
                (t("Regional factor m_[p]"), t.number(norm.regional_factor)),
                (t("Sanitary minimum, m²·K/W"), t.number(norm.sanitary, ".3f")),
            ]
        )


def gaps_section(result: WallResult, t: Translator) -> Iterator[Block]:
    header = [
        t("Pass"),
        t("R_[gap] taken"),
        t("Warm face, °C"),
        t("Cold face, °C"),
        t("Radiation, W/m²"),
        t("Convection, W/m²"),
        t("R_[gap] found"),
    ]
    for gap in result.gaps:
        rows = [
            (
                str(number),
                t.number(step.assumed, ".4f"),
                *(
                    t.number(x, ".2f")
                    for x in (step.warm, step.cold, step.radiation, step.convection)
                ),
                t.number(step.resistance, ".4f"),
            )
            for number, step in enumerate(gap.steps, 1)
        ]
        yield Heading(t("Layer {number}: reflective gap by GOST R 56734", number=gap.layer))
        yield Table(header, rows, "r" * len(header))
        yield Facts(
            [
                (
                    t("C_[1] / C_[2] of the warm / cold face, W/(m²·K⁴)"),
                    " / ".join(map(t.number, gap.radiation)),
                ),
                (t("R_[gap] by formula (11), used here, m²·K/W"), t.number(gap.resistance, ".3f")),
                (t("R_[gap] by formula (9), m²·K/W"), t.number(gap.formula_9, ".3f")),
                (t("R_[gap] by ISO 6946, m²·K/W"), t.number(gap.iso_6946, ".3f")),
            ]
        )


def vapour_section(result: WallResult, t: Translator) -> Iterator[Block]:
    """The figures behind the vapour check, so that it can be followed by hand."""
    if not (vapour := result.vapour):
        return
    layers = [layer for layer in result.layers if layer.counted]
    resistances = "; ".join(t.number(layer.vapour_resistance, ".2f") for layer in layers)
    yield Heading(t("Protection from excess moisture"))
    yield Facts(
        [
            (t("Vapour resistances of the layers, m²·h·Pa/mg"), resistances),
            (t("Plane of greatest wetting, m from the room"), t.number(vapour.plane, ".3f")),
            (
                t("From the room to the plane, m²·h·Pa/mg"),
                t.number(vapour.resistance_inside, ".2f"),
            ),
            (t("From the plane outwards, m²·h·Pa/mg"), t.number(vapour.resistance_outside, ".2f")),
            (t("Vapour pressure in the room, Pa"), t.number(vapour.room_pressure, ".0f")),
            (
                t("Saturation at the plane over the year, Pa"),
                t.number(vapour.yearly_saturation, ".0f"),
            ),
            (t("Saturation at the plane in winter, Pa"), t.number(vapour.winter_saturation, ".0f")),
            (t("Days in the months below 0 °C"), t.number(vapour.winter_days)),
        ]
    )
