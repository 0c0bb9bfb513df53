"""Everything that a user's program may rely on, a line each.

`python -m tests.released.interface` adds what is new to interface.txt. No line ever leaves it.
"""

import dataclasses
import inspect
import typing
from importlib import import_module
from pathlib import Path

import teplomer
from description.bridge import BridgeFile
from description.moisture import MoistureFile
from description.profiles import Profile
from description.section import Section
from description.test import Description
from description.wall import WallFile
from envelope.result import Result
from teplomer.cli.app import build
from teplomer.web.app import PAGES

RELEASED = Path(__file__).with_name("interface.txt")

# Annotations may name classes that are imported only for type checking.
for module in ("teplomer.demo.outcome", "reduction.early.results"):
    import_module(module)


def python_api():
    for name in teplomer.__all__:
        public = getattr(teplomer, name)
        yield f"python {name}"
        if inspect.isfunction(public):
            for place, argument in enumerate(inspect.signature(public).parameters.values(), 1):
                keyword = argument.kind in (argument.KEYWORD_ONLY, argument.VAR_KEYWORD)
                how = "keyword" if keyword else f"position {place}"
                default = "" if argument.default is argument.empty else " optional"
                yield f"python {name}({argument.name}) {how}{default}"


def commands():
    for name, command in build(teplomer.Translator("en")).commands.items():
        yield f"command {name}"
        flags = (flag for p in command.params for flag in (*p.opts, *p.secondary_opts))
        yield from (f"command {name} {flag}" for flag in flags if flag.startswith("-"))


def classes_in(annotation):
    if inspect.isclass(annotation) and not typing.get_origin(annotation):
        yield annotation
    for part in typing.get_args(annotation):
        yield from classes_in(part)


def description_keys(model, path):
    for name, field in model.model_fields.items():
        key = f"{path}{field.alias or name}"
        yield f"key {key}"
        for inner in classes_in(field.annotation):
            if issubclass(inner, Section):
                yield from description_keys(inner, f"{key}.")


def json_keys(result, path):
    hints = typing.get_type_hints(result)
    for field in dataclasses.fields(result):
        if field.metadata.get("json", True):
            yield f"json {path}{field.name}"
            for inner in classes_in(hints[field.name]):
                if dataclasses.is_dataclass(inner):
                    yield from json_keys(inner, f"{path}{field.name}.")


def results():
    for name in teplomer.__all__:
        public = getattr(teplomer, name)
        if inspect.isclass(public) and issubclass(public, Result):
            yield from json_keys(public, f"{name}.")


def routes():
    for route in (route for page in PAGES for route in page.router.routes):
        yield from (f"route {method} {route.path}" for method in route.methods)


def current():
    files = {"test": Description, "wall": WallFile, "bridge": BridgeFile}
    files |= {"moisture": MoistureFile, "profile": Profile}
    keys = (key for name, model in files.items() for key in description_keys(model, f"{name}: "))
    return {*python_api(), *commands(), *keys, *results(), *routes()}


def released():
    return set(RELEASED.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    RELEASED.write_text("\n".join(sorted(released() | current())) + "\n", encoding="utf-8")
