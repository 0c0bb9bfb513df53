"""The worked examples of GOST 26254-84."""

import pytest

from reduction.surface import convective_coefficient, radiant_coefficient, scaled_surface
from tests.support.walls import clock, record, reduced, zone

ITP = {"q1": {"sensor": "flux", "meter": "itp-11", "range": 50}}


def r0_by_itp(r, outside):
    readings = record(clock(15), t_in=18, t_out=outside, q1=(18 - outside) / r)
    return reduced(readings, channels=ITP).elements[0].zones[0].r0


@pytest.mark.parametrize(("outside", "error"), [(-15, 0.050), (-32, 0.045)])
def test_appendix_3_errors(outside, error):
    assert r0_by_itp(1, outside).error == pytest.approx(error, abs=5e-4)


@pytest.mark.parametrize(("outside", "interval"), [(-15, (0.99, 1.09)), (-5, (0.98, 1.10))])
def test_appendix_3_intervals(outside, interval):
    r0 = r0_by_itp(1.04, outside)
    assert (r0.value - r0.error, r0.value + r0.error) == pytest.approx(interval, abs=0.005)


def test_appendix_7_steps():
    assert scaled_surface(20.7, -10.5, 13.2, 18, -30) == pytest.approx(6.5, abs=0.05)
    assert [convective_coefficient(t) for t in (7.5, 11.5)] == pytest.approx([3.21, 3.76], abs=0.05)
    assert [radiant_coefficient(t) for t in (16.95, 12.25)] == pytest.approx([4.84, 4.64], abs=0.01)


def test_appendix_7_result():
    readings = record(clock(15), t_in=20.7, t_out=-10.5, tau=13.2, q1=60)
    design = {"inside": 18, "outside": -30}
    result = reduced(readings, zones=[zone(surface_inside=["tau"])], design=design)
    assert result.elements[0].zones[0].surface_at_design == pytest.approx(6.9, abs=0.1)
