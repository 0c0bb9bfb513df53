import pytest

from daq.models import model_of
from description.instruments import Instrument
from drivers.emulation.scpi import ScpiEmulator
from drivers.reading import DriverError, Reading, Status
from tests.support.instruments import SHORT, Transcript, Wire, talking_to

KEYSIGHT, KEITHLEY = "keysight-34970a", "keithley-2700"
HP = "HEWLETT-PACKARD,34970A,0,13-2-2\r\n"


def scanner(identity, scan):
    replies = {b"*IDN?\n": identity.encode(), b"READ?\n": scan.encode()}
    return Transcript(replies, otherwise=b'+0,"No error"\r\n')


def read(device, wiring, model=KEYSIGHT):
    with talking_to(device, model, wiring, "tcp", thermocouple="K", wires=4) as driver:
        return driver.read()


def commands(device):
    return [r.decode().removesuffix("SYST:ERR?\n").strip() for r in device.requests]


@pytest.mark.parametrize(
    "identity", [HP, "Agilent Technologies,34972A,MY49018071,1.16-1.12-02-02\n"]
)
def test_a_keysight_scan_with_an_open_thermocouple(identity):
    found = read(
        scanner(identity, "+2.15030000E+01,101,+9.90000000E+37,102\n"), {101: "°C", 102: "°C"}
    )
    assert found[101] == Reading(21.503)
    assert found[102].status == Status.BREAK


def test_the_scan_list_and_the_fields_follow_every_conf():
    scan = "2.61950000E+01 C,101,+1.2E-03 VDC,102,-2.5E-03 VDC,103,+1.08E+02 OHM,205\n"
    device = scanner(HP, scan)
    found = read(device, {101: "°C", 103: "mV", 102: "mV", 205: "Ω"})
    assert [found[n].value for n in (101, 102, 103, 205)] == pytest.approx([26.195, 1.2, -2.5, 108])
    sent = commands(device)
    settings = ["CONF:VOLT:DC 0.1,(@102:103)", "CONF:FRES AUTO,(@205)", "CONF:TEMP TC,K,(@101)"]
    assert [command for command in sent if command.startswith("CONF")] == settings
    order = [sent.index(c) for c in (settings[-1], "ROUT:SCAN (@101:103,205)", "FORM:READ:CHAN ON")]
    assert order == sorted(order)
    assert not [command for command in sent if command.startswith(("*RST", "*SAV", "CAL", "SYST"))]


def test_a_keithley_glues_units_on_and_scans_two_inputs_at_least():
    identity = "KEITHLEY INSTRUMENTS INC.,MODEL 2700,1,B06\r"
    device = scanner(identity, "+5.62492700E-04VDC,101, +2.97595070E-05VDC,102\r")
    assert read(device, {102: "mV"}, KEITHLEY) == {102: Reading(pytest.approx(0.029759507))}
    assert {"ROUT:SCAN (@101:102)", "SAMP:COUN 2"} <= set(commands(device))


@pytest.mark.parametrize(
    "scan",
    ["+1.0E-03 VDC\n", "+1.0E-03 VDC,102\n", "+2.1E+01 C,101\n", "+1.0E-0 VDC,101\n", "x,101\n"],
)
def test_a_scan_of_something_else_is_refused(scan):
    with pytest.raises(DriverError, match="damaged"):
        read(scanner(HP, scan), {101: "mV"})


def test_another_model_and_a_rejected_command_are_named():
    with pytest.raises(DriverError, match="34401A"):
        read(scanner("HEWLETT-PACKARD,34401A,0,11-5-2\n", ""), {101: "mV"})
    device = scanner(HP, "")
    device.replies[b"CONF:VOLT:DC 0.1,(@301)\nSYST:ERR?\n"] = b'-221,"Settings conflict"\n'
    with pytest.raises(DriverError, match=r"\(@301\).*-221"):
        read(device, {301: "mV"})


@pytest.mark.parametrize("model", [KEYSIGHT, KEITHLEY])
def test_a_late_scan_and_a_power_cut_each_cost_one_sample(model):
    signals = {101: Reading(1.5)}
    emulator = ScpiEmulator(
        model_of(Instrument(model=model, port="COM1")), {101: "mV"}, lambda: signals
    )
    wire = Wire(emulator)
    with talking_to(wire, model, {101: "mV"}, "tcp", timeout=SHORT) as driver:
        for value, trouble in enumerate((wire.delay_once, emulator.reset), 2):
            driver.read()
            trouble()
            with pytest.raises(DriverError):
                driver.read()
            signals[101] = Reading(value)
            assert driver.read() == signals
