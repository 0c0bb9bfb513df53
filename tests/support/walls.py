"""Small tests whose true answers are known by construction."""

from datetime import datetime
from zoneinfo import ZoneInfo

import numpy as np

from description.loading import validate
from description.test import Description
from reduction.record import Record, Series
from reduction.whole_test import reduce_record

MOSCOW = ZoneInfo("Europe/Moscow")
START = datetime(2026, 1, 10, tzinfo=MOSCOW).timestamp()

STEADY = {"t_in": 20, "t_out": -10}

ONE_ZONE = """
[test]
name = "Wall"
timezone = "Europe/Moscow"

[channels]
t_in = { sensor = "temperature", error = 0.1 }
t_out = { sensor = "temperature", error = 0.1 }
q1 = { sensor = "flux", error_percent = 5 }

[[elements]]
name = "North"
inertia = 5

[[elements.zones]]
name = "Field"
area = 8
flux = ["q1"]
air_inside = ["t_in"]
air_outside = ["t_out"]
"""


def clock(days, step_hours=3.0):
    return START + np.arange(0, days * 24, step_hours) * 3600.0


def zone(name="Field", area=1, flux=("q1",), **roles):
    airs = {"air_inside": ["t_in"], "air_outside": ["t_out"]}
    return {"name": name, "area": area, "flux": list(flux), **airs, **roles}


def describe(names, zones=None, channels=None, inertia=5, element=None, **tables):
    """Channels whose names begin with q are flux, the rest temperatures; all are exact."""
    defaults = {n: {"sensor": "flux" if n[0] == "q" else "temperature", "error": 0} for n in names}
    table = {
        "test": {"name": "Wall", "timezone": "Europe/Moscow"},
        "channels": defaults | (channels or {}),
        "elements": [{"name": "North", "inertia": inertia, "zones": zones or [zone()]}],
    }
    table["elements"][0] |= element or {}
    if "chamber" in tables:
        table["test"]["kind"] = "chamber"
    return validate(Description, table | tables, "wall.toml")


def record(times, **values):
    """Each value is a number, an array on `times`, or a Series of its own."""
    channels = {
        name: v if isinstance(v, Series) else Series(times, np.broadcast_to(v, times.shape) * 1.0)
        for name, v in values.items()
    }
    return Record(channels, MOSCOW)


def reduced(readings, **description):
    return reduce_record(describe(readings.channels, **description), readings)


def codes(result):
    return {finding.code for finding in result.findings}


def errors(result):
    return {finding.code for finding in result.findings if finding.severity == "error"}


def said(result, code):
    """The text of the findings with this code."""
    return " ".join(str(finding.text) for finding in result.findings if finding.code == code)


def first_zone(result):
    return result.elements[0].zones[0]


def by_day(*means):
    return np.repeat(np.array(means, float), 8)


def write_csv(path, times, **values):
    readings = record(times, **values)
    columns = zip(*(series.values for series in readings.channels.values()), strict=True)
    rows = (
        ",".join([f"{readings.local(time):%Y-%m-%d %H:%M:%S}", *map(str, row)])
        for time, row in zip(times, columns, strict=True)
    )
    path.write_text("\n".join([",".join(["time", *values]), *rows]) + "\n", encoding="utf-8")
    return path
