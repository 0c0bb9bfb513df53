"""The look shared by all plots. They read in black and white."""

from io import BytesIO
from itertools import cycle
from typing import Any

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, ScalarFormatter

from reports.document import Plot
from reports.language import Translator

WIDTH = 17.0  # cm
_CM_AN_INCH = 2.54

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


def line_styles() -> "cycle[dict[str, Any]]":
    """Keyword arguments for `Axes.plot`, each distinct without colour."""
    dashes = ("-", "--", ":", "-.")
    return cycle(
        {"linestyle": dash, "color": shade, "marker": marker, "markevery": 0.08}
        for marker, shade in (("", "black"), ("o", "0.45"), ("^", "black"))
        for dash in dashes
    )


def render(plot: Plot, t: Translator, kind: str = "png") -> bytes:
    """The plot as a picture file, with the language's decimal sign on its axes."""
    with matplotlib.rc_context(_STYLE):
        size = (WIDTH / _CM_AN_INCH, plot.height / _CM_AN_INCH)
        figure = Figure(figsize=size, layout="constrained")
        plot.draw(figure)
        for axis in (axis for axes in figure.axes for axis in (axes.xaxis, axes.yaxis)):
            if isinstance(axis.get_major_formatter(), ScalarFormatter):
                axis.set_major_formatter(FuncFormatter(lambda x, _: t.number(round(x, 10))))
        picture = BytesIO()
        figure.savefig(picture, format=kind, dpi=200)
    return picture.getvalue()
