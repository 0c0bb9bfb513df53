"""Moisture and temperature through a wall, and its layers' moisture over time."""

from textwrap import fill
from typing import TYPE_CHECKING

import numpy as np

from envelope.moisture.materials import Array
from envelope.moisture.results import MoistureProfile, MoistureResult
from envelope.moisture.timeline import DAY, YEAR
from reports.design.layer_bands import MILLIMETRES, draw_layers
from reports.document import Plot
from reports.language import Translator
from reports.moisture.terms import layer_name, moment_name, month_name

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_PROFILES_SHOWN = 4
_LINEAR_RANGE = 30  # the greatest ratio of moistures that a linear axis still shows well
_LABEL_WIDTH = 45


def moisture_plot(result: MoistureResult, t: Translator) -> Plot:
    def draw(figure: "Figure") -> None:
        moisture, temperature, history = figure.subplots(3, height_ratios=[3, 2, 3])
        _profiles(moisture, temperature, result, t)
        _history(history, result, t)

    caption = t("Moisture and temperature through the wall, and the layers' moisture over time")
    return Plot(draw, caption, 20)


def _last_profiles(result: MoistureResult) -> list[MoistureProfile]:
    """Spread over the last year, or over a shorter run, and ending with the last."""
    seconds = result.seconds
    span = min(YEAR, seconds[-1])
    wanted = seconds[-1] - span * np.arange(_PROFILES_SHOWN) / _PROFILES_SHOWN
    indices = dict.fromkeys(int(abs(seconds - time).argmin()) for time in wanted)
    return [result.profiles[index] for index in indices]


def _profiles(upper: "Axes", lower: "Axes", result: MoistureResult, t: Translator) -> None:
    from reports.plotting import line_styles

    # The lines break at gaps and films, which have no moisture.
    breaks = [layer.points.start for layer in result.layers if layer.moisture is None]

    def broken(values: Array) -> Array:
        return np.insert(values, breaks, np.nan)

    x, wettest = MILLIMETRES * result.profiles[0].x, result.wettest
    thicknesses = [layer.thickness for layer in result.layers]
    draw_layers([upper, lower], thicknesses, [layer.moisture is None for layer in result.layers], t)
    label = t("Mean of the wettest month, {month}", month=month_name(wettest.month, t))
    upper.plot(broken(x), broken(100 * wettest.moisture), color="0.6", linewidth=3, label=label)
    shown = _last_profiles(result)
    for profile, style in zip(shown, line_styles(), strict=False):
        upper.plot(
            broken(x),
            broken(100 * profile.moisture),
            label=moment_name(result, profile.time, t),
            **style,
        )
        lower.plot(x, profile.temperature, **style)
    _moisture_axis(upper, 100 * np.array([wettest.moisture, *(p.moisture for p in shown)]), t)
    upper.legend(loc="upper center", bbox_to_anchor=(0.5, -0.1), ncols=3)
    lower.set_ylabel(t("Temperature, °C"))


def _history(axes: "Axes", result: MoistureResult, t: Translator) -> None:
    from reports.plotting import line_styles

    timeline, styles, drawn = result.climate.timeline, line_styles(), []
    unit = YEAR if timeline.duration > YEAR else DAY
    for number, layer in enumerate(result.layers, 1):
        if layer.moisture is not None:
            drawn.append(100 * layer.moisture)
            label = fill(
                f"{number}. {layer_name(layer, t)}", _LABEL_WIDTH, max_lines=2, placeholder="…"
            )
            axes.plot(result.seconds / unit, drawn[-1], label=label, **next(styles))
    start = moment_name(result, timeline.start, t)
    since = (
        t("Years from {start}", start=start)
        if unit == YEAR
        else t("Days from {start}", start=start)
    )
    axes.set_xlabel(since)
    axes.margins(x=0)
    _moisture_axis(axes, np.array(drawn), t)
    axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.2), ncols=2)


def _moisture_axis(axes: "Axes", values: Array, t: Translator) -> None:
    """Wet insulation holds hundreds of per cent beside masonry that holds one."""
    from matplotlib.ticker import FuncFormatter

    axes.set_ylabel(t("Moisture, % by mass"))
    if values.max() > _LINEAR_RANGE * max(float(np.median(values)), 1.0):
        axes.set_yscale("symlog", linthresh=1, subs=range(2, 10))
        axes.yaxis.set_major_formatter(FuncFormatter(lambda value, _: t.number(value)))
    axes.set_ylim(bottom=0)
