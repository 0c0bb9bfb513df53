"""A wall's layers as the numbered background of a plot through its thickness."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

from reports.language import Translator

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MILLIMETRES = 1000


def draw_layers(
    panels: Sequence["Axes"], thicknesses: Sequence[float], blank: Sequence[bool], t: Translator
) -> list[float]:
    """Shade the layers that are not `blank` on panels one above another; give the joints, mm."""
    joints = list(accumulate((MILLIMETRES * thickness for thickness in thicknesses), initial=0.0))
    for axes in panels:
        for index, span in enumerate(pairwise(joints)):
            shade = "white" if blank[index] else ("0.95", "0.88")[index % 2]
            axes.axvspan(*span, facecolor=shade, edgecolor="0.5", linewidth=0.5, zorder=0)
        axes.grid(visible=False, axis="x")
        axes.margins(x=0.01)
    numbers = panels[0].secondary_xaxis("top")
    middles = [(start + end) / 2 for start, end in pairwise(joints)]
    numbers.set_xticks(middles, [str(n) for n in range(1, len(joints))])
    numbers.set_xlabel(t("Layer"))
    panels[-1].set_xlabel(t("From the inner surface, mm"))
    return joints
