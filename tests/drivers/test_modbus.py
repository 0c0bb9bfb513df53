import pytest

from daq.models import model_of
from description.instruments import Instrument
from drivers.emulation.modbus import ModbusEmulator
from drivers.modbus.client import ModbusClient
from drivers.modbus.register_map import Request
from drivers.reading import DriverError, Reading, Status
from tests.support.instruments import SHORT, Memory, Transcript, Wire, talking_to

MV110 = "owen-mv110-8a"
INPUT_1 = bytes.fromhex("10 04 00 00 00 06 73 49")
REPLY_21_5 = bytes.fromhex("10 04 0C 00 01 00 D7 00 00 12 34 41 AC 00 00 9D 19")
ALL_INPUTS = bytes.fromhex("10 03 00 00 00 30 46 9F")


def emulator(signals, model=MV110, address=16):
    layout = model_of(Instrument(model=model, port="COM1"))
    return ModbusEmulator(address, layout, {}, lambda: signals, rtu=True)


def read(tables, model, wiring, tcp=False, **keys):
    device = Memory(tables, tcp)
    with talking_to(device, model, wiring, "tcp" if tcp else "rtu+tcp", **keys) as driver:
        return driver.read()


def test_the_documented_frames_of_one_input():
    with talking_to(Transcript({INPUT_1: REPLY_21_5}), MV110, {1: "°C"}) as driver:
        words = ModbusClient(driver._device).read(Request(4, 0, 6))
    assert words == [1, 215, 0, 0x1234, 0x41AC, 0]


def test_the_emulator_gives_the_documented_reply():
    reply = emulator({1: Reading(21.5)})(INPUT_1)
    # Bytes 9 and 10 are the module's own timer, which the checksum covers too.
    assert reply[:9] + reply[11:15] == REPLY_21_5[:9] + REPLY_21_5[11:15]


def test_mv110_is_read_whole_in_one_request():
    wire = Wire(Memory({3: {42: 1, 43: 215, 46: 0x41AC}}))
    with talking_to(wire, MV110, {8: "°C"}) as driver:
        driver.read()
        wire.requests.clear()
        assert driver.read() == {8: Reading(21.5)}
    assert wire.requests == [ALL_INPUTS]


@pytest.mark.parametrize(
    ("code", "status"),
    [(0xF00D, "BREAK"), (0xF00C, "SHORT"), (0xF006, "NOT_READY"), (0x1234, "FAULT")],
)
def test_a_fault_is_reported_over_the_stale_value(code, status):
    found = read({3: {0: 1, 1: 215, 2: code, 4: 0x41AC}}, MV110, {1: "°C"})
    assert found == {1: Reading(21.5, Status[status])}


@pytest.mark.parametrize("low_word", [0x0000, 0x4120])
def test_swapped_words_pass_neither_for_zero_degrees_nor_for_ten(low_word):
    tables = {3: {0: 1, 1: 215, 4: 0x41AC, 5: low_word}}
    found = read(tables, MV110, {1: "°C"}, word_order="low-first")
    assert found[1].status == Status.INCONSISTENT


@pytest.mark.parametrize(
    ("decimals", "copy"), [(0, -15), (1, -152), (1, -153), (2, -1525), (3, -15250), (0, 0)]
)
def test_a_frost_is_read_with_any_decimals_or_with_the_copy_left_blank(decimals, copy):
    tables = {3: {0: decimals, 1: copy & 0xFFFF, 4: 0xC174}}
    assert read(tables, MV110, {1: "°C"}) == {1: Reading(-15.25)}


@pytest.mark.parametrize(
    ("words", "status"),
    [
        ({2: 0xF00D, 4: 0x41AC}, "BREAK"),
        ({5: 0x41AC}, "INCONSISTENT"),
        ({0: 1, 4: 0x41AC}, "INCONSISTENT"),
    ],
)
def test_a_copy_of_zero_hides_no_fault(words, status):
    assert read({3: words}, MV110, {1: "°C"})[1].status == Status[status]


def test_mv210_has_the_low_word_first_and_faults_in_the_top_byte():
    tables = {3: {4001: 0x41AC, 4004: 0xFD00, 4007: 0x41AC, 4074: 7, 4043: 0x41B0}}
    wiring = dict.fromkeys([1, 2, 3, "cj2"], "°C")
    found = read(tables, "owen-mv210-101", wiring, tcp=True)
    assert (found[1], found["cj2"]) == (Reading(21.5), Reading(22))
    assert (found[2].status, found[3].status) == (Status.BREAK, Status.FAULT)


