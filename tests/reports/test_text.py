from hypothesis import given
from hypothesis import strategies as st

from reports.language import Translator
from reports.text import Run, fill, join, runs, shortened


def test_a_template_makes_indices():
    text = Translator("ru")("R_[0]^[red]")
    assert runs(text) == [Run("R"), Run("0", "sub"), Run("пр", "super")]
    assert text == "R₀^пр"


@given(st.text("R_^[]{}0 ", max_size=12))
def test_a_value_never_makes_an_index(name):
    assert fill("{name}", {"name": name}) == name
    text = fill("t_[i]{name}_[e]", {"name": name})
    assert [run.text for run in runs(text) if run.position] == ["i", "e"]
    assert "".join(run.text for run in runs(text) if not run.position) == f"t{name}"


def test_indices_survive_joining_and_nesting():
    sign = fill("t_[i]", {})
    expected = [Run("t"), Run("i", "sub"), Run(", "), Run("°C")]
    assert runs(join([sign, "°C"], ", ")) == expected
    assert runs(fill("{sign}, {unit}", {"sign": sign, "unit": "°C"})) == expected


def test_control_characters_are_not_drawn():
    assert runs("a\x1b[2Jb\x00c\nd") == [Run("a [2Jb c\nd")]


def test_shortened_names_keep_their_ends():
    text = shortened("The panel between the windows, number 12", 20)
    assert (len(text), text[:9], text[-3:]) == (20, "The panel", " 12")
