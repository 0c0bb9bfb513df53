import io

import pytest

import teplomer
from daq.entry import parse_number
from teplomer.api.opened import open_test
from tests.support.instruments import HOUR, START

DESCRIPTION = """
test = { name = "Wall", timezone = "Europe/Moscow" }
instruments.mv = { model = "owen-mv110-8a", port = "COM3" }
channels.polled = { sensor = "temperature", instrument = "mv", input = 1 }
channels.q = { sensor = "flux", meter = "itp-11", range = 50 }
channels.t = { sensor = "thermocouple-L", cold_junction = "polled" }
channels.rh = { sensor = "humidity" }
"""


@pytest.fixture
def path(tmp_path):
    (tmp_path / "wall.toml").write_text(DESCRIPTION)
    return tmp_path / "wall.toml"


def at(seconds):
    return teplomer.FastClock(START + seconds)


def flux(path):
    series = open_test(path).readings().record.channels["q"]
    return list(zip(series.times - START, series.values, strict=True))


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("21,5", 21.5),
        (" −3,4 ", -3.4),
        ("+,5", 0.5),
        ("1 000", None),
        ("1,2,3", None),
        ("nan", None),
    ],
)
def test_numbers_as_they_are_typed(text, number):
    assert parse_number(text) == number


def test_the_form_has_the_slots_channels(path):
    forms = [teplomer.entry_form(path, clock=at(hours * HOUR - 300)) for hours in (3, 6)]
    assert [form.slot.hour for form in forms] == [3, 6]
    assert [[field.name for field in form.fields] for form in forms] == [
        ["q", "t"],
        ["q", "t", "rh"],
    ]


def test_a_reading_far_from_its_slot_keeps_its_own_time(path):
    teplomer.enter(path, {"q": "21,5"}, clock=at(600))
    teplomer.enter(path, {"q": 22}, clock=at(4 * HOUR + 10))
    assert flux(path) == [(0, 21.5), (4 * HOUR, 22)]


def test_readings_noted_at_other_times_of_a_slot_are_all_kept(path):
    for hour in (2, 3, 4):
        teplomer.enter(path, {"q": 20 + hour}, at=f"{hour}:00", clock=at(4 * HOUR + 60))
    assert flux(path) == [(2 * HOUR, 22), (3 * HOUR, 23), (4 * HOUR, 24)]


@pytest.mark.parametrize(("given", "now"), [("01:00", 23 * HOUR), (None, HOUR + 600)])
def test_a_correction_wins_and_the_old_entry_stays(path, given, now):
    teplomer.enter(path, {"q": 12.5}, clock=at(HOUR))
    (reading,) = teplomer.enter(path, {"q": 21.5}, at=given, clock=at(now)).readings
    assert (reading.replaced, flux(path)) == (12.5, [(HOUR, 21.5)])
    with open_test(path).store() as store, store.reading() as reader:
        kept = [(source.kind, scans.values.item()) for source, scans in reader.scans()]
    assert kept == [("manual", 12.5), ("manual", 21.5)]


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"q": 215}, "range of 50"),
        ({"q": 2.15}, "far from the previous 21"),
        ({"q": -21}, "far from the previous 21"),
        ({"rh": 450}, "outside 0…100"),
        ({"t": 21}, "outside -70…80"),
    ],
)
def test_an_implausible_value_needs_confirming(path, values, words):
    teplomer.enter(path, {"q": 21, "t": -0.1}, clock=at(0))
    with pytest.raises(teplomer.InputError, match=words):
        teplomer.enter(path, values, clock=at(3 * HOUR))
    assert flux(path) == [(0, 21)]
    assert teplomer.enter(path, values, confirmed=True, clock=at(3 * HOUR)).readings


def test_the_dialogue_asks_again_and_questions(path, run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("abc\n215\nн\n55,5\nд\n\n"))
    result = run("enter", path, "--at", "10.01.2026 00:00", "--lang", "ru")
    assert (result.code, flux(path)) == (0, [(0, 55.5)])
    assert "не число" in result.err
    assert result.err.count("Оставить?") == 2


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["qq=1"], "Did you mean 'q'"),
        (["q=1 W"], "not a number"),
        (["21"], "q1=21.5"),
        (["q=1", "q=2"], "once"),
        (["q=1", "--at", "2199-01-01 09:00"], "still to come"),
        (["q=1", "--at", "0001-01-01T00:00"], "too long ago"),
        (["q=1", "--at", "9999-12-31T23:59"], "still to come"),
        (["q=1", "--at", "25:00"], "25:00"),
        (["q=1", "--at", "2026-01-10"], "time of day"),
    ],
)
def test_bad_input_stores_nothing(path, run, arguments, words):
    result = run("enter", path, *arguments)
    assert (result.code, words in result.err) == (2, True)
    assert not path.with_suffix(".sqlite").exists()
