import os
from contextlib import closing, contextmanager
from dataclasses import replace

import pytest

from daq.instruments import register_map
from description.profiles import load_profile
from drivers.emulation.modbus import ModbusBus, ModbusDevice
from drivers.emulation.servers import on_loopback, on_pty
from drivers.modbus.driver import ModbusDriver
from drivers.modbus.line import ModbusLine
from drivers.port import Port
from drivers.reading import DriverError, Reading, Status

MV110 = register_map(load_profile("owen-mv110-8a"))


@contextmanager
def driver_of(inputs, transport="rtu+tcp", address=16, registers=MV110, timeout=3):
    bus = ModbusBus({16: ModbusDevice(MV110, lambda: inputs)}, rtu=transport != "tcp")
    with (on_pty if transport == "pty" else on_loopback)(bus) as place:
        name = place if transport == "pty" else f"{transport}://127.0.0.1:{place}"
        with closing(ModbusLine(Port(name, timeout))) as line:
            yield ModbusDriver(line, address, registers)


@pytest.mark.parametrize("transport", ["tcp", "rtu+tcp", "pty"])
def test_each_transport_carries_readings(transport):
    if transport == "pty" and not hasattr(os, "openpty"):
        pytest.skip("this system has no pseudo-terminals")
    inputs = {1: Reading(21.5), 8: Reading(-0.8125)}
    with driver_of(inputs, transport) as driver:
        assert driver.read([1, 2, 8]) == {**inputs, 2: Reading(0, Status.OFF)}


def test_the_emulator_answers_the_documented_frame():
    bus = ModbusBus({16: ModbusDevice(MV110, lambda: {1: Reading(21.5)})}, rtu=True)
    _, reply = bus.respond(bytes.fromhex("10 04 00 00 00 06 73 49"))
    # Bytes 9 and 10 are the module's own timer, which the checksum covers too.
    assert reply[:9] + reply[11:15] == bytes.fromhex("10 04 0C 00 01 00 D7 00 00 41 AC 00 00")


def test_a_fault_is_reported_over_the_stale_value():
    inputs = {1: Reading(21.5)}
    with driver_of(inputs) as driver:
        driver.read([1])
        inputs[1] = Reading(0, Status.BREAK)
        assert driver.read([1]) == {1: Reading(21.5, Status.BREAK)}


def test_swapped_words_do_not_pass_for_zero_degrees():
    swapped = replace(MV110, value=replace(MV110.value, word_order="low-first"))
    with driver_of({1: Reading(21.5)}, registers=swapped) as driver:
        assert driver.read([1])[1].status == Status.INCONSISTENT


def test_a_wrong_address_is_named():
    with driver_of({}, address=17, timeout=0.1) as driver, pytest.raises(DriverError, match="17"):
        driver.read([1])
