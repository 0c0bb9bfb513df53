"""`teplomer.analyse`."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from daq.files.hints import Hints
from description.loading import load
from description.moisture import MoistureFile
from description.place import within
from envelope.layers import Profile
from reduction.analysis import Analysis, analyse_record
from reduction.record import Record
from reports.analysis import analysis_document, analysis_plot
from reports.language import Translator
from teplomer.api import FilePath
from teplomer.api.design_outputs import Outputs
from teplomer.api.moments import Moment, cut
from teplomer.api.reading import read_columns

if TYPE_CHECKING:
    import pandas as pd


def analyse(
    frame_or_path: "pd.DataFrame | FilePath",
    *,
    flux: str,
    inside: str,
    outside: str,
    surfaces: bool = False,
    flux_outside: str | None = None,
    solar: str | None = None,
    layers: FilePath | None = None,
    daily: bool = False,
    start: Moment = None,
    end: Moment = None,
    out: FilePath | None = None,
    plot: FilePath | None = None,
    lang: str | None = None,
    **hints: Unpack[Hints],
) -> Analysis:
    """A wall's resistance by GOST 26254, by ISO 9869-1's average and by the dynamic fit.

    The columns are the inner flux and two temperatures, and optionally the outer flux and the
    sun. `layers` is a wall's file as for `teplomer.wall`. `daily` repeats the fit for the end of
    each day. `out` is a file for the document and `plot` one for the plots.
    """
    t = Translator(lang)
    outputs = Outputs("", out, plot, t)
    wanted = {
        "flux": (flux, "W/m²"),
        "air_inside": (inside, "°C"),
        "air_outside": (outside, "°C"),
    }
    extras = {"flux_outside": flux_outside, "solar": solar}
    wanted |= {role: (name, "W/m²") for role, name in extras.items() if name is not None}
    profile = _profile(layers) if layers else None
    got = read_columns(frame_or_path, wanted, **hints)
    channels = {got.names[role]: series for role, series in got.record.channels.items()}
    result = analyse_record(
        cut(Record(channels, got.record.zone), start, end),
        got.source,
        got.names,
        surfaces=surfaces,
        profile=profile,
        daily=daily,
        earlier=got.findings,
    )
    name = Path(got.source).name
    replace(outputs, source=name).write(
        lambda footer: analysis_document(result, name, t, footer), analysis_plot(result, t)
    )
    return result


def _profile(path: FilePath) -> Profile:
    described = load(MoistureFile, path)  # a wall's file with more keys, so either one serves
    with within(path):
        return described.resolve().profile()
