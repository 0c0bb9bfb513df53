import re
from pathlib import Path

import pytest

import teplomer
from description.loading import load
from description.profiles import load_profile, shipped_models
from description.test import Description
from drivers.emulation.servers import on_loopback
from tests.support.instruments import Memory

HEAD = 'test = { name = "Wall", timezone = "UTC" }\n'
OWEN = 'model = "owen-mv110-8a", port = "COM3"'
SCANNER = 'model = "keithley-2700", port = "COM3"'
PLAIN = 'sensor = "temperature", input = 1'
GUIDE = Path(__file__).parents[2] / "docs" / "adding-an-instrument.md"


def described(folder, instrument, channel=PLAIN, more=""):
    path = folder / "wall.toml"
    text = f'instruments.a = {{ {instrument} }}\nchannels.t = {{ instrument = "a", {channel} }}\n'
    path.write_text(HEAD + text + more, encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("instrument", "channel", "said"),
    [
        ('model = "owen-mv110", port = "COM3"', PLAIN, "Did you mean 'owen-mv110-8a'"),
        ('model = "ИТП-МГ4", port = "COM3"', PLAIN, "teplomer enter"),
        ('model = "mine.toml", port = "COM3"', PLAIN, "mine.toml: no such file"),
        ('model = "adam-4018", port = "10.0.0.5:502"', PLAIN, "is not a port"),
        (OWEN + ", address = 0", PLAIN, "address 0"),
        (OWEN + ", wires = 4", PLAIN, "'wires' does not apply"),
        (OWEN, 'sensor = "temperature", input = 0', "channels.t: .* inputs are 1–8"),
        (OWEN, 'sensor = "temperature", input = 1.5', "whole number"),
        ('model = "adam-4018", port = "COM3"', 'sensor = "wind", input = "cj"', "gives °C"),
        (SCANNER, PLAIN, "101–140, 201–240"),
        (SCANNER, 'sensor = "temperature", input = 101', "thermocouple ="),
        (SCANNER, 'sensor = "rtd-50M", input = 101', "wires = 4"),
    ],
)
def test_a_mistake_is_named(tmp_path, instrument, channel, said):
    with pytest.raises(teplomer.InputError, match=said):
        load(Description, described(tmp_path, instrument, channel))


@pytest.mark.parametrize(
    ("second", "said"),
    [
        ('model = "owen-trm138", port = "сом 3"', "cannot be told from 'a'"),
        (SCANNER, "cannot be told from 'a'"),
        (OWEN + ", address = 2, baudrate = 19200", "another speed"),
    ],
)
def test_instruments_that_cannot_share_a_port(tmp_path, second, said):
    with pytest.raises(teplomer.InputError, match=said):
        load(Description, described(tmp_path, OWEN, more=f"instruments.b = {{ {second} }}"))


@pytest.mark.parametrize("model", shipped_models())
def test_each_shipped_model_reads_its_emulator(tmp_path, model):
    protocol = load_profile(model).protocol
    number = [name for name in protocol.inputs if isinstance(name, int)][-1]
    plate = f'sensor = "flux-plate", coefficient = 20, input = {number}'
    path = described(tmp_path, f'model = "{model}", port = "COM3", timeout = 0.5', plate)
    with teplomer.emulate(path) as emulation:
        result = teplomer.check(emulation.path)
    assert result.ok
    assert result.channels[0].value == pytest.approx(10, abs=1.5)


@pytest.fixture
def profile(tmp_path):
    """The example in the docs."""
    text = re.findall(r"```toml\n(.*?)```", GUIDE.read_text(encoding="utf-8"), re.DOTALL)[0]
    (tmp_path / "meter.toml").write_text(text, encoding="utf-8")
    return tmp_path / "meter.toml"


def test_a_users_own_meter_needs_only_a_profile(profile):
    # 23.5 as a float, low word first; a broken second plate; -12.3 °C in tenths.
    registers = {101: 0x41BC, 103: 0x41BC, 111: 2, 200: 0x10000 - 123}
    more = 'channels.q1 = { sensor = "flux", instrument = "a", input = 1 }\n'
    more += 'channels.q2 = { sensor = "flux", instrument = "a", input = 2 }\n'
    with on_loopback(Memory({4: registers})) as port:
        instrument = f'model = "meter.toml", port = "rtu+tcp://127.0.0.1:{port}"'
        path = described(profile.parent, instrument, 'sensor = "temperature", input = "air"', more)
        found = [(one.value, one.status) for one in teplomer.check(path).channels]
    assert found == [(pytest.approx(-12.3), "good"), (23.5, "good"), (None, "break")]


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("word_order", "wordorder", r"meter.toml, modbus.blocks\[1\].value: unknown key"),
        ("address = 100", "address = 65534", "does not fit its registers"),
        ('["air"]', "[1]", "input 1 is listed twice"),
        ("function = 4", "function = 6", "modbus.function"),
        ("status = {", "enabled = {", "needs 'status'"),
    ],
)
def test_a_mistake_in_a_profile_is_placed(profile, old, new, said):
    profile.write_text(profile.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(teplomer.InputError, match=said):
        load(Description, described(profile.parent, 'model = "meter.toml", port = "COM3"'))
