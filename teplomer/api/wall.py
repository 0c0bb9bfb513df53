"""`teplomer.wall`."""

from description.loading import load
from description.moisture import MoistureFile
from description.place import within
from envelope.wall import WallResult, calculate_wall
from reports.design.wall import wall_sheet
from reports.design.wall_plot import wall_plot
from reports.language import Translator
from teplomer.api import FilePath
from teplomer.api.design_outputs import Outputs

__all__ = ["WallResult", "wall"]


def wall(
    path: FilePath,
    *,
    size: str | None = None,
    out: FilePath | None = None,
    plot: FilePath | None = None,
    lang: str | None = None,
) -> WallResult:
    """Calculate a layered element and check it against SP 50.13330.

    `size` names the layer whose least thickness is sought, `out` a file for the calculation
    sheet and `plot` one for the picture.
    """
    t = Translator(lang)
    outputs = Outputs(path, out, plot, t)
    described = load(MoistureFile, path)  # a wall's file with more keys, so one file serves both
    with within(path):
        result = calculate_wall(described.resolve(size))
    outputs.write(lambda footer: wall_sheet(result, footer, t), wall_plot(result, t))
    return result
