import numpy as np
import pytest
from thermocouple_its90 import TypeK, TypeT

from description.channels import SENSORS, Channel
from reduction.sensors.conversion import convert
from reduction.sensors.rtds import RTDS
from reduction.sensors.thermocouples import THERMOCOUPLES

# GOST R 8.585, type L, from −50 to 100 °C by tens.
TYPE_L = [-3.005, -2.431, -1.843, -1.242, -0.627, 0, 0.639, 1.290, 1.951, 2.624, 3.306, 3.999]
TYPE_L += [4.701, 5.413, 6.133, 6.862]


def test_type_l_check_points():
    temperatures = np.arange(-50, 101, 10)
    assert THERMOCOUPLES["thermocouple-L"].signal(temperatures) == pytest.approx(TYPE_L, abs=6e-4)
    channel = Channel(sensor="thermocouple-L", cold_junction=0)
    assert convert(channel, TYPE_L, 0) == pytest.approx(temperatures, abs=0.01)


@pytest.mark.parametrize(("letter", "oracle"), [("K", TypeK), ("T", TypeT)])
def test_its90_types_match_an_independent_library(letter, oracle):
    temperatures = np.linspace(-190, 390, 333)
    emf = [oracle.emf(t) - oracle.emf(23.0) for t in temperatures]
    channel = Channel(sensor=f"thermocouple-{letter}", cold_junction=23)
    assert convert(channel, emf, 23) == pytest.approx(temperatures, abs=1e-3)


def test_the_cold_junction_is_corrected_in_emf():
    channel = Channel(sensor="thermocouple-L", cold_junction=22)
    assert convert(channel, -2.6629, 22) == pytest.approx(-20.0, abs=0.005)


@pytest.mark.parametrize(
    ("sensor", "points"),
    [
        ("rtd-100M", {-180: 20.53, -100: 56.536, -20: 91.423, 50: 121.4, 100: 142.8}),
        ("rtd-50М", {-50: 78.455 / 2, 20: 54.28}),
        ("rtd-Cu100", {-20: 91.48, 100: 142.6}),
        ("rtd-Pt100", {-100: 60.256, -20: 92.16, 50: 119.397, 100: 138.505}),
        ("rtd-100П", {-100: 59.639, 50: 119.699, 100: 139.106}),
        ("rtd-pt1000", {20: 1077.93}),
    ],
)
def test_rtd_check_points(sensor, points):
    found = convert(Channel(sensor=sensor), list(points.values()))
    assert found == pytest.approx(list(points), abs=0.005)


def test_a_signal_off_the_curve_is_no_temperature():
    assert np.isnan(convert(Channel(sensor="rtd-50M"), [0, 1e4, np.nan])).all()


def test_every_described_curve_exists():
    named = {name for name in SENSORS if name.startswith(("rtd", "thermocouple"))}
    assert named == RTDS.keys() | THERMOCOUPLES.keys()


def test_a_plate_by_coefficient_or_by_sensitivity():
    assert convert(Channel(sensor="flux-plate", coefficient=20), 1.5) == pytest.approx(30)
    assert convert(Channel(sensor="flux-plate", sensitivity=50), 1.5) == pytest.approx(30)


def test_the_temperature_coefficient_acts_on_the_certificates_figure():
    drift = {"calibration_temperature": 22.5, "plate_temperature": 25, "sensor": "flux-plate"}
    gskin = Channel(sensitivity=54.3, temperature_coefficient=0.0697 / 54.3, **drift)
    assert convert(gskin, 0.054474, 25) == pytest.approx(1, rel=1e-5)
    plate = Channel(coefficient=20, temperature_coefficient=0.002, **drift)
    assert convert(plate, 1, 25) == pytest.approx(20.1)


def test_gain_and_offset_act_on_the_converted_value():
    channel = Channel(sensor="rtd-100M", gain=1.01, offset=-0.5)
    assert convert(channel, 108.56) == pytest.approx(19.7)
