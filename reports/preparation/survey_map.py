"""The isotherms and the zones, drawn on the wall. GOST 26254, 4.4."""

from typing import TYPE_CHECKING, Any

import numpy as np

from reduction.record import Floats
from reduction.survey.results import Survey
from reports.document import Plot
from reports.language import Translator
from reports.preparation.survey_lines import spot_marks

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_HATCHES = ("///", "...", "\\\\\\", "xx", "--", "||", "oo", "++")
_SHADES = ("white", "0.85", "0.7", "0.55")
_PLATE: dict[str, Any] = {"marker": "s", "markersize": 7, "color": "black", "linestyle": ""}
_COLDEST: dict[str, Any] = {"marker": "v", "markersize": 8, "color": "black", "linestyle": ""}
_TAG = {"facecolor": "white", "edgecolor": "none", "pad": 1}
_MOST_WRITTEN = 17  # readings along a side that can be written on the sketch
_FEW_READINGS = 60  # which can be written wherever they lie
_MOST_PIXELS = 160  # along a side, for isotherms
_MOST_ISOTHERMS = 10
_MAP_WIDTH = 10.8  # cm
_MARGINS = 1.5  # cm, above and below a map


def isotherm_plot(survey: Survey, t: Translator) -> Plot:
    caption = t("Isotherms of the surface, °C. Darker is colder.")
    return Plot(
        lambda figure: _isotherms(_panels(figure, 1)[0], survey, t), caption, _height(survey)
    )


def zone_plot(survey: Survey, t: Translator) -> Plot:
    caption = t("Isothermal zones and the places for sensors.")
    return Plot(lambda figure: _zones(_panels(figure, 1)[0], survey, t), caption, _height(survey))


def both_maps(survey: Survey, t: Translator) -> Plot:
    def draw(figure: "Figure") -> None:
        upper, lower = _panels(figure, 2)
        _isotherms(upper, survey, t)
        _zones(lower, survey, t)

    return Plot(draw, survey.name, 2 * _height(survey))


def _height(survey: Survey) -> float:
    return min(max(_MAP_WIDTH * survey.height / survey.width + _MARGINS, 6), 10.5)


def _panels(figure: "Figure", count: int) -> list["Axes"]:
    """Maps one under another, with room at the right for their keys."""
    figure.set_layout_engine("none")
    tall = figure.get_figheight() * 2.54  # cm
    wide = figure.get_figwidth() * 2.54
    each = tall / count
    return [
        figure.add_axes(
            (1.6 / wide, (row * each + 1.2) / tall, _MAP_WIDTH / wide, (each - _MARGINS) / tall)
        )
        for row in reversed(range(count))
    ]


def _isotherms(axes: "Axes", survey: Survey, t: Translator) -> None:
    from matplotlib import colormaps
    from matplotlib.colors import ListedColormap

    field = _smooth_field(survey)
    levels = _levels(field[2], survey.step)
    greys = ListedColormap(colormaps["gray"](np.linspace(0.45, 1, 64)))
    filled = axes.contourf(*field, levels=levels, cmap=greys)
    thickness = 0.3 / min(_MAP_WIDTH, (_height(survey) - _MARGINS) * survey.width / survey.height)
    scale = axes.inset_axes((1 + thickness, 0, thickness, 1))
    bar = axes.figure.colorbar(filled, cax=scale, label=t("Surface temperature, °C"))
    bar.set_ticks(levels.tolist(), labels=[t.number(round(level, 6)) for level in levels])
    lines = axes.contour(filled, colors="black", linewidths=0.5, linestyles="-")
    _frame(axes, survey, t)
    if survey.source == "probe":
        _write_readings(axes, survey, t)
    if survey.source == "camera" or not _readings_fit(survey):
        axes.clabel(lines, fmt=lambda level: t.number(round(level, 6)), fontsize=7, zorder=2.5)


def _levels(field: Floats, step: float) -> Floats:
    """Evenly spaced, and shifted to where the isotherms are shortest.

    One at the very temperature of an even area would wander all over it, following the noise.
    """
    spacing = step * max(1, np.ceil(np.ptp(field) / step / _MOST_ISOTHERMS))

    def length(shift: float) -> int:
        bands = np.floor((field - shift) / spacing)
        return sum(int(np.count_nonzero(np.diff(bands, axis=axis))) for axis in (0, 1))

    shift = min(np.arange(5) * spacing / 5, key=length)
    first, last = (np.array([field.min() - 1e-6, field.max() + 1e-6]) - shift) // spacing
    levels: Floats = shift + spacing * np.arange(first, last + 2)
    return levels