def test_a_status_in_another_request_is_read_before_its_value():
    device = Memory({3: {}}, tcp=True)
    with talking_to(device, "owen-mv210-101", {1: "°C"}, "tcp") as driver:
        driver.read()
    assert device.requests == [(3, 4072, 8), (3, 4000, 23)]


def test_trm138_has_five_registers_an_input():
    device = Memory({4: {5: 1, 6: 215, 8: 0x41AC, 12: 3}})
    with talking_to(device, "owen-trm138", {2: "°C", 3: "°C"}) as driver:
        assert driver.read() == {2: Reading(21.5), 3: Reading(0, Status.FAULT)}
    assert device.requests[-2:] == [(4, 5, 5), (4, 10, 5)]


def test_m7019r_scales_by_each_inputs_type():
    tables = {
        4: {0: 0x4000, 1: 0xF000, 2: 0x7FFF, 3: 100, 4: 100, 5: 100, 128: 2540},
        3: {256: 0x01, 257: 0x17, 258: 0x0F, 259: 0x0F, 260: 0x0F, 261: 0x0F, 489: 0b101111},
        2: {131: 1},
        1: {},
    }
    wiring = {0: "mV", **dict.fromkeys([1, 2, 3, 4, "cj"], "°C"), 5: "mV"}
    found = read(tables, "icpdas-m-7019r", wiring)
    assert [found[n].value for n in (0, 1, "cj")] == pytest.approx([25, -100, 25.4], abs=0.01)
    statuses = [found[n].status.name for n in range(6)]
    assert statuses == ["GOOD", "GOOD", "TOO_HIGH", "FAULT", "OFF", "WRONG_TYPE"]


def test_m7018_has_one_type_and_must_be_in_the_hex_format():
    tables = {4: {7: 0xC000}, 3: {486: 0x00, 489: 0xFF}, 1: {}}
    assert read(tables, "icpdas-m-7018", {7: "mV"})[7].value == pytest.approx(-7.5, abs=0.001)
    with pytest.raises(DriverError, match="address 268"):
        read(tables | {1: {268: 1}}, "icpdas-m-7018", {7: "mV"})


def test_a_late_reply_does_not_pass_for_the_next():
    signals = {1: Reading(1.5)}
    wire = Wire(emulator(signals))
    with talking_to(wire, MV110, {1: "°C"}, timeout=SHORT) as driver:
        driver.read()
        wire.delay_once()
        with pytest.raises(DriverError, match="no reply"):
            driver.read()
        signals[1] = Reading(2.5)
        assert driver.read() == signals


def test_nor_does_one_that_was_owed_to_a_killed_logger():
    stale = [emulator({1: Reading(1.5)})(ALL_INPUTS)]
    wire = Wire(emulator({1: Reading(2.5)}))
    wire.spoil = lambda _, reply: (stale.pop() if stale else b"") + reply
    with talking_to(wire, MV110, {1: "°C"}) as driver:
        assert driver.read() == {1: Reading(2.5)}


@pytest.mark.parametrize("address", [1, 16, 17])
@pytest.mark.parametrize("noise", ["echo", "stray byte", "both"])
def test_an_echo_or_a_stray_byte_costs_no_reading(address, noise):
    wire = Wire(emulator({1: Reading(21.5)}, address=address))
    wire.spoil = lambda request, reply: (
        b"\0" * (noise != "echo") + request * (noise != "stray byte") + reply
    )
    with talking_to(wire, MV110, {1: "°C"}, address=address) as driver:
        assert driver.read() == {1: Reading(21.5)}


@pytest.mark.parametrize("start", [512, 768, 4000])
def test_an_echo_alone_is_never_taken_for_a_register(start):
    with talking_to(lambda request: request, MV110, {1: "°C"}, timeout=SHORT) as driver:
        with pytest.raises(DriverError, match="no reply"):
            ModbusClient(driver._device).read(Request(3, start, start + 1))
        assert driver._device.line.echoes


def test_a_bad_checksum_gives_no_reading():
    damaged = REPLY_21_5.replace(b"\xac", b"\xad")
    with talking_to(Transcript({INPUT_1: damaged}), MV110, {1: "°C"}) as driver:
        client = ModbusClient(driver._device)
        with pytest.raises(DriverError, match="damaged"):
            client.read(Request(4, 0, 6))


def test_a_refusal_is_named():
    with (
        talking_to(emulator({}), "owen-mv210-101", {1: "°C"}, address=16) as driver,
        pytest.raises(DriverError, match=r"refused.*Modbus 2"),
    ):
        driver.read()
