"""The four cases of ISO 10211, Annex C, within the standard's tolerances."""

import csv
import math
import sys

import pytest

from tests.support.designs import bridge_of, codes, example


def column_temperature(x, y):
    """The Fourier series for a 2 m square with one side at 20 °C."""
    odd = [n * math.pi for n in range(1, 100, 2)]
    return sum(80 / k * math.sin(k * x / 2) * math.sinh(k * y / 2) / math.sinh(k) for k in odd)


def test_case_1_against_the_exact_solution():
    places = {f"{i} {j}": [i / 4, j / 4] for i in range(1, 5) for j in range(1, 8)}
    result = bridge_of(**example("iso10211-1") | {"points": places})
    assert result.points == pytest.approx(
        {k: column_temperature(*p) for k, p in places.items()}, abs=0.01
    )
    assert codes(result) == {"infinite-flow"}
    assert not result.converged


def test_case_1_against_the_printed_table(shared):
    with (shared / "tables" / "iso10211_case1.csv").open(encoding="utf-8") as file:
        rows = {str(n): row for n, row in enumerate(csv.DictReader(file))}
    places = {n: [row["x_m"], row["y_m"]] for n, row in rows.items()}
    result = bridge_of(**example("iso10211-1") | {"points": places})
    assert result.points == pytest.approx(
        {n: float(r["T_standard_C"]) for n, r in rows.items()}, abs=0.1
    )


def test_case_2():
    result = bridge_of(**example("iso10211-2"))
    printed = (7.1, 0.8, 7.9, 6.3, 0.8, 16.4, 16.3, 16.8, 18.3)
    assert result.points == pytest.approx(dict(zip("ABCDEFGHI", printed, strict=True)), abs=0.1)
    assert result.flows == pytest.approx({"inside": 9.5, "outside": -9.5}, abs=0.1)
    clear_u = 1 / (0.11 + 0.0015 / 230 + 0.04 / 0.029 + 0.006 / 1.15 + 0.06)
    assert result.psi == pytest.approx(9.5 / 20 - 0.5 * clear_u, abs=0.005)


@pytest.mark.parametrize("multigrid", [True, False])
def test_case_3(monkeypatch, multigrid):
    if not multigrid:
        monkeypatch.setitem(sys.modules, "pyamg", None)
    result = bridge_of(**example("iso10211-3"))
    assert result.flows == pytest.approx(
        {"lower": 46.09, "upper": 13.89, "outside": -59.98}, rel=0.01
    )
    lower, upper = result.surfaces["lower"].coldest, result.surfaces["upper"].coldest
    assert (lower.temperature, upper.temperature) == pytest.approx((11.32, 11.11), abs=0.1)
    assert (lower.at, upper.at) == ((0.2, 0.2, 1.0), (0.2, 0.2, 1.2))
    assert 0 < result.change < 0.01
    assert result.chi is None


def test_case_4():
    result = bridge_of(**example("iso10211-4"))
    assert result.flows == pytest.approx({"inside": 0.540, "outside": -0.540}, rel=0.01)
    assert result.surfaces["outside"].warmest.temperature == pytest.approx(0.805, abs=0.005)
    assert result.chi == pytest.approx(0.540 - 1 / 2.2, abs=0.002)
