"""What a moisture run was given and how it was calculated, for the calculation sheet."""

from collections.abc import Iterator

import numpy as np

from envelope.moisture.climate import Quantity
from envelope.moisture.materials import MG_PER_HOUR, Barrier, Curve, Medium, Porous
from envelope.moisture.results import MoistureResult
from reports.design.parts import transcription_note
from reports.document import Block, Heading, Paragraph, Table
from reports.language import Translator
from reports.moisture.terms import layer_name, month_name

_HUMIDITIES = (20, 40, 60, 80, 90, 97, 100)
_MONTHS_SHOWN = 13


def materials_section(result: MoistureResult, t: Translator) -> Iterator[Block]:
    rows, wet_rows, isotherms, barriers = [], [], [], []
    for number, history in enumerate(result.layers, 1):
        layer, start = (
            history.layer,
            (str(number), layer_name(history, t), t.number(history.thickness)),
        )
        if isinstance(layer, Porous):
            medium = layer.medium
            rows.append((*start, *_dry_cells(medium, t)))
            wet_rows.append((str(number), *_wet_cells(medium, t)))
            for kind, curve in (
                (t("sorption"), medium.sorption),
                (t("desorption"), medium.desorption),
            ):
                if curve:
                    moistures = 100 * curve(np.array(_HUMIDITIES) / 100)
                    isotherms.append((str(number), kind, *(t.number(w, ".2f") for w in moistures)))
        else:
            barriers.append((*start, *_barrier_cells(layer, t)))
    named = ["№", t("Layer"), t("δ, m")]
    yield Heading(t("Layers, from the room outwards"))
    dry = [t("ρ, kg/m³"), t("c, J/(kg·K)"), t("μ, mg/(m·h·Pa)"), t("λ dry, W/(m·K)")]
    yield Table([*named, *dry], rows, "rLrrrrr")
    if barriers:
        yield Table(
            [*named, t("R, m²·K/W"), t("Vapour resistance R_[v], m²·h·Pa/mg")], barriers, "rLrrr"
        )
    wet = [t("λ at the sorption limit"), t("β just above it, kg/(m·s)"), t("K, kg/(m²·sⁿ)"), "n"]
    yield Table(["№", *wet, t("Saturation, % by mass")], wet_rows, "rrrrrr")
    yield Heading(t("Isotherms: % by mass at a relative humidity"), level=2)
    header = ["№", t("Isotherm"), *(f"{humidity} %" for humidity in _HUMIDITIES)]
    yield Table(header, isotherms, "rL" + "r" * len(_HUMIDITIES))


def _at(curve: Curve, moisture: float) -> float:
    return float(curve(np.array([moisture]))[0])


def _dry_cells(medium: Medium, t: Translator) -> list[str]:
    permeability = _at(medium.permeability, 0) / MG_PER_HOUR
    values = medium.density, medium.heat_capacity, permeability, _at(medium.conductivity, 0)
    return [t.number(value, ".5g") for value in values]


def _wet_cells(medium: Medium, t: Translator) -> list[str]:
    limit, liquid = medium.sorption_limit, medium.liquid_conductivity
    return [
        t.number(_at(medium.conductivity, limit), ".3f"),
        t.number(_at(liquid, limit + 1e-9) if liquid else None, ".3g"),
        t.number(medium.suction),
        t.number(medium.suction_exponent if medium.suction else None),
        t.number(100 * medium.water_limit, ".1f"),
    ]


def _barrier_cells(barrier: Barrier, t: Translator) -> list[str]:
    vapour = t.number(barrier.vapour_resistance * MG_PER_HOUR).replace("inf", "∞")
    return [t.number(barrier.resistance, ".3f"), vapour]


def climate_section(result: MoistureResult, t: Translator) -> Iterator[Block]:
    climate = result.climate
    inside, outside = climate.inside, climate.outside
    columns: list[tuple[str, Quantity | None, float]] = [
        (t("Inside air, °C"), inside.temperature, 1),
        (t("Relative humidity inside, %"), inside.humidity, 100),
        (t("Inner surface, °C"), inside.surface_temperature, 1),
        (t("Outside air, °C"), outside.temperature, 1),
        (t("Relative humidity outside, %"), outside.humidity, 100),
        (t("Outer surface, °C"), outside.surface_temperature, 1),
        (t("Sun absorbed, W/m²"), outside.absorbed_sun or None, 1),
    ]
    edges = climate.timeline.month_edges()
    edges = edges[edges <= climate.timeline.cycle][: _MONTHS_SHOWN + 1]
    shown = {title: scale * climate.means(q, edges) for title, q, scale in columns if q is not None}
    if climate.rain:
        shown[t("Rain on the wall, mm")] = climate.rain_amounts(edges)
    rows = [
        (month_name(climate.timeline.moment(edge).month, t), *(t.number(v, ".1f") for v in values))
        for edge, *values in zip(edges[:-1], *shown.values(), strict=True)
    ]
    yield Heading(t("Climate: monthly means of the first year"))
    yield Table([t("Month"), *shown], rows, "l" + "r" * len(shown))
    yield Paragraph(
        t(
            "Surfaces, inner / outer: α = {alpha_in:.3g} / {alpha_out:.3g} W/(m²·K), vapour "
            "resistance {vapour_in:.3g} / {vapour_out:.3g} m²·h·Pa/mg.",
            alpha_in=climate.mean(inside.alpha),
            alpha_out=climate.mean(outside.alpha),
            vapour_in=inside.vapour_resistance * MG_PER_HOUR,
            vapour_out=outside.vapour_resistance * MG_PER_HOUR,
        )
    )


def method_section(result: MoistureResult, t: Translator) -> Iterator[Block]:
    yield Heading(t("Method and sources"))
    yield Paragraph(
        t(
            "Heat: c·ρ·∂t/∂z = ∂/∂x(λ·∂t/∂x). Moisture: ρ·∂w/∂z = ∂/∂x(μ·∂e/∂x + β·∂w/∂x), with "
            "e = φ(w)·E(t) and E over water by SP 50.13330, formula (8.8). One dimension; no "
            "latent heat, freezing or air flow. Implicit finite volumes; nodes: {nodes}, time "
            "steps: {steps}.",
            nodes=result.nodes,
            steps=result.steps,
        )
    )
    yield Paragraph(
        t(
            "Water builds up if, in the last year, a layer gains more than 1 % of its water and "
            "more than 0.01 kg/m². The wettest month is the one of the last twelve in which the "
            "wall holds most water on average."
        )
    )
    yield transcription_note(t)
