"""The wall calculator. It stores nothing: the wall is in the page's address."""

from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING
from urllib.parse import urlencode

from fastapi import APIRouter, HTTPException, Response

import teplomer
from envelope.messages import InputError
from envelope.wall import WallResult
from reports.design.wall import wall_summary
from reports.design.wall_plot import wall_plot
from reports.language import Translator
from teplomer.web import wall_form
from teplomer.web.pages import DOCUMENTS, download
from teplomer.web.visits import ThisVisit

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_NARROW = 3.5  # inches: the plot's lettering stays legible on a phone

router = APIRouter()


@router.get("/wall")
def wall(visit: ThisVisit) -> Response:
    t, result = visit.t, None
    form = visit.form if visit.form["layers"] else wall_form.example()
    wall_form.translate_names(form, t)
    wall_form.change_rows(form)
    text = wall_form.text_of(form)
    if not form.errors:
        with form.blaming(wall_form.places_of(form)):
            result = _calculate(text, t)
    return visit.page(
        "wall.html",
        form=form,
        result=result,
        summary=wall_summary(result, t).blocks if result else (),
        caption=wall_plot(result, t).caption if result else "",
        query=urlencode(
            [pair for pair in form.pairs() if pair[1] and pair[0] not in ("do", "lang")]
        ),
        **wall_form.options(form, t),
    )


@router.get("/wall.{ending}")
def wall_file(visit: ThisVisit, ending: str) -> Response:
    if ending not in (*DOCUMENTS, "svg", "toml"):
        raise HTTPException(404)
    text, t = wall_form.text_of(visit.form), visit.t
    if visit.form.errors:
        raise InputError("The wall is not complete. Correct it in the calculator.")
    if ending == "svg":
        picture = _picture(_calculate(text, t), "narrow" in visit.form.values, t)
        return Response(picture, media_type="image/svg+xml")
    if ending == "toml":
        return download("wall.toml", lambda out: out.write_bytes(text.encode()))
    return download(f"wall.{ending}", lambda out: _calculate(text, t, out))


def _calculate(text: str, t: Translator, out: Path | None = None) -> WallResult:
    """Through a file, exactly as `teplomer wall` would take it."""
    with TemporaryDirectory() as folder:
        path = Path(folder, "wall.toml")
        path.write_bytes(text.encode())
        return teplomer.wall(path, out=out, lang=t.language)


def _picture(result: WallResult, narrow: bool, t: Translator) -> bytes:
    from reports.plotting import render

    plot = wall_plot(result, t)

    def draw_narrow(figure: "Figure") -> None:
        figure.set_figwidth(_NARROW)
        plot.draw(figure)

    return render(replace(plot, draw=draw_narrow) if narrow else plot, t, "svg")
