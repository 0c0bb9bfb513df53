"""A TOML file to a validated model, with errors that name the file, the place and the cause."""

import codecs
import re
import tomllib
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from os import PathLike
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from description import InputError, Message
from description.section import Section, suggestion

Model = TypeVar("Model", bound=Section)

_MAX_BYTES = 10_000_000

_side_files: ContextVar[dict[str, str] | None] = ContextVar("side_files", default=None)


def load(model: type[Model], path: str | PathLike[str]) -> Model:
    """Read and validate a description file."""
    return parse(model, read_text(path), str(path))


@contextmanager
def side_files(texts: dict[str, str]) -> Iterator[None]:
    """While a description is parsed, the files it names come from `texts` or are added to it.

    A store keeps them, so that a test can be reduced where those files are absent.
    """
    token = _side_files.set(texts)
    try:
        yield
    finally:
        _side_files.reset(token)


def read_text(path: str | PathLike[str]) -> str:
    """A file's text, in any encoding that Windows Notepad saves Russian in."""
    if (texts := _side_files.get()) is None:
        return _decode_file(path)
    if (name := Path(path).name) not in texts:
        texts[name] = _decode_file(path)
    return texts[name]


def _decode_file(path: str | PathLike[str]) -> str:
    try:
        with Path(path).open("rb") as file:
            content = file.read(_MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError("{path}: no such file. Check the name and folder.", path=path) from None
    except OSError as error:
        raise InputError(
            "{path}: cannot be read ({reason}).", path=path, reason=error.strerror
        ) from None
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = content.decode("utf-16", errors="replace")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("cp1251", errors="replace")
    if len(content) > _MAX_BYTES or "\0" in text:
        raise InputError("{path}: this is not a description. Give a TOML text file.", path=path)
    return re.sub(r"\r\n?", "\n", text)


def parse(model: type[Model], text: str, source: str) -> Model:
    """Validate TOML text; `source` names it in errors."""
    try:
        return validate(model, tomllib.loads(text), source)
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(error, text, source) from None


def validate(model: type[Model], table: dict[str, Any], source: str) -> Model:
    """Validate parsed tables. `source` names them in errors; files they name lie beside it."""
    try:
        return model.model_validate(table, context={"folder": Path(source).parent})
    except ValidationError as error:
        first = error.errors()[0]
        place = _place(first["loc"], table)
        raise InputError(
            "{place}: {cause}", place=f"{source}, {place}" if place else source, cause=_cause(first)
        ) from None


def _syntax_error(error: tomllib.TOMLDecodeError, text: str, source: str) -> InputError:
    lines = text.split("\n")
    found = re.search(r"at line (\d+)", str(error))
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    line = lines[number - 1].strip()
    if "\xa0" in lines[number - 1]:
        remedy = Message("It holds a no-break space, as text from Word does. Retype its spaces.")
    elif re.search(r"=\s*[-−]?\d+,\d", line):
        remedy = Message("Write the number with a decimal point, not a comma.")
    elif re.search("[«»“”„−–]", line):
        remedy = Message('Use plain quotes (") and a plain minus (-).')
    elif "\\" in line:
        remedy = Message("Put text that has backslashes in single quotes.")
    elif re.search("overwrite|twice", str(error)):
        remedy = Message("This key or table is given twice; keep one.")
    elif re.match(r"[^\"'=#]*[^\0-\x7f]", line):
        remedy = Message('Put a name that is not in Latin letters in quotes: [channels."т1"].')
    else:
        remedy = Message("A line is a [table] or key = value, with text in quotes.")
    return InputError(
        "{source}, line {number}: cannot read `{line}`. {remedy}",
        source=source,
        number=number,
        line=line[:120],
        remedy=remedy,
    )


def _place(location: tuple[int | str, ...], table: Any) -> str:
    """A path such as `elements[1].zones[2].area`, counted from 1, without pydantic's union tags."""
    place = ""
    for step in location:
        if isinstance(step, int) and isinstance(table, list) and step < len(table):
            place, table = f"{place}[{step + 1}]", table[step]
        elif isinstance(table, dict) and step in table:
            place, table = f"{place}.{step}", table[step]
    return place.lstrip(".")


def _cause(error: ErrorDetails) -> Message:
    kind, context, given = error["type"], error.get("ctx", {}), error["input"]
    if isinstance(raised := context.get("error"), InputError):
        return raised.message
    if kind == "missing":
        return Message("the key '{key}' is missing. Add it.", key=error["loc"][-1])
    if kind == "literal_error":
        hint = suggestion(
            str(given), [word.strip("'") for word in re.split(", | or ", context["expected"])]
        )
        return Message("unknown value '{given}'. {hint}", given=given, hint=hint)
    bounds = {"gt": ">", "ge": "≥", "lt": "<", "le": "≤"}
    if bound := next((key for key in bounds if key in context), None):
        return Message(
            "{given} is out of range; it must be {sign} {limit:g}.",
            given=given,
            sign=bounds[bound],
            limit=context[bound],
        )
    if kind == "string_too_short":
        return Message("it is empty. Fill it in.")
    if kind.endswith("too_short"):
        return Message("too few items; the least is {count}.", count=context["min_length"])
    if kind.endswith("too_long"):
        return Message("too many items; the most is {count}.", count=context["max_length"])
    needed = {
        "float": Message("a number"),
        "finite": Message("a number"),
        "int": Message("a whole number"),
        "string": Message("text in quotes"),
        "bool": Message("true or false"),
        "list": Message("a list, or tables headed [[like this]]"),
        "tuple": Message("a list, or tables headed [[like this]]"),
        "dict": Message("a table headed [like this]"),
        "model": Message("a table headed [like this]"),
        "date": Message("a date such as 2026-01-31"),
        "datetime": Message("a time such as 2026-01-31T09:00:00"),
    }.get(kind.split("_")[0], error["msg"])
    return Message("{given} does not fit; needed: {needed}.", given=f"{given!r:.60}", needed=needed)
