"""`teplomer.bridge`."""

from description.bridge import BridgeFile
from description.loading import load
from description.place import within
from envelope.bridge.calculation import BridgeResult, calculate_bridge
from reports.design.bridge import bridge_sheet
from reports.design.bridge_plot import bridge_plot
from reports.language import Translator
from teplomer.api import FilePath
from teplomer.api.design_outputs import Outputs

__all__ = ["BridgeResult", "bridge"]


def bridge(
    path: FilePath,
    *,
    out: FilePath | None = None,
    plot: FilePath | None = None,
    lang: str | None = None,
) -> BridgeResult:
    """Solve a thermal bridge. `out` names a file for the sheet and `plot` one for the isotherms."""
    t = Translator(lang)
    outputs = Outputs(path, out, plot, t)
    described = load(BridgeFile, path)
    with within(path):
        result = calculate_bridge(described.resolve())
    outputs.write(lambda footer: bridge_sheet(result, footer, t), bridge_plot(result, t))
    return result
