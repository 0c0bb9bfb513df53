"""The expected error against the outside temperature."""

from typing import TYPE_CHECKING

from reduction.plan.results import Outcome, Plan
from reports.document import Plot
from reports.language import Translator
from reports.text import shortened

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MOST_CURVES = 8


def _distinct_curves(plan: Plan) -> list[tuple[str, tuple[Outcome, ...]]]:
    """Named curves, the worst first. Zones with like instruments share one."""
    alike: dict[tuple[float, ...], tuple[list[str], tuple[Outcome, ...]]] = {}
    for element in plan.elements:
        for zone in (part for part in element.parts if part.binding):
            key = tuple(round(o.r0.percent, 2) for o in zone.curve[::-1])
            alone = len(plan.elements) == 1 or zone is element.reduced
            name = zone.name if alone else f"{element.name} / {zone.name}"
            alike.setdefault(key, ([], zone.curve))[0].append(name)
    return [(", ".join(alike[key][0]), alike[key][1]) for key in sorted(alike, reverse=True)]


def error_plot(plan: Plan, t: Translator) -> Plot:
    caption = t("The expected error of R₀. The suitable outside temperatures are shaded.")
    return Plot(lambda figure: _draw(figure, plan, t), caption, height=7.5)


def _draw(figure: "Figure", plan: Plan, t: Translator) -> None:
    from reports.plotting import line_styles

    axes = figure.subplots()
    curves = _distinct_curves(plan)[:_MOST_CURVES]
    key, names = [], []
    for (name, curve), style in zip(curves, line_styles(), strict=False):
        key += axes.plot([o.outside for o in curve], [o.r0.percent for o in curve], **style)
        names.append(shortened(name, 45))
    axes.margins(x=0)
    axes.set_xlim(axes.get_xlim()[0], plan.expected.inside)
    key.append(axes.axhline(plan.error_limit, color="0.5", linewidth=2.5, zorder=1.5))
    names.append(t("Permitted error, {limit:g} %", limit=plan.error_limit))
    if plan.expected.outside is not None:
        key.append(axes.axvline(plan.expected.outside, color="black", linestyle=(0, (8, 3, 1, 3))))
        names.append(t("Expected outside, {outside:.1f} °C", outside=plan.expected.outside))
    if suitable := plan.outside_range:
        coldest = axes.get_xlim()[0] if suitable.coldest is None else suitable.coldest
        axes.axvspan(coldest, suitable.warmest, facecolor="0.9", edgecolor="0.6", zorder=0)
    best = max((curve[-1].r0.percent for _, curve in curves))
    parts = (part for element in plan.elements for part in element.parts if part.binding)
    expected = max((part.expected.r0.percent for part in parts if part.expected), default=0)
    axes.set_ylim(0, max(2 * plan.error_limit, 2 * best, 1.2 * expected))
    axes.set(xlabel=t("Outside air, °C"), ylabel=t("Error, %"))
    figure.legend(key, names, loc="outside lower center", ncols=2)