def _smooth_field(survey: Survey) -> tuple[Floats, Floats, Floats]:
    """x, y and temperature out to the wall's edges. A camera's is blurred, for even lines."""
    from scipy.ndimage import gaussian_filter

    surface, field = survey.map.surface, survey.map.temperatures
    stride = -(-max(field.shape) // _MOST_PIXELS) if survey.source == "camera" else 1
    if survey.source == "camera":
        field = gaussian_filter(field, 1.2 * max(field.shape) / _MOST_PIXELS)
    xs, ys = (
        np.concatenate([[-1e-6], axis.points[::stride], [axis.length + 1e-6]])
        for axis in (surface.x, surface.y)
    )
    return xs, ys, np.pad(field[::stride, ::stride], 1, mode="edge")


def _readings_fit(survey: Survey) -> bool:
    surface = survey.map.surface
    return max(surface.readings.shape) <= _MOST_WRITTEN or int(surface.read.sum()) <= _FEW_READINGS


def _write_readings(axes: "Axes", survey: Survey, t: Translator) -> None:
    surface = survey.map.surface
    rows, columns = np.nonzero(surface.read)
    xs, ys = surface.x.points[columns], surface.y.points[rows]
    axes.plot(xs, ys, "k.", markersize=2, clip_on=False, zorder=4)
    if _readings_fit(survey):
        for x, y, reading in zip(xs, ys, surface.readings[rows, columns], strict=True):
            _tag(axes, survey, t.number(reading, ".1f"), (x, y), 2, fontsize=6, bbox=_TAG)


def _zones(axes: "Axes", survey: Survey, t: Translator) -> None:
    from matplotlib.patches import Patch

    surface = survey.map.surface
    # Each tile is given at both its edges, so that a contour follows the tiles' own borders.
    xs, ys = (np.repeat(axis.edges, 2) for axis in (surface.x, surface.y))
    xs, ys = (edges + 1e-7 * (np.arange(len(edges)) % 2) for edges in (xs, ys))
    tiles = np.pad(survey.map.zones.repeat(2, axis=0).repeat(2, axis=1), 1, constant_values=np.nan)
    key: list[Any] = []
    for index, zone in enumerate(survey.zones):
        hatch = _HATCHES[(index - 1) % len(_HATCHES)] if index else ""
        shade = _SHADES[max(index - 1, 0) // len(_HATCHES)]
        own = (tiles == index).astype(float)
        axes.contourf(xs, ys, own, levels=[0.5, 1.5], colors=[shade], hatches=[hatch])
        axes.contour(xs, ys, own, levels=[0.5], colors="black", linewidths=0.9)
        label = t("{name}, {temperature:.1f} °C", name=zone.name, temperature=zone.temperature)
        key.append(Patch(facecolor=shade, edgecolor="black", hatch=hatch, label=label))
    _frame(axes, survey, t)
    key += _mark_sensors(axes, survey, t)
    axes.legend(
        handles=key,
        loc="center left",
        bbox_to_anchor=(1, 0.5),
        handleheight=1.6 if len(key) < 12 else 0.7,
        labelspacing=0.3,
        fontsize=7 if len(key) < 20 else 5,
    )


def _mark_sensors(axes: "Axes", survey: Survey, t: Translator) -> list[Any]:
    above: dict[str, Any] = {"markeredgecolor": "white", "clip_on": False, "zorder": 5}
    spots = [spot for zone in survey.zones for spot in zone.sensors]
    marks = [mark for n, zone in enumerate(survey.zones, 1) for mark in spot_marks(zone, n)]
    for spot, mark in zip(spots, marks, strict=True):
        _tag(axes, survey, mark, (spot.x, spot.y), 5, fontweight="bold", bbox=_TAG)
    xs, ys = [spot.x for spot in spots], [spot.y for spot in spots]
    coldest = survey.coldest
    return [
        *axes.plot(xs, ys, **_PLATE, **above, label=t("Sensors")),
        *axes.plot(coldest.x, coldest.y, **_COLDEST, **above, label=t("Coldest point")),
    ]


def _tag(
    axes: "Axes", survey: Survey, text: str, at: tuple[float, float], gap: float, **style: Any
) -> None:
    """Text beside a point, on the side that keeps it within the wall."""
    left, below = at[0] > 0.95 * survey.width, at[1] > 0.95 * survey.height
    axes.annotate(
        text,
        at,
        xytext=(-gap if left else gap, -gap if below else gap),
        textcoords="offset points",
        ha="right" if left else "left",
        va="top" if below else "bottom",
        zorder=6,
        **style,
    )


def _frame(axes: "Axes", survey: Survey, t: Translator) -> None:
    from matplotlib.patches import Rectangle

    for x, y, width, height in survey.map.surface.openings:
        axes.add_patch(Rectangle((x, y), width, height, fc="white", ec="black", lw=1.5, zorder=3))
        axes.text(x + width / 2, y + height / 2, t("Opening"), ha="center", va="center", zorder=4)
    axes.set(xlim=(0, survey.width), ylim=(0, survey.height), aspect="equal", anchor="C")
    axes.set(xlabel=t("From the left edge, m"), ylabel=t("From the bottom, m"))
    axes.grid(False)
