from itertools import cycle

import pytest

import teplomer
from daq.instruments import register_map
from description.profiles import load_profile
from drivers.emulation.modbus import ModbusBus, ModbusDevice
from drivers.emulation.servers import on_loopback
from drivers.reading import Reading, Status
from tests.support.walls import START

DESCRIPTION = """
test = {{ name = "Wall", timezone = "Europe/Moscow" }}
instruments.mv = {{ model = "owen-mv110-8a", port = "{port}", timeout = 3 }}
channels.q = {{ sensor = "flux-plate", coefficient = 20, instrument = "mv", input = 1 }}
channels.t = {{ sensor = "temperature", instrument = "mv", input = 2 }}
"""


@pytest.fixture
def path(tmp_path):
    signal = cycle([1.0, 1.25, 1.5, 1.75, 2.0])
    device = ModbusDevice(
        register_map(load_profile("owen-mv110-8a")),
        lambda: {1: Reading(next(signal)), 2: Reading(0, Status.BREAK)},
    )
    with on_loopback(ModbusBus({16: device}, rtu=False)) as port:
        path = tmp_path / "wall.toml"
        path.write_text(DESCRIPTION.format(port=f"tcp://127.0.0.1:{port}"))
        yield path


def exported(path, **options):
    return teplomer.export(path, path.with_suffix(".csv"), **options).read_text().splitlines()


def test_each_slot_stores_the_mean_of_five_samples(path):
    teplomer.log(path, scans=2, clock=teplomer.FastClock(START + 100))
    times = ["2026-01-10T03:00:00+03:00", "2026-01-10T06:00:00+03:00"]
    assert exported(path, raw=True) == ["time,q,t", *(f"{time},1.5," for time in times)]
    assert exported(path) == ["time,q,t", *(f"{time},30," for time in times)]


def test_a_restart_repeats_no_slot(path):
    for _ in range(2):
        teplomer.log(path, scans=1, clock=teplomer.FastClock(START))
    assert [line[11:16] for line in exported(path)[1:]] == ["00:00", "03:00"]


def test_a_corrected_calibration_changes_old_readings(path):
    teplomer.log(path, scans=1, clock=teplomer.FastClock(START))
    path.write_text(path.read_text().replace("= 20", "= 22").replace("Wall", "Renamed"))
    assert exported(path)[1].endswith(",33,")


def test_an_absent_instrument_leaves_a_gap_and_its_cause(path):
    path.write_text(DESCRIPTION.format(port=(path.parent / "ttyUSB9").as_posix()))
    scans = []
    teplomer.log(path, scans=1, clock=teplomer.FastClock(START), on_scan=scans.append)
    assert "cannot be opened" in str(scans[0].problems["mv"])
    assert exported(path)[1].endswith(",,")
