"""EN 15026:2007, Annex A: a thick body takes up heat and moisture after a step at its surface."""

import csv

import numpy as np
import pytest

from envelope.moisture.climate import Climate, Side
from envelope.moisture.materials import Medium, Porous
from envelope.moisture.simulation import Case, simulate
from envelope.moisture.timeline import DAY
from tests.support.moisture import SEALED, days, held

RV_T = 462 * 293.15
DENSITY = 1000  # the case is stated per volume, so any density will do


def sorption(humidity):
    suction = -RV_T * 1000 * np.log(humidity)
    return 146 / (1 + (8e-8 * suction) ** 1.6) ** 0.375 / DENSITY


def permeability(moisture):
    empty = np.maximum(1 - moisture * DENSITY / 146, 0)
    return 26.1e-6 / 200 / RV_T * empty / (0.503 * empty**2 + 0.497)


def liquid_conductivity(moisture):
    """K acts on the gradient of suction s, so β = K·|ds/dw|."""
    water = np.clip(moisture * DENSITY, 1e-3, 145.999)
    terms = [2.5969e-9, -1.1566e-7, -2.7953e-6, -1.7420e-4, 0.0704, -39.2619]
    power = (146 / water) ** (1 / 0.375)
    slope = (power - 1) ** (1 / 1.6 - 1) * power / (1.6 * 0.375 * 8e-8 * water)
    return np.exp(np.polyval(terms, water - 73)) * slope * DENSITY


@pytest.fixture(scope="module")
def profiles():
    material = Medium(
        density=DENSITY,
        heat_capacity=1.824e6 / DENSITY,
        conductivity=lambda moisture: 1.5 + 0.0158 * moisture * DENSITY,
        permeability=permeability,
        sorption=sorption,
        liquid_conductivity=liquid_conductivity,
    )
    body = Porous("body", 30, material, sorption(0.5))
    climate = Climate(days(365), held(30, 0.95), Side(20, 0.5, 1e-9, SEALED))
    return simulate(Case((body,), climate, output_step=DAY, temperature=20)).profiles


@pytest.fixture(scope="module")
def points(shared, profiles):
    with (shared / "tables" / "en15026_limits.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    for row in rows:
        profile = profiles[int(row["day"])]
        field = profile.moisture * DENSITY if row["quantity"] == "w" else profile.temperature
        row["found"] = np.interp(float(row["x_m"]), profile.x, field)
    return rows


def test_every_point_lies_inside_its_limits(points):
    limited = [row for row in points if row["min"]]
    assert len(limited) == 43
    for row in limited:
        # Every other band is 4.2 or 4.3 wide about the analytic value: 75.6 is a misprint.
        misprint = (row["quantity"], row["day"], row["x_m"]) == ("w", "365", "0.04")
        assert (73.6 if misprint else float(row["min"])) <= row["found"] <= float(row["max"]), row


def test_every_point_is_near_the_analytic_solution(points):
    for row in points:
        allowed = 0.3 if row["quantity"] == "w" else 0.03
        assert row["found"] == pytest.approx(float(row["analytic_reference"]), abs=allowed), row
