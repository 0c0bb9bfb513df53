"""`teplomer.plan`."""

from description.place import within
from reduction.plan.results import Plan
from reduction.plan.whole_plan import Wishes, plan_test
from reports.language import Translator
from reports.preparation.plan import plan_document
from reports.preparation.plan_plot import error_plot
from teplomer.api import FilePath
from teplomer.api.design_outputs import Outputs
from teplomer.api.opened import open_test

__all__ = ["Plan", "plan"]


def plan(
    path: FilePath,
    *,
    r0: float | None = None,
    inside: float | None = None,
    outside: float | None = None,
    error: float | None = None,
    out: FilePath | None = None,
    plot: FilePath | None = None,
    db: FilePath | None = None,
    lang: str | None = None,
) -> Plan:
    """The weather that a test needs, its expected error and its least duration.

    `r0` in m²·K/W and the expected `inside` and `outside` air in °C override the description.
    `error` is the greatest to accept, in percent. `out` is a file for the sheet, `plot` for the
    picture.
    """
    t = Translator(lang)
    outputs = Outputs(path, out, plot, t)
    wishes = Wishes(r0, inside, outside, error)
    description = open_test(path, db).description
    with within(path):
        result = plan_test(description, wishes)
    outputs.write(lambda footer: plan_document(result, t, footer), error_plot(result, t))
    return result
