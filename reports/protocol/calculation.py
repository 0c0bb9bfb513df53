"""The standard's formulas with this test's numbers put in. GOST 26254, section 6."""

from collections.abc import Iterator, Mapping, Sequence

from envelope.conditions import Conditions
from reduction.results import ElementResult, FluxFormula, FluxInputs, Reduction, ZoneResult
from reduction.uncertainty import Measured
from reports.document import Block, Formula, Fraction, Heading, Paragraph, Root, Term
from reports.language import Translator
from reports.numbers import with_error
from reports.protocol.terms import brief, symbols
from reports.text import fill, join

_MOST_TERMS = 6  # in a fraction or a root, which cannot wrap

_ACROSS = "{air_inside} − {air_outside}"
_FLUX: dict[str, list[Term]] = {
    "5": [
        Fraction(
            f"{{flux_measured}} · ({_ACROSS})",
            f"({_ACROSS}) − {{flux_measured}} · {{plate_resistance}}",
        )
    ],
    "5-surface": [
        Fraction(
            "{flux_measured} · ({surface_inside} − {surface_outside})",
            "({plate_surface} − {surface_outside}) − {flux_measured} · {plate_resistance}",
        )
    ],
    "6": [
        "{flux_measured} + ",
        Fraction(
            "{flux_measured} · {plate_resistance}", "{r_inside} + {r_skin} + {half} · {r_gap}"
        ),
    ],
}
_VENTILATED_GAP = [Fraction("{gap_factor}", "{alpha_convective} + {alpha_radiant}")]
_BY_FLUX = [Fraction(_ACROSS, "{flux}")]
_BY_PARTS: list[Term] = [
    Fraction("{air_inside} − {surface_inside}", "{flux}"),
    " + ",
    Fraction("{surface_inside} − {surface_outside}", "{flux}"),
    " + ",
    Fraction("{surface_outside} − {air_outside}", "{flux}"),
]
_BY_ALPHA = [
    Fraction(_ACROSS, "({air_inside} − {surface_inside}) · ({alpha_convective} + {alpha_radiant})")
]
_SCALED: list[Term] = [
    "{inside} − ({air_inside} − {temperature}) · ",
    Fraction("{inside} − {outside}", _ACROSS),
]
_AT_DESIGN: list[Term] = [
    "{inside} − ({inside} − {scaled}) · ",
    Fraction("{alpha}", "{alpha_design}"),
]


def calculation_section(result: Reduction, t: Translator) -> Iterator[Block]:
    yield Heading(t("Calculation"))
    yield Paragraph(
        t(
            "Formulas are numbered as in GOST 26254-84. Their inputs are means over the time used, "
            "rounded here but not in the calculation. R_[m] + R_[f] is the resistance of the heat "
            "flux transducer with its fixing layer."
        ),
        small=True,
    )
    for element in result.elements:
        yield Heading(element.name, level=2)
        for number, zone in enumerate(element.zones, 1):
            if formulas := list(_zone(zone, t)):
                name = t("Zone {number}: {name}", number=number, name=brief(zone.name))
                yield Heading(name, level=3)
                yield from formulas
        yield from _whole_element(element, t)
        if result.design:
            yield from _coldest_point(element, result.design, t)


def _zone(zone: ZoneResult, t: Translator) -> Iterator[Block]:
    if not (zone.r0 and zone.means and (inputs := zone.inputs)):
        return
    constants = {"half": t.number(0.5), "gap_factor": t.number(0.86)}
    signs = symbols(t) | constants
    figures = {key: _operand(x, ".2f", t) for key, x in vars(zone.means).items()}
    figures |= _input_figures(inputs, t) | constants
    r0 = _resistance(t.number(zone.r0.value, ".3f"), t)

    def formula(key: str, terms: Sequence[Term], value: str, number: int) -> Formula:
        return Formula(
            [[signs[key]], _filled(terms, signs), _filled(terms, figures), [value]], f"({number})"
        )

    if inputs.formula == "4":
        yield formula("r0", _BY_ALPHA, r0, 4)
    else:
        if inputs.gap_source == "formula-7":
            yield formula("r_gap", _VENTILATED_GAP, _resistance(figures["r_gap"], t), 7)
        flux = f"{t.number(zone.means.flux, '.2f')}\u00a0{t('W/m²')}"
        yield formula("flux", _FLUX[inputs.formula], flux, int(inputs.formula[0]))
        yield formula("r0", _BY_FLUX if zone.r_construction is None else _BY_PARTS, r0, 3)
    yield _error(zone, zone.r0, inputs.formula, t)
    yield from _layers(zone, figures["flux"], t)


def _input_figures(inputs: FluxInputs, t: Translator) -> dict[str, str]:
    specs = {"plate_resistance": ".3g", "r_inside": ".3f", "r_skin": ".3f", "r_gap": ".3f"}
    specs |= dict.fromkeys(("plate_surface", "alpha_convective", "alpha_radiant"), ".2f")
    return {key: _operand(getattr(inputs, key), spec, t) for key, spec in specs.items()}


