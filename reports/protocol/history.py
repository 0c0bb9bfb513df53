"""Readings against time, with the periods shaded. GOST 26254, 6.4."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from description.conditions import OBSERVED
from description.elements import Element
from reduction.periods import STEADY_BAND
from reduction.record import DAY, Series
from reduction.zone_record import mean_of_good
from reports.document import Plot
from reports.language import Translator
from reports.plotting import label_time_axis, line_styles
from reports.protocol.case import Case
from reports.protocol.terms import brief
from reports.text import shortened
from reports.thinning import thin

_MOST_NAMED_LINES = 6
_PANEL_HEIGHT = 3.4  # cm
_UNNAMED = {"color": "0.65", "linewidth": 0.4, "zorder": 1.8}
_LEGEND: dict[str, Any] = {
    "loc": "lower left",
    "bbox_to_anchor": (0, 1),
    "fontsize": 7,
    "borderaxespad": 0.1,
    "handlelength": 2.3,
    "columnspacing": 1.0,
}


class _Panel(NamedTuple):
    """`lines` has a legend's label for each channel."""

    title: str
    lines: dict[str, str]


def history_plot(element: Element, case: Case, t: Translator) -> Plot:
    def lines(*roles: str) -> dict[str, str]:
        """The clear field's sensors come first, so they are the ones to be named."""
        found: dict[str, str] = {}
        for number, zone in enumerate(element.zones, 1):
            for role in roles:
                for name in zone.roles.get(role, ()):
                    found.setdefault(name, f"{_meaning(role, number, t)}: {shortened(name, 12)}")
        return found

    panels = [
        _Panel(t("Inside, °C"), lines("air_inside", "surface_inside")),
        _Panel(t("Outside, °C"), lines("air_outside", "surface_outside")),
        _Panel(t("Flux, W/m²"), lines("flux", "flux_outside")),
    ]
    caption = t("Temperatures and heat flux against time: {name}", name=brief(element.name))
    return _plot([panel for panel in panels if panel.lines], caption, case, t)


def _meaning(role: str, zone: int, t: Translator) -> str:
    if role.startswith("air"):
        return t("Air")
    if role.startswith("surface"):
        return t("Surface {zone}", zone=zone)
    return t("Zone {zone}", zone=zone) if role == "flux" else t("Zone {zone}, outside", zone=zone)


def surroundings_plots(case: Case, t: Translator) -> Iterator[Plot]:
    titles = {"humidity": t("Humidity, %"), "wind": t("Wind, m/s"), "pressure": t("Δp, Pa")}
    lines: dict[str, dict[str, str]] = {}
    for key, quantity in OBSERVED.items():
        for name in case.description.observed_by(key):
            if np.isfinite(case.kept.channels[name].values).any():
                lines.setdefault(titles[quantity], {})[name] = shortened(name, 24)
    if panels := [_Panel(*item) for item in lines.items()]:
        yield _plot(panels, t("Conditions against time"), case, t, panel_height=2.6)


def daily_plot(case: Case, t: Translator) -> Plot:
    """The picture from which 6.4 has the periods chosen."""
    journal, periods = case.days, case.result.periods
    noons = np.array([_day(time) + 0.5 for time in journal.times])
    means = mean_of_good([zone.means["air_outside"] for zone in journal.zones])

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        axes.plot(noons, means, color="black", linewidth=0.7)
        for days, fill, label in (
            (journal.counted, "black", t("Daily mean")),
            (~journal.counted & np.isfinite(means), "white", t("Incomplete day")),
        ):
            if days.any():
                axes.plot(noons[days], means[days], "ko", mfc=fill, markersize=4, label=label)
        for index, period in enumerate(periods):
            span, mean = (_day(period.start), _day(period.end)), period.air_outside
            label = "" if index else t("Period's mean ± {band:g} °C", band=STEADY_BAND)
            band = (mean - STEADY_BAND, mean + STEADY_BAND)
            axes.fill_between(span, *band, facecolor="0.85", edgecolor="0.4", lw=0.5, label=label)
        axes.set_ylabel(t("Outside air, °C"))
        if axes.get_legend_handles_labels()[0]:
            axes.legend(ncols=3, **_LEGEND)
        label_time_axis(axes, case.record.zone, t)

    return Plot(draw, t("Daily mean temperature of the outside air"), height=5.0)


