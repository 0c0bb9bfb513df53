"""`teplomer.survey`."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from daq.files.grid import read_grid
from daq.files.hints import Hints
from description.place import within
from envelope.messages import InputError
from reduction.survey.layout import Layout
from reduction.survey.results import Survey
from reduction.survey.surface import Opening, Source
from reduction.survey.whole_survey import survey_surface
from reports.language import Translator
from reports.preparation.survey import survey_document
from reports.preparation.survey_lines import description_lines
from reports.preparation.survey_map import both_maps
from teplomer.api import FilePath
from teplomer.api.design_outputs import Outputs

__all__ = ["Survey", "survey"]


def survey(
    path: FilePath,
    *,
    width: float | None = None,
    height: float | None = None,
    openings: Sequence[str | Sequence[float]] = (),
    step: float | None = None,
    source: Source | None = None,
    name: str | None = None,
    out: FilePath | None = None,
    plot: FilePath | None = None,
    lang: str | None = None,
    **hints: Unpack[Hints],
) -> Survey:
    """The isothermal zones of a wall, from a probe's grid or a thermal camera's matrix in °C.

    Lengths are in m. An opening is its left edge, bottom edge, width and height. `step` is the
    width in K of a zone's band, `out` a file for the sheet and `plot` one for the maps.
    """
    t = Translator(lang)
    outputs = Outputs(path, out, plot, t)
    layout = Layout(width, height, source, tuple(map(_opening, openings)))
    grid = read_grid(Path(path), hints)
    with within(path):
        surface = layout.surface(grid.values, grid.row_labels, grid.column_labels)
        title = (name or "").strip() or Path(path).stem
        result = survey_surface(title, surface, step, layout.findings)
    result = replace(result, description=description_lines(result, t))
    outputs.write(lambda footer: survey_document(result, t, footer), both_maps(result, t))
    return result


def _opening(given: str | Sequence[float]) -> Opening:
    try:
        return Opening(*map(float, _numbers(given) if isinstance(given, str) else given))
    except (TypeError, ValueError):
        raise InputError(
            "the opening '{given}' is not four numbers. Give its left edge, bottom edge, width "
            "and height in metres: 1.2,0.8,1.5,1.4.",
            given=given,
        ) from None


def _numbers(text: str) -> list[str]:
    """Commas part the numbers, unless spaces or semicolons do."""
    parts = re.split(r"[;\s]+", text.strip())
    if len(parts) != len(Opening._fields):
        return text.split(",")
    return [part.rstrip(",").replace(",", ".") for part in parts]
