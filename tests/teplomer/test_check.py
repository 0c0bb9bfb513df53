import json
from contextlib import closing
from datetime import timedelta

import pytest

import teplomer
from daq import diagnosis
from drivers.emulation.servers import on_loopback
from drivers.links import open_link
from drivers.port import Port
from drivers.reading import Reading, Status
from reports.site import live_blocks
from tests.support.instruments import SHORT, START, needs_pty, owen, wired
from tests.support.instruments import site as site

CHANNELS = {
    "q": wired("mv", 1, "flux-plate", coefficient=20),
    "t_in": wired("mv", 2),
    "t_out": wired("mv", 3, "thermocouple-L", cold_junction=22),
}
ZONE = {"name": "Z", "area": 1, "flux": "q", "air_inside": "t_in", "air_outside": "t_out"}
SIGNALS = {"q": 0.75, "t_in": 21.5, "t_out": -2.6629 + 0.1e-3}


@pytest.fixture
def wall(site):
    def make(**options):
        elements = [{"name": "E", "inertia": 4, "zones": [ZONE]}]
        test = site({"mv": owen(timeout=SHORT)}, CHANNELS, elements=elements, **options)
        test.signals = dict(SIGNALS)
        return test

    return make


def said(test, **options):
    return {f.code: str(f.message) for f in teplomer.check(test.path, **options).findings}


def test_each_channel_shows_its_raw_and_converted_value(wall, run):
    test = wall()
    result = json.loads(run("check", test.path, "--json").out)
    assert (result["ok"], result["findings"]) == (True, [])
    shown = [(one["raw"], one["value"], one["status"]) for one in result["channels"]]
    assert shown[0] == (0.75, 15, "good")
    assert shown[2][1] == pytest.approx(-20, abs=0.01)
    assert "0,7500" in run("check", test.path, "--lang", "ru").out
    assert not test.path.with_suffix(".sqlite").exists()


@pytest.mark.parametrize(
    ("signals", "code", "words"),
    [
        ({"t_in": Reading(0, Status.BREAK)}, "break", "t_in: open lead"),
        ({"q": -0.75}, "plate-reversed", "reversed"),
        ({"q": 0.001}, "plate-dead", "open lead"),
        ({"q": 50.4}, "implausible", "0…100"),
        ({"t_out": -20}, "implausible", 'sensor = "temperature"'),
        ({"t_out": 2.6629}, "airs-swapped", "swapped"),
    ],
)
def test_a_mistake_at_a_sensor_is_named(wall, signals, code, words):
    test = wall()
    test.signals |= signals
    ((found, text),) = said(test).items()
    assert (found, words in text) == (code, True)


def test_swapped_words_and_an_echo_are_named(wall):
    test = wall()
    test.change("mv", word_order="low-first")
    test.wires["a"].spoil = lambda request, reply: request + reply
    found = said(test)
    assert found.keys() == {"echo", "inconsistent"}
    assert "word order" in found["inconsistent"]


def test_a_wrong_address_is_found(wall):
    test = wall()
    test.change("mv", address=3)
    assert "answers with address = 16" in said(test)["wrong-address"]


def test_a_search_goes_through_every_address(site, monkeypatch):
    monkeypatch.setattr(diagnosis, "_PROBE_TIMEOUT", 0.1)
    test = site({"mv": owen(address=4, timeout=0.1)}, {"t": wired("mv", 1)})
    test.change("mv", address=16)
    assert "address = 4" in said(test, search=True)["wrong-address"]


@needs_pty
def test_a_wrong_speed_is_found(wall, monkeypatch):
    monkeypatch.setattr(diagnosis, "_LAST_ADDRESS", 0)
    test = wall(pty=True)
    test.change("mv", baudrate=19200)
    assert "answers with baudrate = 9600" in said(test)["wrong-speed"]


@needs_pty
def test_a_busy_or_absent_port_lists_those_present(wall, monkeypatch):
    monkeypatch.setattr(diagnosis, "present_ports", lambda: ["COM4", "COM7"])
    test = wall(pty=True)
    with closing(open_link(Port(test.document["instruments"]["mv"]["port"]), 1)):
        assert "is busy" in said(test)["port-busy"]
    test.unplug("a")
    assert "Ports present: COM4, COM7" in said(test)["port-absent"]


def test_while_a_logger_runs_its_line_is_left_alone(wall):
    test, results = wall(), []

    def look(_):
        test.wires["a"].requests.clear()
        results.append(teplomer.check(test.path))

    teplomer.log(test.path, scans=1, clock=teplomer.FastClock(START), on_scan=look)
    assert test.wires["a"].requests == []
    assert (results[0].ok, results[0].channels[0].value) == (True, 15)


def test_the_live_table_has_ages_and_keeps_faults_in_view(site):
    test = site({"mv": owen()}, {f"t{n}": wired("mv", n) for n in range(1, 9)})
    test.signals["t8"], seen = Reading(0, Status.SHORT), []
    test.log(1, on_status=seen.append)
    status = next(one for one in seen if one.channels[0].time)
    now, t = status.time + timedelta(seconds=85), teplomer.Translator("en")
    head, table, *_ = live_blocks(status, now, 14, t)
    assert "2026-01-10 03:00:00, in 2 h 57 min" in head.text
    assert len(table.rows) < 8
    assert (table.rows[0][0], *table.rows[0][-2:]) == ("t8", "short circuit", "2 min 05 s")
    pages = (list(live_blocks(status, now + timedelta(seconds=5 * n), 14, t))[1] for n in range(4))
    assert len({row[0] for page in pages for row in page.rows}) == 8


def test_emulating_real_ports_makes_another_test(wall):
    test = wall()
    test.change("mv", port="COM3")
    with teplomer.emulate(test.path) as emulation:
        assert teplomer.check(emulation.path).ok
        teplomer.log(emulation.path, scans=1, clock=teplomer.FastClock(START))
    assert [path.name for path in test.path.parent.glob("*.sqlite")] == ["wall.emulated.sqlite"]
    assert 'name = "Wall (emulated)"' in emulation.path.read_text(encoding="utf-8")


@pytest.mark.parametrize("pty", [False, pytest.param(True, marks=needs_pty)])
def test_a_port_meant_for_emulators_is_served_in_place(wall, pty):
    test = wall(pty=pty)
    test.unplug("a")
    with teplomer.emulate(test.path) as emulation:
        assert emulation.path == test.path
        assert teplomer.check(test.path).ok


def test_a_port_in_use_cannot_be_emulated(wall, run):
    test = wall()
    with on_loopback(bytes) as number:
        test.change("mv", port=f"tcp://127.0.0.1:{number}")
        result = run("emulate", test.path)
    assert (result.code, "cannot be emulated" in result.err) == (2, True)
