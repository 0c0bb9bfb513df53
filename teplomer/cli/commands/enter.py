import sys
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

import teplomer
from envelope.messages import InputError
from reports.language import Translator
from teplomer.cli.app import app
from teplomer.cli.options import Db, Json, Lang, TestFile
from teplomer.cli.output import show, warn

if TYPE_CHECKING:
    from teplomer.api.entering import EntryField, EntryForm

_YES = ("y", "yes", "д", "да")


@app.command(epilog="teplomer enter wall.toml\nteplomer enter wall.toml q1=21,5 --at 09:00")
def enter(
    test: TestFile,
    values: Annotated[
        list[str] | None,
        Argument(metavar="NAME=VALUE", help="The readings. With none, they are asked for."),
    ] = None,
    at: Annotated[
        str | None, Option(metavar="TIME", help="When they were read, if not just now.")
    ] = None,
    yes: Annotated[bool, Option("--yes", help="Store implausible values without asking.")] = False,
    db: Db = None,
    as_json: Json = False,
    lang: Lang = None,
) -> None:
    """Type in readings taken by eye, or correct them."""
    from reports.site import entry_document
    from teplomer.api.entering import entry_form

    t = Translator(lang)
    if values:
        result = teplomer.enter(test, _pairs(values), db=db, at=at, confirmed=yes)
    else:
        form = entry_form(test, db=db, at=at)
        result = teplomer.enter(test, _ask_all(form, yes, t), db=db, at=form.time, confirmed=True)
    show(result, lambda: entry_document(result, t), t, as_json)


def _pairs(words: list[str]) -> dict[str, str]:
    pairs = {}
    for word in words:
        name, _, value = word.rpartition("=")
        if not name or name in pairs:
            raise InputError("cannot use '{word}'. Give each channel once, as q1=21.5.", word=word)
        pairs[name] = value
    return pairs


def _ask_all(form: "EntryForm", sure: bool, t: Translator) -> dict[str, str]:
    """The end of the input ends the questions, and keeps the answers so far."""
    warn(t("Readings for {time}. An empty line skips a channel.", time=form.time))
    typed: dict[str, str] = {}
    try:
        for field in form.fields:
            while text := _ask(_question(field, t)):
                try:
                    reason = form.doubts(typed | {field.name: text}).get(field.name)
                except InputError as error:
                    warn(t(error.message))
                    continue
                if (
                    sure
                    or not reason
                    or _ask(t("Look again: {reason}. Keep it? [y/N]", reason=reason)).lower()
                    in _YES
                ):
                    typed[field.name] = text
                    break
    except EOFError:
        warn("")
    return typed


def _question(field: "EntryField", t: Translator) -> str:
    from reports.site import unit_text

    label = f"{field.name}, {unit_text(field.unit, t)}"
    if field.entered is not None:
        return t("{label} (entered: {value:g}):", label=label, value=field.entered)
    if field.previous is not None:
        return t("{label} (previous: {value:g}):", label=label, value=field.previous)
    return f"{label}:"


def _ask(question: str) -> str:
    print(question, end=" ", file=sys.stderr, flush=True)
    return input().strip()
