"""Each zone's resistance with its error, beside the design value and the requirement."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from matplotlib.figure import Figure

from reduction.results import ElementResult
from reduction.uncertainty import Measured
from reports.document import Plot
from reports.language import Translator
from reports.protocol.terms import brief
from reports.text import shortened

_MOST_BARS = 40  # on one page
_BAR_HEIGHT = 0.5  # cm


class _Bar(NamedTuple):
    label: str
    measured: Measured | None
    designed: float | None = None
    required: float | None = None
    whole: bool = False


def resistance_plots(element: ElementResult, t: Translator) -> Iterator[Plot]:
    designed = element.designed
    bars = [
        _Bar(f"{n}. {shortened(zone.name, 30)}", zone.r0, designed.r0 if n == 1 else None)
        for n, zone in enumerate(element.zones, 1)
    ]
    whole = (element.r0_reduced, designed.r0_reduced, designed.required)
    bars.append(_Bar(t("Whole element"), *whole, whole=True))
    caption = t("Resistance to heat transfer with its error: {name}", name=brief(element.name))
    for first in range(0, len(bars), _MOST_BARS):
        part = bars[first : first + _MOST_BARS]
        if any(bar.measured for bar in part):
            yield Plot(partial(_draw, part, t), caption, 2.4 + _BAR_HEIGHT * len(part))


def _draw(bars: Sequence[_Bar], t: Translator, figure: Figure) -> None:
    axes = figure.subplots()
    known = [(row, bar.measured, bar.whole) for row, bar in enumerate(bars) if bar.measured]
    axes.barh(
        [row for row, _, _ in known],
        [r0.value for _, r0, _ in known],
        height=0.6,
        xerr=[r0.error for _, r0, _ in known],
        color=["0.62" if whole else "0.85" for _, _, whole in known],
        edgecolor="black",
        linewidth=0.5,
        error_kw={"capsize": 2.5, "linewidth": 0.8},
        label=t("Measured"),
    )
    for key, label, marker, fill in (
        ("designed", t("Designed"), "D", "white"),
        ("required", t("Required"), "v", "black"),
    ):
        if marks := [(x, row) for row, bar in enumerate(bars) if (x := getattr(bar, key))]:
            x, y = zip(*marks, strict=True)
            axes.plot(x, y, marker, color="black", mfc=fill, markersize=5.5, label=label)
    axes.set_yticks(range(len(bars)), [bar.label for bar in bars])
    axes.set_ylim(len(bars) - 0.4, -0.6)
    axes.set_xlim(left=0)
    axes.grid(visible=False, axis="y")
    axes.set_xlabel(t("R₀, m²·K/W"))
    axes.legend(loc="lower right", bbox_to_anchor=(1, 1), ncols=3, borderaxespad=0.1)
