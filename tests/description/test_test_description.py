import tomllib
from importlib.resources import files

import pytest

from description.loading import load, validate
from description.test import Description
from envelope.messages import InputError
from tests.support.walls import ONE_ZONE

WORDS = ("name", "group", "city", "material")
MODULE = '[instruments.mv]\nmodel = "owen-mv110-8a"\nport = "COM3"\n[channels]'


def period(start, end):
    return f"[[periods]]\nstart = 2026-01-{start}\nend = 2026-01-{end}\n"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "wall.toml"


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("area", "arae", r"elements\[1\].zones\[1\]: unknown key 'arae'. Did you mean 'area'"),
        ("area = 8", "area\xa0= 8", "no-break space"),
        ('"Wall"', '""', "test.name: it is empty"),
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
        ("[channels]", 'kind = "chamber"\n[channels]', r"\[chamber\] go together"),
        ("[channels]", "[chamber]\ninside = 20\noutside = -30\n[channels]", "go together"),
        ("[channels]", "[chamber]\ninside = 20\noutside = 30\n[channels]", "must be warmer"),
        ("[channels]", '[conditions]\nwind = "t_in"\n[channels]', "does not measure 'wind'"),
        ("[channels]", "[conditions]\nwind = true\n[channels]", "conditions.wind: .*not fit"),
        ("[channels]", "[conditions]\nhumidity_inside = 155\n[channels]", "from 0 to 100"),
        ("[channels]", '[conditions]\nvertical = ["t_in"]\n[channels]', "Add height"),
        ("[channels]", period(12, 12) + "[channels]", r"periods\[1\]: end must be later"),
        ("[channels]", period(14, 18) + period(12, 15) + "[channels]", "overlap at 2026-01-14"),
        ("[channels]", period(12, 15).replace("2026-01-15", "15") + "[channels]", "not a date"),
        ("[channels]", "[[exclusions]]\nend = 2026-01-12\n[channels]", "'reason' is missing"),
        ("[channels]", '[[exclusions]]\nreason = "x"\n[channels]', "every reading"),
        ("[channels]", '[[exclusions]]\nreason = "x"\nchannels = "q"\n[channels]', "mean 'q1'"),
        ("inertia = 5", 'kind = "window"', "unknown value 'window'"),
        ("inertia = 5", "width = 1.5", "go together"),
        ("inertia = 5", "width = 1500\nheight = 1000", "width: 1500.* out of range"),
        ("inertia = 5", "reference_resistance = 1.5", "from surface to surface"),
        ("inertia = 5", "samples = [{name = 1, wet = 70, dry = 72}]", "Check the masses"),
        ("area = 8", "area = 8\ngap = {skin_resistance = 0.1, velocity = 1}", "alpha_radiant"),
        ("area = 8", "area = 8\ngap = {skin_resistance = 0.1, thickness = 0.5}", "outside the"),
        ("area = 8", 'area = 8\nplate_surface = "x"', "second form"),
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


@pytest.mark.parametrize("kind", ["field", "chamber"])
def test_an_example_is_valid_and_alike_in_both_languages(kind):
    def without_names(node):
        if isinstance(node, dict):
            return {key: without_names(item) for key, item in node.items() if key not in WORDS}
        return [without_names(item) for item in node] if isinstance(node, list) else node

    english, russian = (
        tomllib.loads((files("teplomer.config") / "examples" / name).read_text(encoding="utf-8"))
        for name in (f"{kind}.toml", f"{kind}.ru.toml")
    )
    assert {validate(Description, one, "example").test.kind for one in (english, russian)} == {kind}
    assert without_names(english) == without_names(russian)
