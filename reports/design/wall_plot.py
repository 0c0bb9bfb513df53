"""Temperature and vapour pressure through a wall."""

from itertools import accumulate
from typing import TYPE_CHECKING

from envelope.vapour import VapourCheck
from envelope.wall import WallResult
from reports.design.layer_bands import MILLIMETRES, draw_layers
from reports.document import Plot
from reports.language import Translator

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_PANEL_HEIGHT = 6.5  # cm
_AIR_SHARE = 0.06  # of the wall's thickness, shown on each side


def wall_plot(result: WallResult, t: Translator) -> Plot:
    layers = [layer for layer in result.layers if layer.counted]
    panels = 2 if result.vapour else 1

    def draw(figure: "Figure") -> None:
        column = figure.subplots(panels, sharex=True, squeeze=False)[:, 0]
        thicknesses = [layer.thickness for layer in layers]
        joints = draw_layers(list(column), thicknesses, [bool(layer.gap) for layer in layers], t)
        if result.temperatures:
            _temperatures(column[0], joints, result.temperatures, result, t)
        else:
            passed = accumulate((layer.resistance for layer in layers), initial=0.0)
            column[0].plot(joints, list(passed), color="black", marker="o")
            column[0].set_ylabel(t("R, m²·K/W"))
        if result.vapour:
            _pressures(column[1], result.vapour, t)

    caption = t("Resistance passed from the inner surface")
    if result.vapour:
        caption = t("Temperature at design conditions, and vapour pressure in the coldest month")
    elif result.temperatures:
        caption = t("Temperature at design conditions")
    return Plot(draw, caption, 1.5 + _PANEL_HEIGHT * panels)


def _temperatures(
    axes: "Axes", joints: list[float], faces: tuple[float, ...], result: WallResult, t: Translator
) -> None:
    margin, wall = _AIR_SHARE * joints[-1], result.wall
    axes.plot(joints, faces, color="black", marker="o", label=t("In the wall"))
    axes.plot([-margin, 0], [result.design.inside, faces[0]], ":", color="black")
    if wall.outside is not None:
        axes.plot([joints[-1], joints[-1] + margin], [faces[-1], wall.outside], ":", color="black")
    axes.axhline(result.dew_point, color="0.3", linestyle="--", label=t("Dew point of the room"))
    axes.set_xlim(-margin, joints[-1] + margin)
    axes.set_ylabel(t("Temperature, °C"))
    axes.legend(loc="best")


def _pressures(axes: "Axes", vapour: VapourCheck, t: Translator) -> None:
    curve = vapour.curve
    x = [MILLIMETRES * depth for depth in curve.x]
    axes.plot(x, curve.saturation, color="black", label=t("Saturation pressure E"))
    axes.plot(x, curve.pressure, "--", color="black", label=t("Vapour pressure e"))
    wet = [e > limit for e, limit in zip(curve.pressure, curve.saturation, strict=True)]
    if any(wet):
        label = t("Condensation is possible")
        axes.fill_between(
            x, curve.pressure, curve.saturation, wet, interpolate=True, color="0.55", label=label
        )
    label = t("Plane of greatest wetting")
    axes.axvline(MILLIMETRES * vapour.plane, color="black", linestyle="-.", label=label)
    axes.set_ylim(bottom=0)
    axes.set_ylabel(t("Pressure, Pa"))
    axes.legend(loc="best")
