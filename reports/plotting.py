"""The look shared by all plots. They read in black and white."""

import warnings
from datetime import tzinfo
from io import BytesIO
from itertools import cycle
from threading import Lock
from typing import Any

import matplotlib
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import ScalarFormatter

from reports.document import Plot
from reports.language import Translator

WIDTH = 17.0  # cm
_CM_AN_INCH = 2.54
_DRAWING = Lock()  # matplotlib's settings are global

_STYLE: dict[Any, Any] = {
    "font.size": 8,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "0.88",
    "grid.linewidth": 0.5,
    "lines.linewidth": 1.0,
    "lines.markersize": 3,
    "legend.frameon": False,
    "text.parse_math": False,  # a dollar sign in a user's name stays a dollar sign
}


class _AxisNumbers(ScalarFormatter):
    """Whole values, with no offset or power of ten set apart, and the language's decimal sign."""

    def __init__(self, t: Translator) -> None:
        super().__init__(useOffset=False)
        self.set_scientific(False)
        self._point = t.number(0.5)[1]

    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos).replace(".", self._point)


def line_styles() -> "cycle[dict[str, Any]]":
    """Keyword arguments for `Axes.plot`, each distinct without colour."""
    dashes = ("-", "--", ":", "-.")
    return cycle(
        {"linestyle": dash, "color": shade, "marker": marker, "markevery": 0.08}
        for marker, shade in (("", "black"), ("o", "0.45"), ("^", "black"))
        for dash in dashes
    )


def label_time_axis(axes: Axes, zone: tzinfo, t: Translator) -> None:
    """For an axis in days since 1970, UTC."""
    first, last = axes.get_xlim()
    day = "%d.%m" if t.language == "ru" else "%m-%d"
    pattern = day if last - first > 5 else f"%H:%M\n{day}"
    locator = dates.AutoDateLocator(zone, minticks=4, interval_multiples=False)  # type: ignore[no-untyped-call]
    axes.xaxis.set_major_locator(locator)
    axes.xaxis.set_major_formatter(dates.DateFormatter(pattern, zone))  # type: ignore[no-untyped-call]
    axes.set_xlabel(t("Local time"))


def render(plot: Plot, t: Translator, kind: str = "png") -> bytes:
    """The plot as a picture file, with the language's decimal sign on its axes."""
    with _DRAWING, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")  # a box is drawn instead
        size = (WIDTH / _CM_AN_INCH, plot.height / _CM_AN_INCH)
        figure = Figure(figsize=size, layout="constrained")
        plot.draw(figure)
        for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
            if isinstance(axis.get_major_formatter(), ScalarFormatter):
                axis.set_major_formatter(_AxisNumbers(t))
        picture = BytesIO()
        figure.savefig(picture, format=kind, dpi=200)
    return picture.getvalue()
