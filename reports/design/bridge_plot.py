"""Isotherms of a bridge: the whole of a flat model, or sections of a solid one."""

from typing import TYPE_CHECKING, Any

import numpy as np

from envelope.bridge.calculation import BridgeResult
from envelope.bridge.model import Point
from reports.document import Plot
from reports.language import Translator

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_AXES = "xyz"
_LEVELS = 20
_LONGEST_TO_SCALE = 6  # a section that is more slender than this is stretched


def bridge_plot(result: BridgeResult, t: Translator) -> Plot:
    warmest_air = max(result.surfaces.values(), key=lambda surface: surface.air)
    spot = warmest_air.coldest.at
    cuts: list[int | None] = [None] if result.dimensions == 2 else [0, 1, 2]

    def draw(figure: "Figure") -> None:
        from matplotlib.ticker import MaxNLocator

        field = result.solution.temperatures
        levels = MaxNLocator(_LEVELS).tick_values(np.nanmin(field), np.nanmax(field))
        figure.set_layout_engine("compressed")
        row = figure.subplots(1, len(cuts), squeeze=False)[0]
        for axes, cut in zip(row, cuts, strict=True):
            filled = _section(axes, result, cut, spot, levels, t)
        figure.colorbar(filled, ax=row, label=t("Temperature, °C"), shrink=0.9)

    if result.dimensions == 2:
        return Plot(draw, t("Isotherms. The circle is the coldest point of the inner surface."), 11)
    return Plot(draw, t("Isotherms in three sections through the coldest inner point (circle)"), 7)


def _section(
    axes: "Axes", result: BridgeResult, cut: int | None, spot: Point, levels: Any, t: Translator
) -> Any:
    grid, field = result.solution.grid, result.solution.temperatures
    conductivities = np.array([box.conductivity or 0 for box in grid.boxes] + [0])
    owners = grid.owners
    if cut is not None:
        node = int(np.abs(grid.lines[cut] - spot[cut]).argmin())
        # Of the two layers of cells beside the plane, the one with more solid is shown.
        beside = [n for n in (node - 1, node) if 0 <= n < owners.shape[cut]]
        cell = max(beside, key=lambda n: int(grid.solid.take(n, cut).sum()))
        field, owners = np.moveaxis(field, cut, 0)[node], np.moveaxis(owners, cut, 0)[cell]
        place = t("{axis} = {at} m", axis=_AXES[cut], at=t.number(round(spot[cut], 3)))
        axes.set_title(place, fontsize="medium")
    across, up = (axis for axis in range(result.dimensions) if axis != cut)
    x, y = grid.lines[across], grid.lines[up]
    materials = conductivities[owners]
    values = np.ma.masked_invalid(field.T)
    filled = axes.contourf(x, y, values, levels, cmap="plasma", alpha=0.65, corner_mask=False)
    lines = axes.contour(
        x, y, values, levels, colors="0.15", linewidths=0.4, linestyles="solid", corner_mask=False
    )
    _outline(axes, x, y, materials)
    axes.plot(spot[across], spot[up], "o", color="black", mfc="white", ms=5, clip_on=False)
    _frame(axes, x, y, materials > 0)
    if cut is None:
        axes.clabel(lines, list(lines.levels)[::2], fmt=lambda x: t.number(round(x, 6)), fontsize=6)
    axes.set_xlabel(t("{axis}, m", axis=_AXES[across]))
    axes.set_ylabel(t("{axis}, m", axis=_AXES[up]))
    return filled


def _outline(axes: "Axes", x: Any, y: Any, materials: Any) -> None:
    """Lines wherever the conductivity changes."""
    padded = np.pad(materials, 1)
    i, j = np.nonzero(np.diff(padded, axis=0)[:, 1:-1])
    axes.vlines(x[i], y[j], y[j + 1], color="black", linewidth=0.8)
    i, j = np.nonzero(np.diff(padded, axis=1)[1:-1, :])
    axes.hlines(y[j], x[i], x[i + 1], color="black", linewidth=0.8)


def _frame(axes: "Axes", x: Any, y: Any, solid: Any) -> None:
    i, j = np.nonzero(solid)
    xs, ys = (x[i.min()], x[i.max() + 1]), (y[j.min()], y[j.max() + 1])
    width, height = xs[1] - xs[0], ys[1] - ys[0]
    axes.set(xlim=xs, ylim=ys)
    if max(width / height, height / width) <= _LONGEST_TO_SCALE:
        axes.set_aspect("equal")
    axes.grid(visible=False)
