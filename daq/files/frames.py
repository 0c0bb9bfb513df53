"""A pandas frame as a sheet."""

from datetime import tzinfo
from typing import TYPE_CHECKING

from daq.files.limits import check_shape
from daq.files.sheet import Sheet, joined

if TYPE_CHECKING:
    import pandas as pd


def frame_sheet(frame: "pd.DataFrame") -> tuple[Sheet, tzinfo | None]:
    """The sheet, and the zone of the frame's times if they have one."""
    check_shape(*frame.shape)
    if any(frame.index.names) or frame.index.dtype.kind not in "iu":
        names = [name or "time" for name in frame.index.names]
        frame = frame.rename_axis(names).reset_index(allow_duplicates=True)
    header = [" ".join(map(str, n)) if isinstance(n, tuple) else str(n) for n in frame.columns]
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    rows = [joined([*map(str, row)]) for row in (header, *cells)]
    zone = next(filter(None, (getattr(kind, "tz", None) for kind in frame.dtypes)), None)
    return Sheet(rows, list(range(len(rows)))), zone
