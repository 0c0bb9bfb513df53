"""The running R, and the measured against the fitted flux."""

from datetime import datetime
from typing import TYPE_CHECKING

import numpy as np

from reduction.early.results import Average, Dynamic, Progress
from reduction.record import DAY
from reports.document import Plot
from reports.language import Translator

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def early_plot(
    average: Average, dynamic: Dynamic, progress: Progress, start: datetime, t: Translator
) -> Plot:
    """`start` gives the zone of the local clock."""

    def draw(figure: "Figure") -> None:
        from reports.plotting import label_time_axis

        upper, lower = figure.subplots(2, sharex=True)
        _draw_resistance(upper, average, dynamic, progress, t)
        _draw_flux(lower, dynamic, t)
        for axes in (upper, lower):
            if axes.get_legend_handles_labels()[0]:
                axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=3, borderpad=0)
        assert start.tzinfo
        label_time_axis(lower, start.tzinfo, t)

    return Plot(draw, t("The running R, and the measured and the fitted flux"), height=11.0)


def _draw_resistance(
    axes: "Axes", average: Average, dynamic: Dynamic, progress: Progress, t: Translator
) -> None:
    shown = []
    if running := average.running:
        axes.plot(running.times / DAY, running.values, "black", label=t("Running average"))
        # The first hours swing widely and would flatten the rest.
        shown += running.values[len(running.values) // 5 :].tolist()
    if dynamic.r and dynamic.fit_error:
        band = dynamic.r.value - dynamic.fit_error, dynamic.r.value + dynamic.fit_error
        axes.axhspan(*band, color="0.85", zorder=0, label=t("Dynamic fit, 95 % interval"))
        axes.axhline(dynamic.r.value, color="0.4", linestyle="--")
        shown += band
    days = [
        (d.end.timestamp() / DAY, d.dynamic, d.fit_error) for d in progress.history if d.dynamic
    ]
    if len(days) > 1:
        ends, values, errors = np.array(days).T
        axes.errorbar(ends, values, errors, fmt="ok", capsize=2, label=t("Dynamic fit by days"))
        shown += values.tolist()
    if np.isfinite(shown).any():
        low, high = np.nanmin(shown), np.nanmax(shown)
        middle = float(np.nanmedian(shown))
        axes.set_ylim(max(low - 0.1 * middle, 0), min(high + 0.1 * middle, 3 * middle))
    axes.set_ylabel(t("R, m²·K/W"))


def _draw_flux(axes: "Axes", dynamic: Dynamic, t: Translator) -> None:
    if (measured := dynamic.measured) and (fitted := dynamic.fitted):
        days = measured.times / DAY
        label = t("Measured flux, means of the steps")
        axes.plot(days, measured.values, "o", color="0.5", label=label)
        axes.plot(days, fitted.values, "black", label=t("Fitted flux"))
    axes.set_ylabel(t("Heat flux, W/m²"))
