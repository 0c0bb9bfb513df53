"""The logger in good health, and with faulty instruments."""

import signal
import subprocess
import sys
import time
from datetime import datetime
from itertools import cycle
from zoneinfo import ZoneInfo

import pytest

import teplomer
from daq.clock import SystemClock
from drivers.reading import Reading, Status
from tests.support.instruments import HOUR, SHORT, START, ScriptedClock, needs_pty, owen, wired
from tests.support.instruments import site as site

NO_REPLY = "status 2"


@pytest.fixture
def one(site):
    channels = {"q": wired("mv", 1, "flux-plate", coefficient=20), "t": wired("mv", 2)}
    return site({"mv": owen()}, channels)


@pytest.fixture
def two(site):
    return site({"a": owen("a"), "b": owen("b")}, {"ta": wired("a", 1), "tb": wired("b", 1)})


def exported(path, **options):
    return teplomer.export(path, path.with_suffix(".csv"), **options).read_text().splitlines()


def test_each_slot_stores_the_mean_of_five_samples(one):
    one.signals = {"q": cycle([1.0, 1.25, 1.5, 1.75, 2.0]).__next__, "t": Reading(0, Status.BREAK)}
    one.log(2, teplomer.FastClock(START + 100))
    times = ["2026-01-10T03:00:00+03:00", "2026-01-10T06:00:00+03:00"]
    assert exported(one.path, raw=True) == ["time,q,t", *(f"{time},1.5," for time in times)]
    assert exported(one.path) == ["time,q,t", *(f"{time},30," for time in times)]


def test_a_corrected_calibration_changes_old_readings(one):
    one.log(1)
    one.path.write_text(one.path.read_text().replace("= 20", "= 22").replace("Wall", "Renamed"))
    assert exported(one.path)[1].endswith(",22,1")


def test_a_restart_repeats_no_slot(one):
    for _ in range(2):
        one.log(1)
    assert one.stored("t") == [(0, 1), (3 * HOUR, 1)]


def test_a_restart_takes_a_slot_just_missed_and_records_the_others_as_a_gap(one):
    one.log(1)
    one.log(1, teplomer.FastClock(START + 9 * HOUR + 120))
    assert one.stored("t") == [(0, 1), (9 * HOUR + 120, 1)]
    (gap,) = (event for event in one.events() if event.code == "gap")
    assert "from 2026-01-10 03:00 to 2026-01-10 06:00" in str(gap.message)


def test_humidity_and_wind_are_read_every_six_hours(site):
    channels = {"t": wired("a", 1), "rh": wired("a", 2, "humidity"), "v": wired("b", 1, "wind")}
    test = site({"a": owen("a"), "b": owen("b")}, channels)
    test.log(4)
    assert len(test.stored("t")) == 4
    assert test.stored("rh") == test.stored("v") == [(0, 1), (6 * HOUR, 1)]
    hours = {one.name: one.time.hour for one in teplomer.logger_status(test.path).channels}
    assert hours == {"t": 9, "rh": 6, "v": 6}


@pytest.mark.parametrize(("day", "hours"), [((2026, 3, 29), 2), ((2026, 10, 25), 4)])
def test_summer_time_neither_drops_nor_repeats_a_slot(one, day, hours):
    one.document["test"]["timezone"] = "Europe/Berlin"
    one.save()
    midnight = datetime(*day, tzinfo=ZoneInfo("Europe/Berlin")).timestamp()
    times = [scan.time - midnight for scan in one.log(3, teplomer.FastClock(midnight))]
    assert times == [0, hours * HOUR, (hours + 3) * HOUR]
    assert one.codes() == []


def test_a_fault_over_a_stale_value_is_stored_as_a_fault(one):
    def breaks(_):
        one.signals["t"] = Reading(0, Status.BREAK)

    one.log(4, ScriptedClock({HOUR: breaks, 7 * HOUR: lambda _: one.signals.clear()}))
    assert [value for _, value in one.stored("t")] == [1, "status 8", "status 8", 1]
    assert one.codes() == ["channel-fault", "channel-good"]


@needs_pty
def test_a_device_absent_at_start_then_unplugged_then_back(site):
    test = site({"mv": owen()}, {"t": wired("mv", 1)}, pty=True)
    test.unplug("a")
    plug, unplug = lambda _: test.plug("a"), lambda _: test.unplug("a")
    scans = test.log(4, ScriptedClock({HOUR: plug, 4 * HOUR: unplug, 7 * HOUR: plug}))
    assert [value for _, value in test.stored("t")] == [NO_REPLY, 1, NO_REPLY, 1]
    assert "there is no port" in str(scans[0].problems["mv"])
    assert test.codes() == ["no-reply", "reply-again"] * 2
    assert "Проверьте кабель" in teplomer.Translator("ru")(test.events()[1].message)


