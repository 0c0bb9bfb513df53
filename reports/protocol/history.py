"""Temperatures and flux against time, with the periods shaded. GOST 26254, 6.4."""

from collections.abc import Sequence
from datetime import tzinfo
from typing import Any

import numpy as np
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from description.elements import Element
from reduction.record import DAY, Record, Series, gaps
from reduction.results import Period
from reports.document import Plot
from reports.language import Translator
from reports.plotting import line_styles


def history_plot(
    element: Element, record: Record, periods: Sequence[Period], t: Translator
) -> Plot:
    panels = [
        (t("Inside, °C"), _channels(element, "air_inside", "surface_inside")),
        (t("Outside, °C"), _channels(element, "air_outside", "surface_outside")),
        (t("Heat flux, W/m²"), _channels(element, "flux")),
    ]
    panels = [(label, names) for label, names in panels if names]

    def draw(figure: Figure) -> None:
        column = figure.subplots(len(panels), sharex=True)
        for axes, (label, names) in zip(column, panels, strict=True):
            styles = zip(names, line_styles(), strict=False)
            lines = [_line(axes, record.channels[name], style) for name, style in styles]
            axes.legend(lines, names, loc="upper left", bbox_to_anchor=(1, 1))
            axes.set_ylabel(label)
            for period in periods:
                span = (period.start.timestamp() / DAY, period.end.timestamp() / DAY)
                axes.axvspan(*span, facecolor="0.88", edgecolor="0.6", linewidth=0.5, zorder=0)
        label_time_axis(column[-1], record.zone, t)

    caption = t("{name}: readings against time. Steady periods are shaded.", name=element.name)
    return Plot(draw, caption, height=4.5 * len(panels))


def label_time_axis(axes: Axes, zone: tzinfo, t: Translator) -> None:
    """For an axis in days since 1970, UTC."""
    first, last = axes.get_xlim()
    day = "%d.%m" if t.language == "ru" else "%m-%d"
    pattern = day if last - first > 5 else f"%H:%M\n{day}"
    locator = dates.AutoDateLocator(zone, minticks=4, interval_multiples=False)  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(dates.DateFormatter(pattern, zone))  # type: ignore[no-untyped-call]
    axes.set_xlabel(t("Local time"))


def _channels(element: Element, *roles: str) -> list[str]:
    names = (name for role in roles for zone in element.zones for name in zone.roles.get(role, ()))
    return list(dict.fromkeys(names))


def _line(axes: Axes, series: Series, style: dict[str, Any]) -> Any:
    after_gap = np.flatnonzero(gaps(series.times)) + 1
    days = np.insert(series.times, after_gap, series.times[after_gap]) / DAY
    return axes.plot(days, np.insert(series.values, after_gap, np.nan), **style)[0]
