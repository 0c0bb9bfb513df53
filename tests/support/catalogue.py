"""Every text that users read. `python -m tests.support.catalogue` lists what lacks Russian."""

import ast
import inspect
import json
from pathlib import Path

from jinja2 import Environment, nodes

from reports.language import Translator, catalogue
from teplomer.cli.app import build

ROOT = Path(__file__).resolve().parents[2]
PACKAGES = ("teplomer", "daq", "reports", "reduction", "db", "drivers", "description", "envelope")
SPEAKERS = {"Message", "InputError", "StoreError", "BadStoreError", "DriverError", "t"}


def calls():
    """(place, template, names of the values or None if they are unpacked) of each message."""
    yield from python_calls()
    yield from page_calls()


def page_calls():
    for path in sorted((ROOT / "teplomer/web/templates").rglob("*.html")):
        for node in Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call):
            if getattr(node.node, "name", "") == "t" and isinstance(node.args[0], nodes.Const):
                place = f"{path.relative_to(ROOT).as_posix()}:{node.lineno}"
                yield place, node.args[0].value, {keyword.key for keyword in node.kwargs}


def python_calls():
    for path in sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if not (isinstance(node, ast.Call) and node.args):
                continue
            name = getattr(node.func, "id", getattr(node.func, "attr", "")).lstrip("_")
            if name in SPEAKERS and isinstance(node.args[0], ast.Constant):
                names = {keyword.arg for keyword in node.keywords}
                place = f"{path.relative_to(ROOT).as_posix()}:{node.lineno}"
                yield place, node.args[0].value, None if None in names else names


def help_texts():
    program = build(Translator("en"))
    for command in (program, *program.commands.values()):
        texts = inspect.cleandoc(command.help).split("\n\n")
        texts += [parameter.help for parameter in command.params if parameter.help]
        yield from ((f"help of {command.name}", text) for text in texts)


def templates():
    """Each text with one place where it stands."""
    found = [*((place, text) for place, text, _ in calls()), *help_texts()]
    return {text: place for place, text in found}


def untranslated():
    return {text: place for text, place in templates().items() if text not in catalogue("ru")}


if __name__ == "__main__":
    for text, place in untranslated().items():
        print(f'#: {place}\nmsgid {json.dumps(text, ensure_ascii=False)}\nmsgstr ""\n')
