import tomllib

import pytest

import teplomer
from drivers.reading import Reading, Status
from teplomer.api.opened import open_test
from tests.support.instruments import ScriptedClock, owen, wired
from tests.support.instruments import site as site


@pytest.fixture
def bath(site):
    """Twelve scans in a bath at 20 °C, and then on the wall."""
    channels = {
        "a": wired("mv", 1),
        "т2": wired("mv", 2, offset=0.1),
        "c": wired("mv", 3),
        "box": wired("mv", 4),
        "tc": wired("mv", 5, "thermocouple-L", cold_junction="box"),
        "q": wired("mv", 6, "flux-plate", coefficient=20),
        "dead": wired("mv", 7),
    }
    test = site({"mv": owen()}, channels, "30s")
    test.signals = {"a": 20.0, "т2": 20.5, "c": 19.25, "box": 20.25, "tc": 0.0, "q": 0.015625}
    test.signals["dead"] = Reading(0, Status.BREAK)
    test.log(24, ScriptedClock({350: lambda _: test.signals.update(c=-15)}))
    return test


def offsets(bath, **options):
    result = teplomer.calibrate(bath.path, end="2026-01-10 00:05:30", **options)
    return {one.name: one.offset for one in result.channels}, result


@pytest.mark.parametrize("reference", ["a", 20, "20,0"])
def test_offsets_bring_each_sensor_to_the_reference(bath, reference):
    found, result = offsets(bath, reference=reference)
    assert found == {"a": 0, "т2": -0.5, "c": 0.75, "tc": -0.25}
    assert [finding.code for finding in result.findings] == ["no-readings"]


def test_with_no_reference_the_median_serves(bath):
    assert offsets(bath, channels=["a", "т2", "c"])[0] == {"a": 0, "т2": -0.5, "c": 0.75}


def test_the_printed_lines_correct_the_channels_once(bath):
    _, result = offsets(bath, channels=["tc", "box", "т2", "q"], reference=20)
    for name, keys in tomllib.loads(result.toml)["channels"].items():
        bath.document["channels"][name] |= keys
    bath.save()
    record = open_test(bath.path).readings().record
    firsts = [record.channels[name].values[0] for name in ("tc", "box", "т2", "q")]
    assert firsts == pytest.approx([20, 20, 20, 0], abs=0.001)


def test_a_short_stretch_and_a_large_offset_are_warned_of(bath, run):
    result = run("calibrate", bath.path, "--to", "2026-01-10 00:01", "--reference", "16,5")
    assert 'channels."т2"]\noffset = -4.0' in result.out
    assert "Readings used: 3" in result.out
    assert "over 2.5 K" in result.out


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "did not share one temperature"),
        (["--channel", "a"], "compared with itself"),
        (["--channel", "boxx"], "Did you mean 'box'"),
        (["--reference", "q"], "does not measure temperature"),
        (["--reference", "dead"], "has no good readings"),
    ],
)
def test_what_cannot_give_offsets_is_refused(bath, run, arguments, words):
    result = run("calibrate", bath.path, *arguments)
    assert (result.code, words in result.err) == (2, True)
