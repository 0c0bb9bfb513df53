import re
import tomllib
from importlib.resources import files

import pytest

from description.editing import with_changes, with_entry, without_entry

COMMENTED = """\
# top
[[periods]]
start = 1
# of the second
[[periods]]
start = 2

# of the test
[test]
name = 'Old'  # beside
"""


def comments(text):
    return re.findall("#.*", text)


@pytest.mark.parametrize("index", [0, 1])
def test_removing_an_entry_keeps_the_comments_that_follow_it(index):
    text = without_entry(COMMENTED, "periods", index)
    assert tomllib.loads(text)["periods"] == [{"start": 2 - index}]
    assert comments(text) == comments(COMMENTED)


def test_entries_apart_from_each_other_are_one_list():
    text = with_entry(COMMENTED, "periods", {"start": 3, "end": None})
    assert text.startswith(COMMENTED)
    text = without_entry(text, "periods", 0)
    assert tomllib.loads(text) == {"periods": [{"start": 2}, {"start": 3}], "test": {"name": "Old"}}
    assert sorted(comments(text)) == sorted(comments(COMMENTED))


def test_a_list_written_in_line_stays_so():
    text = with_entry("periods = [{ start = 1 }]  # mine\n", "periods", {"start": 2})
    text = without_entry(text, "periods", 0)
    assert tomllib.loads(text) == {"periods": [{"start": 2}]}
    assert text.endswith("]  # mine\n")


@pytest.mark.parametrize("name", ['"""\\', "a\n[b]\nc = 1", "\x00\x1b\x7f ё \u2028"])
def test_any_text_comes_back_as_it_was_given(name):
    changes = {"test": {"name": name}, "channels": {name: {"column": name}}}
    tables = tomllib.loads(with_changes(COMMENTED, changes))
    assert tables == tomllib.loads(COMMENTED) | changes


@pytest.mark.parametrize(
    "text",
    ["test.name = 'a'\n", "test = { name = 'a' }\n", "[test.x]\n[other]\n[test]\nname = 'a'\n"],
)
def test_every_spelling_of_a_table_is_changed(text):
    changes = {"name": "b", "inner": {"k": 1}, "list": [{"k": 2}]}
    table = tomllib.loads(with_changes(text, {"test": changes}))["test"]
    assert {key: table[key] for key in changes} == changes


def test_the_shipped_example_keeps_every_comment_as_zones_come_and_go():
    text = (files("teplomer.config") / "examples/field.toml").read_text(encoding="utf-8")
    count = len(tomllib.loads(text)["elements"][0]["zones"])
    longer = with_changes(text, {"elements": [{"zones": [{}] * count + [{"name": "New"}]}]})
    assert tomllib.loads(longer)["elements"][0]["zones"][count:] == [{"name": "New"}]
    back = with_changes(longer, {"elements": [{"zones": [{}] * count}]})
    assert tomllib.loads(back) == tomllib.loads(text)
    assert comments(back) == comments(text)
