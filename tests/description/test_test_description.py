import tomllib
from importlib.resources import files

import pytest

from description.loading import load
from description.test import Description
from envelope.messages import InputError
from tests.support.walls import ONE_ZONE

MODULE = '[instruments.mv]\nmodel = "owen-mv110-8a"\nport = "COM3"\n[channels]'


@pytest.fixture
def path(tmp_path):
    return tmp_path / "wall.toml"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("area", "arae", r"elements\[1\].zones\[1\]: unknown key 'arae'. Did you mean 'area'"),
        ("area = 8", "", r"zones\[1\]: the key 'area' is missing"),
        ("area = 8", "area = 0", r"zones\[1\].area: 0.* must be > 0"),
        ("area = 8", "area = nan", r"area: nan does not fit"),
        ("area = 8", "area = 8,5", "line 17.*decimal point"),
        ('["q1"]', '["q2"]', r"zones\[1\].flux: unknown channel 'q2'"),
        ('["t_out"]', '["t_in"]', "named twice"),
        ('flux = ["q1"]', 'flux = ["q1"]\nsolar = "q1"', "named twice"),
        ('"flux"', '"wind"', "does not measure 'flux'"),
        ('"flux"', '"flux-plate"', "channels.q1: a flux plate needs either"),
        ('"flux"', '"flux", coefficient = 20', "'coefficient' does not apply"),
        ('"flux"', '"flux", meter = "itp-11"', "range go together"),
        ('"temperature"', '"termocouple-L"', "Did you mean 'thermocouple-L'"),
        ('"temperature"', '"thermocouple-L"', "needs cold_junction"),
        ('"temperature"', '"thermocouple-L", cold_junction = "t_in"', "itself depends"),
        ('"flux"', '"flux", instrument = "mv", input = 1', "unknown instrument 'mv'"),
        ("Europe/Moscow", "Europe/Moskow", "Did you mean 'Europe/Moscow'"),
        ("[channels]", 'interval = "7min"\n[channels]', "does not divide 3 hours"),
        ("[channels]", MODULE.replace("110", "101"), "Did you mean 'owen-mv110-8a'"),
        ("[channels]", MODULE.replace("COM3", "http://x"), "is not a port"),
        ("[channels]", MODULE + '\nx = {sensor="wind", instrument="mv", input=9}', "no input 9"),
        ("[[elements]]", "[elements]", r"elements: .*\[\[like this\]\]"),
    ],
)
def test_a_mistake_is_named_with_its_place(path, old, new, words):
    path.write_text(ONE_ZONE.replace(old, new, 1), encoding="utf-8")
    with pytest.raises(InputError, match=f"wall.toml.*{words}"):
        load(Description, path)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251"])
def test_any_way_that_notepad_saves_it(path, encoding):
    path.write_text(ONE_ZONE.replace("Wall", "Стена"), encoding=encoding, newline="\r\n")
    assert load(Description, path).test.name == "Стена"


def test_the_two_field_examples_differ_only_in_names():
    def without_names(node):
        if isinstance(node, dict):
            return {key: without_names(item) for key, item in node.items() if key != "name"}
        return [without_names(item) for item in node] if isinstance(node, list) else node

    english, russian = (
        tomllib.loads((files("teplomer.config") / "examples" / name).read_text(encoding="utf-8"))
        for name in ("field.toml", "field.ru.toml")
    )
    assert without_names(english) == without_names(russian)
