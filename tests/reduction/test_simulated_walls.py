"""Walls that store heat, whose R0 is the sum of their layers' and surfaces' resistances."""

import json

import numpy as np
import pytest

from reduction.record import DAY
from teplomer.demo.wall import SimulatedWall, Slab
from tests.support.walls import START, first_zone, record, reduced

WALLS = {
    "metal sandwich": ([Slab(0.1, 0.04, 0.06e6)], 1.0, 2.658),
    "concrete sandwich": (
        [Slab(0.08, 2, 2.1e6), Slab(0.1, 0.04, 0.04e6), Slab(0.06, 2, 2.1e6)],
        2.3,
        2.728,
    ),
    "aerated concrete": ([Slab(0.3, 0.15, 0.45e6)], 4.4, 2.158),
    "brick": ([Slab(0.64, 0.8, 1.6e6)], 7.7, 0.958),
}
EACH_WALL = pytest.mark.parametrize(("slabs", "inertia", "r0"), WALLS.values(), ids=WALLS)
STEP = 1800.0


def logged(slabs, days, inside, outside):
    """Every three hours from day 0, through a plate and with noise."""
    flux = SimulatedWall(slabs).respond(STEP, inside, outside, plate=0.02).flux
    taken = np.flatnonzero(days >= 0)[::6]
    noise = np.random.default_rng(5).normal(0, 0.1, (3, len(taken)))
    t_in, t_out, q1 = np.array([inside, outside, flux])[:, taken] + noise
    return record(START + np.arange(len(taken)) * 6 * STEP, t_in=t_in, t_out=t_out, q1=q1)


def assert_recovered(result, r0, within):
    assert result.valid
    assert first_zone(result).r0.value == pytest.approx(r0, rel=within)


PLATE = {"q1": {"sensor": "flux", "resistance": 0.02, "error_percent": 5}}


@EACH_WALL
def test_a_chamber_test_recovers_the_wall(slabs, inertia, r0):
    days = np.arange(0, 10, STEP / DAY)
    outside = -30 + 48 * np.exp(-days / 0.1) + 0.3 * np.sin(40 * days)
    readings = logged(slabs, days, days * 0 + 18, outside)
    chamber = {"inside": 18, "outside": -30}
    assert_recovered(reduced(readings, inertia=inertia, channels=PLATE, chamber=chamber), r0, 0.01)


@EACH_WALL
def test_a_field_test_recovers_the_wall(slabs, inertia, r0):
    days = np.arange(-10, 20, STEP / DAY)
    swing = np.sin(2 * np.pi * days)
    outside = -12 + 6 * np.sin(2 * np.pi * days / 13) + 3 * swing
    readings = logged(slabs, days, 20 + 0.5 * swing, outside)
    assert_recovered(reduced(readings, inertia=inertia, channels=PLATE), r0, 0.03)


def test_the_chamber_demo_recovers_its_panels(tmp_path, run):
    done = run("demo", "--kind", "chamber", "--out", tmp_path, "--json", "--lang", "ru")
    result = json.loads(done.out)["result"]
    assert (result["valid"], result["chamber"]["wait_days"]) == (True, 4)
    assert [element["name"] for element in result["elements"]] == ["Панель 1", "Панель 2"]
    for element in result["elements"]:
        field = element["zones"][0]
        # 0.13 + Σδ/λ + 1/23 of each zone.
        measured = [zone["r0"]["value"] for zone in element["zones"]]
        assert measured == pytest.approx([4.246, 2.533, 1.309], rel=0.02)
        assert field["layers"][0]["conductivity"]["value"] == pytest.approx(0.04, rel=0.01)