def test_a_retried_instrument_keeps_its_true_time_and_delays_no_other(two):
    two.unplug("b")
    seen = []
    clock = ScriptedClock({100: lambda _: (seen.append(two.stored("ta")), two.plug("b"))})
    (scan,) = two.log(1, clock)
    assert seen == [[(0, 1)]]
    assert two.stored("tb") == [(40 + 10 + 20 + 40, 1)]
    assert (scan.problems, scan.readings["tb"]) == ({}, Reading(1))


def test_retries_end_within_a_quarter_of_an_hour(two):
    two.unplug("b")
    clock = teplomer.FastClock(START)
    two.log(1, clock)
    assert two.stored("tb") == [(0, NO_REPLY)]
    assert 300 < clock.monotonic() < 900


def test_a_module_that_is_not_ready_is_retried(one):
    one.signals = dict.fromkeys("qt", Reading(0, Status.NOT_READY))
    one.log(1, ScriptedClock({45: lambda _: one.signals.clear()}))
    assert one.stored("t") == [(50, 1)]


def test_silence_on_a_shared_line_leaves_a_gap_in_one_module(site):
    instruments = {"dead": owen(address=1, timeout=0.02), "live": owen(address=2)}
    test = site(instruments, {"d": wired("dead", 1), "l": wired("live", 1)}, "1s")
    test.wires["a"].spoil = lambda request, reply: reply * (request[0] == 2)
    test.log(12)
    assert test.stored("l") == [(second, 1) for second in range(12)]
    assert test.stored("d") == [(second, NO_REPLY) for second in range(12)]
    # It is asked at 0, 1, 2 and 11 s, and once more at the first contact.
    assert sum(request[0] == 1 for request in test.wires["a"].requests) == 5


def test_a_late_reply_is_not_stored_under_the_next_slot(site):
    test = site({"mv": owen(timeout=SHORT)}, {"t": wired("mv", 1)}, "5s")
    clock = ScriptedClock({1: lambda _: test.wires["a"].delay_once()})
    test.signals["t"] = clock.monotonic
    test.log(3, clock)
    assert test.stored("t") == [(0, 0), (5, NO_REPLY), (10, 10)]


def test_on_a_real_clock_a_hung_port_delays_no_other(site):
    test = site({"a": owen("a"), "b": owen("b")}, {"ta": wired("a", 1), "tb": wired("b", 1)}, "1s")
    scans, answered = [], []

    def hang(_, reply):
        while len(scans) < 2:
            time.sleep(0.01)
        answered.append(len(scans))
        return reply

    test.wires["b"].spoil = hang
    test.change("b", timeout=60)
    teplomer.log(test.path, scans=3, clock=SystemClock(), on_scan=scans.append)
    assert min(answered) >= 2
    assert test.stored("ta")[0][0] + START <= scans[1].time
    assert all(moment + START > scans[1].time for moment, _ in test.stored("tb"))


def test_a_second_logger_is_refused_and_a_look_is_not(one, run):
    copy = one.path.with_name("copy.toml")
    copy.write_text(one.path.read_text())

    def meanwhile(_):
        assert teplomer.logger_status(one.path).running
        for arguments in ([one.path], [copy, "--db", one.path.with_suffix(".sqlite")]):
            refused = run("log", *arguments, "--scans", 1)
            assert (refused.code, "already running" in refused.err) == (2, True)

    assert not teplomer.logger_status(one.path).running
    assert not one.path.with_suffix(".sqlite").exists()
    teplomer.log(one.path, scans=1, clock=teplomer.FastClock(START), on_scan=meanwhile)
    assert not teplomer.logger_status(one.path).running


def test_nothing_to_poll_is_bad_input(tmp_path, run):
    path = tmp_path / "wall.toml"
    path.write_text('test = { name = "W", timezone = "UTC" }\nchannels.t.sensor = "temperature"')
    for command in ("log", "check", "emulate"):
        result = run(command, path)
        assert (result.code, "nothing to poll" in result.err) == (2, True)


@pytest.mark.skipif(sys.platform == "win32", reason="no SIGTERM")
def test_as_a_service_it_prints_plain_lines_and_stops_in_good_order(site):
    test = site({"mv": owen()}, {"t": wired("mv", 1)}, "1s")
    command = [sys.executable, "-m", "teplomer", "log", test.path]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        line = next(line for line in process.stderr if "good readings: 1 of 1" in line)
        process.send_signal(signal.SIGTERM)
        assert "The logger stopped." in process.stderr.read()
    assert process.returncode == 0
    assert "next scan" in line
    assert "\x1b" not in line
    assert test.events()[-1].code == "logger-stopped"