def _error(zone: ZoneResult, r0: Measured, formula: FluxFormula, t: Translator) -> Formula:
    sign = symbols(t)["r0"]
    steps: list[Sequence[Term]]
    if zone.flux and zone.difference and formula in ("5", "6"):
        flux, difference = (
            Fraction(f"{t.number(x.error, '.3g')}²", f"{_operand(x.value, '.2f', t)}²")
            for x in (zone.flux, zone.difference)
        )
        steps = [
            [join([sign, " · "]), Root([Fraction("Δq²", "q²"), " + ", Fraction("Δ(Δt)²", "Δt²")])],
            [f"{t.number(r0.value, '.3f')} · ", Root([flux, " + ", difference])],
        ]
    else:
        # Here Δt and the flux share sensors, so only the sources' own parts add up.
        squares = [f"{t.number(share.error, '.4f')}²" for share in zone.budget]
        steps = [[Root([fill("Σ ΔR_[j]²", {})])]]
        if 0 < len(squares) <= _MOST_TERMS:
            steps.append([Root([" + ".join(squares)])])
    value = _resistance(t.number(r0.error, ".3f"), t)
    return Formula([[join(["Δ", sign])], *steps, [value]], t("App. 3"))


def _layers(zone: ZoneResult, flux: str, t: Translator) -> Iterator[Block]:
    for layer in zone.layers:
        if not (layer.resistance and layer.conductivity):
            continue
        drop = f"{_operand(layer.inner, '.2f', t)} − {_operand(layer.outer, '.2f', t)}"
        value = t.number(layer.resistance.value, ".3f")
        sign = t("R_[layer]")
        yield Formula(
            [
                [join([sign, f" ({brief(layer.name)})"])],
                [Fraction("Δt", symbols(t)["flux"])],
                [Fraction(drop, flux)],
                [_resistance(value, t)],
            ],
            "(8)",
        )
        conductivity = f"{t.number(layer.conductivity.value, '.3g')}\u00a0{t('W/(m·K)')}"
        steps = [[Fraction("δ", sign)], [Fraction(t.number(layer.thickness), value)]]
        yield Formula([["λ"], *steps, [conductivity]], "(9)")


def _whole_element(element: ElementResult, t: Translator) -> Iterator[Block]:
    if not (whole := element.r0_reduced):
        return
    signs, area = symbols(t), t.number(element.area)
    values = [t.number(zone.r0.value if zone.r0 else None, ".3f") for zone in element.zones]
    total = " + ".join(
        f"{t.number(z.area)}/{r0}" for z, r0 in zip(element.zones, values, strict=True)
    )
    fits = len(values) <= _MOST_TERMS
    value = t.number(whole.value, ".3f")
    yield Heading(t("Whole element"), level=3)
    yield Formula(
        [
            [signs["r0_reduced"]],
            [Fraction("F", fill("Σ (F_[i] / R_[0i])", {}))],
            [Fraction(area, total) if fits else f"{area} / ({total})"],
            [_resistance(value, t)],
        ],
        "(2)",
    )
    yield Formula([[signs["r0_reduced"]], [_resistance(f"({with_error(whole, t)})", t)]], "(10)")
    if len(values) > 1 and element.homogeneity:
        ratios = [[Fraction(signs["r0_reduced"], signs["r0"])], [Fraction(value, values[0])]]
        yield Formula([["r"], *ratios, [t.number(element.homogeneity, ".2f")]], t("cl. 6.10"))


def _coldest_point(element: ElementResult, design: Conditions, t: Translator) -> Iterator[Block]:
    points = [(p.at_design.value, p) for zone in element.zones for p in zone.points if p.at_design]
    if not points:
        return
    value, point = min(points, key=lambda pair: pair[0])
    signs = {
        "inside": t("t_[i]"),
        "outside": t("t_[e]"),
        "air_inside": t("t_[i]^[test]"),
        "air_outside": t("t_[e]^[test]"),
        "temperature": t("τ_[i]^[test]"),
        "scaled": t("τ′_[i]"),
        "alpha": t("α_[i]"),
        "alpha_design": t("α′_[i]"),
    }
    given = {"inside": design.inside, "outside": element.designed.outside}
    figures = {key: _operand(x, "g", t) for key, x in given.items()}
    figures |= {key: _operand(getattr(point, key), ".2f", t) for key in signs.keys() - given.keys()}
    yield Heading(t("The coldest point of the surface: {name}", name=brief(point.channel)), level=3)
    for sign, terms, found in (
        (signs["scaled"], _SCALED, t.number(point.scaled, ".2f")),
        (t("τ_[i]^[design]"), _AT_DESIGN, t.number(value, ".1f")),
    ):
        steps: list[Sequence[Term]] = [
            [sign],
            _filled(terms, signs),
            _filled(terms, figures),
            [f"{found}\u00a0°C"],
        ]
        yield Formula(steps, t("App. 7"))


def _filled(terms: Sequence[Term], values: Mapping[str, str]) -> list[Term]:
    return [
        Fraction(fill(term.top, values), fill(term.bottom, values))
        if isinstance(term, Fraction)
        else fill(str(term), values)
        for term in terms
    ]


def _operand(value: float | None, spec: str, t: Translator) -> str:
    text = t.number(value, spec)
    return f"({text})" if text.startswith("−") else text


def _resistance(value: str, t: Translator) -> str:
    return f"{value}\u00a0{t('m²·K/W')}"
