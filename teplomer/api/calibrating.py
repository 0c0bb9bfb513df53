"""`teplomer.calibrate`."""

from collections.abc import Sequence

from daq.entry import parse_number
from description.place import within
from reduction.site.offsets import find_offsets
from reduction.site.results import Calibration
from teplomer.api import FilePath
from teplomer.api.moments import Moment
from teplomer.api.opened import open_test


def calibrate(
    path: FilePath,
    *,
    db: FilePath | None = None,
    start: Moment = None,
    end: Moment = None,
    channels: Sequence[str] = (),
    reference: float | str | None = None,
) -> Calibration:
    """Offsets from the stored readings of a time when the sensors shared one temperature.

    `reference` is that temperature in °C, or a trusted channel; by default the sensors' median.
    `channels` defaults to every thermometer but the cold junctions'. No file is changed.
    """
    test = open_test(path, db)
    if isinstance(reference, str) and reference not in test.description.channels:
        number = parse_number(reference)
        reference = reference if number is None else number
    raw = test.readings(start, end).raw
    with within(test.path):
        return find_offsets(test.description, raw, channels, reference)
