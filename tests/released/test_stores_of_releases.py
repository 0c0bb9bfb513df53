"""A store of each released format opens whole. These files are never rewritten.

Each holds the same 16 days of one zone: 0.75 mV on a plate of 20 W/(m²·mV) and 0.006 m²·K/W, with
one sensor break; 20 °C inside on a 100M; −10 °C outside from a file, after a withdrawn wrong one;
and a humidity typed as 54, then corrected to 45. The description names a table of materials.
"""

import csv
import math
import shutil
from pathlib import Path

import pytest

import teplomer
from db.schema import REVISION

STORES = sorted(Path(__file__).parent.glob("store-*.sqlite"))


@pytest.fixture(params=STORES, ids=lambda path: path.stem)
def store(request, tmp_path):
    return shutil.copy(request.param, tmp_path / "old.sqlite")


def test_the_newest_format_has_its_store():
    assert STORES[-1].stem == f"store-{REVISION}"


def test_the_result(store):
    result = teplomer.reduce(store)
    element = result.elements[0]
    assert (result.valid, element.name) == (True, "Северная стена")
    assert [period.days for period in result.periods] == [16]
    assert element.r0_reduced.value == pytest.approx(30 / 15 - 0.006, rel=1e-5)
    error = 2 * math.hypot(0.05, 0.1 * math.sqrt(2) / 30)
    assert element.r0_reduced.error == pytest.approx(error, rel=1e-5)
    assert element.designed.r0 == pytest.approx(1 / 8.7 + 0.1 / 0.05 + 1 / 23)


def test_the_readings(store):
    exported = teplomer.export(store, store.with_suffix(".csv"), raw=True)
    rows = list(csv.DictReader(exported.read_text(encoding="utf-8-sig").splitlines()))
    assert [row["q1"] for row in rows] == ["0.75"] * 10 + [""] + ["0.75"] * 117
    assert {row["t_out"] for row in rows} == {"-10"}
    humidity = [(row["time"], row["φ"]) for row in rows if row["φ"]]
    assert humidity == [("2026-01-10T06:00:00+03:00", "45")]


def test_the_history(store):
    codes = {event.code for event in teplomer.logger_status(store).events}
    assert codes == {"logger-started", "channel-fault", "channel-good", "logger-stopped"}
    imports = teplomer.imports(store).imports
    found = [(one.name, bool(one.withdrawn)) for one in imports]
    assert found == [("wrong.csv", True), ("outdoor.csv", False)]
