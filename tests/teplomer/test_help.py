import shlex

import pytest

import teplomer
from teplomer.cli.app import build

COMMANDS = build(teplomer.Translator("en")).commands


@pytest.mark.parametrize("name", COMMANDS)
def test_help_has_examples_that_the_command_accepts(name, run):
    examples = run(name, "--help").out.partition("Example:")[2].strip().splitlines()
    assert examples
    for example in examples:
        program, command, *arguments = shlex.split(example)
        assert program == "teplomer"
        COMMANDS[command].make_context(command, arguments)


def test_help_and_usage_errors_are_in_the_readers_language(run):
    text = run("reduce", "--help", "--lang", "ru").out
    assert "Параметры:" in text
    assert "Show this" not in text
    done = run("reduce", "wall.toml", "--jsn", "--lang", "ru")
    assert done.code == 2
    assert "нет параметра --jsn" in done.err