def _plot(
    panels: Sequence[_Panel],
    caption: str,
    case: Case,
    t: Translator,
    panel_height: float = _PANEL_HEIGHT,
) -> Plot:
    def draw(figure: Figure) -> None:
        column = figure.subplots(len(panels), sharex=True, squeeze=False)[:, 0]
        for axes, panel in zip(column, panels, strict=True):
            _draw_lines(axes, panel, case, t)
            _mark_times(axes, panel, case)
            axes.set_ylabel(panel.title)
        first, last = case.record.span
        if last > first:
            column[-1].set_xlim(first / DAY, last / DAY)
        label_time_axis(column[-1], case.record.zone, t)
        figure.align_ylabels()

    notes = [caption]
    if case.result.periods:
        notes.append(t("The time used is shaded"))
    if any(_excluded_spans(panel, case) for panel in panels):
        notes.append(t("Excluded readings are hatched"))
    if (run := case.result.chamber) and run.settled:
        notes.append(t("Dashed uprights bound the wait"))
    return Plot(draw, ". ".join(notes), height=1 + panel_height * len(panels))


def _draw_lines(axes: Axes, panel: _Panel, case: Case, t: Translator) -> None:
    names = list(panel.lines)
    named = names if len(names) <= _MOST_NAMED_LINES else names[: _MOST_NAMED_LINES - 2]
    styled = zip(named, line_styles(), strict=False)
    handles = [_line(axes, case.kept.channels[name], style) for name, style in styled]
    labels = [panel.lines[name] for name in named]
    if rest := [_line(axes, case.kept.channels[name], _UNNAMED) for name in names[len(named) :]]:
        handles.append(rest[0])
        labels.append(t("Other sensors: {count}", count=len(rest)))
    axes.legend(handles, labels, ncols=4 if len(handles) == 4 else 3, **_LEGEND)


def _line(axes: Axes, series: Series, style: dict[str, Any]) -> Any:
    times, values = thin(series.times, series.values)
    # A reading between two breaks has no line to show it.
    absent = np.pad(np.isnan(values), 1, constant_values=True)
    alone = absent[:-2] & ~absent[1:-1] & absent[2:]
    if alone.any():
        axes.plot(times[alone] / DAY, values[alone], ".", color=style["color"], markersize=3.5)
    return axes.plot(times / DAY, values, **style)[0]


def _mark_times(axes: Axes, panel: _Panel, case: Case) -> None:
    result = case.result
    for period in result.periods:
        span = (_day(period.start), _day(period.end))
        axes.axvspan(*span, facecolor="0.9", edgecolor="0.5", linewidth=0.5, zorder=0)
    for span in _excluded_spans(panel, case):
        axes.axvspan(*span, fill=False, hatch="///", edgecolor="0.55", linewidth=0.5, zorder=0.5)
    if run := result.chamber:
        for moment in filter(None, (run.settled, run.ready)):
            axes.axvline(_day(moment), color="black", linestyle="--", linewidth=0.6)


def _excluded_spans(panel: _Panel, case: Case) -> list[tuple[float, float]]:
    """A sensor that is excluded throughout just has no line."""
    first, last = (time / DAY for time in case.record.span)
    return [
        (_day(each.start) if each.start else first, _day(each.end) if each.end else last)
        for each in case.result.exclusions
        if each.readings
        and (each.start or each.end)
        and (not each.channels or panel.lines.keys() & each.channels)
    ]


def _day(moment: datetime) -> float:
    return moment.timestamp() / DAY
