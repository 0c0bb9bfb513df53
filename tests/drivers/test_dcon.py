import pytest

from daq.models import model_of
from description.instruments import Instrument
from drivers.dcon import DataFormat, checksum
from drivers.emulation.dcon import DconEmulator
from drivers.reading import DriverError, Reading, Status
from tests.support.instruments import SHORT, Transcript, Wire, talking_to

I7018, ADAM = "icpdas-i-7018", "adam-4018"
EIGHT = ">+05.123+04.153+07.234-02.356+10.000-05.133+02.345+08.234"


def module(replies):
    return Transcript(
        {f"{ask}\r".encode(): f"{reply}\r".encode() for ask, reply in replies.items()}
    )


def read_first(model, configuration, field, unit="°C"):
    rest = ("0100" if configuration.endswith("2") else "+001.00") * 7
    replies = {"$012": f"!01{configuration}", "#01": f">{field}{rest}"}
    with talking_to(module(replies), model, {0: unit}) as driver:
        return driver.read()[0]


@pytest.mark.parametrize(
    "frame",
    ["$012B7", "!01200600AA", "#0184", "#010B4", "$01MD2", "$013B8", "!010F0640C2", ">+0025.492"],
)
def test_the_manuals_checksums(frame):
    assert checksum(frame[:-2]) == frame[-2:]


def test_the_manuals_eight_channels_and_cold_junction():
    device = module({"$042": "!04000600", "#04": EIGHT, "$043": ">+0025.4"})
    with talking_to(device, I7018, {0: "mV", 3: "mV", 7: "mV", "cj": "°C"}, address=4) as driver:
        found = {name: reading.value for name, reading in driver.read().items()}
    assert found == {0: 5.123, 3: -2.356, 7: 8.234, "cj": 25.4}
    assert set(device.requests) == device.replies.keys()  # and nothing that sets anything


def test_the_checksum_is_found_and_then_checked():
    device = module({"$012B7": "!010F0640C2", "$013B8": ">+0025.492"})
    with talking_to(device, I7018, {"cj": "°C"}, timeout=SHORT) as driver:
        assert driver.read() == {"cj": Reading(25.4)}
        device.replies[b"$013B8\r"] = b">+0026.492\r"
        with pytest.raises(DriverError, match="damaged"):
            driver.read()


@pytest.mark.parametrize(
    ("configuration", "field", "value"),
    [
        ("0F0600", "-0020.5", -20.5),
        ("170601", "-012.50", -100),
        ("0E0602", "DCB0", -209.7),  # DCA2 is its lower end, -210
        ("100602", "4C53", 238.5),
    ],
)
def test_the_three_data_formats(configuration, field, value):
    assert read_first(I7018, configuration, field) == Reading(pytest.approx(value, abs=0.05))


@pytest.mark.parametrize(
    ("model", "configuration", "field", "status"),
    [
        (ADAM, "0F0600", "-0000", "TOO_LOW"),
        (ADAM, "0F0600", "+9999", "TOO_HIGH"),
        (ADAM, "0F0600", "+888888", "BREAK"),
        (ADAM, "100602", "FFFF", "TOO_HIGH"),
        (ADAM, "100602", "0000", "TOO_LOW"),
        (I7018, "0F0600", "+9999.9", "TOO_HIGH"),
        (I7018, "0F0601", "-999.99", "TOO_LOW"),
        (I7018, "0F0602", "7FFF", "TOO_HIGH"),
        (I7018, "0F0602", "8000", "TOO_LOW"),
        (I7018, "0F0600", "       ", "OFF"),
        (I7018, "000600", "+01.000", "WRONG_TYPE"),
        (I7018, "7F0600", "+01.000", "WRONG_TYPE"),
    ],
)
def test_a_fault_is_never_a_temperature(model, configuration, field, status):
    assert read_first(model, configuration, field).status == Status[status]


def test_a_saturated_voltage_input_is_no_reading():
    assert read_first(ADAM, "000600", "+15.000", "mV").status == Status.TOO_HIGH


@pytest.mark.parametrize("field", ["+1.000", "", "+01.000+01.000", "+01.0?0", "+01..00"])
def test_a_lost_or_spoilt_character_is_noticed(field):
    with pytest.raises(DriverError, match="damaged"):
        read_first(I7018, "000600", field, "mV")


def test_each_input_of_a_7019_has_its_own_type():
    replies = {"$012": "!01000601", "$018C0": "!01C0R01", "$018C1": "!01C1R17"}
    device = module(replies | {"#01": ">" + "+010.00" * 8})
    with talking_to(device, "icpdas-i-7019", {0: "mV", 1: "°C"}) as driver:
        assert driver.read() == {0: Reading(5), 1: Reading(80)}


def test_a_refusal_is_named():
    device = module({"$022": "!02000600", "$023": "?02"})
    with (
        talking_to(device, I7018, {"cj": "°C"}, address=2) as driver,
        pytest.raises(DriverError, match=r"refused the request \$023"),
    ):
        driver.read()


def test_another_modules_late_data_is_not_taken():
    wire = Wire(module({"$042": "!04000600", "#04": EIGHT}))
    foreign = b">" + b"+01.000" * 8 + b"\r"
    wire.spoil = lambda request, reply: foreign * (request == b"#04\r") + reply
    with talking_to(wire, I7018, {0: "mV"}, address=4) as driver:
        with pytest.raises(DriverError, match="not its own"):
            driver.read()
        wire.spoil = lambda request, reply: request + reply
        assert driver.read() == {0: Reading(5.123)}


@pytest.mark.parametrize("data_format", list(DataFormat))
def test_the_emulator_speaks_each_format(data_format):
    model = model_of(Instrument(model=I7018, port="COM1"))
    signals = {2: Reading(-2.356), 3: Reading(0, Status.BREAK)}
    wiring = dict.fromkeys(signals, "mV")
    emulator = DconEmulator(
        3, model, wiring, lambda: signals, data_format=data_format, has_checksum=False
    )
    assert emulator(b"#032\r") == [b">-02.356\r", b">-015.71\r", b">EBE5\r"][data_format]
    assert (emulator(b"#039\r"), emulator(b"#042\r")) == (b"?03\r", b"")
    with talking_to(emulator, I7018, wiring, address=3) as driver:
        found = driver.read()
    assert found[2] == Reading(pytest.approx(-2.356, abs=0.001))
    assert found[3].status == Status.TOO_HIGH
