"""Typer's own English, in help and usage errors, put into the reader's language."""

import re

from envelope.messages import Message
from reports.language import Translator

# Each is a phrase as Typer prints it. One that a later Typer rewords simply stays in English.
_PHRASES = (
    Message("Usage:"),
    Message("Arguments:"),
    Message("Options:"),
    Message("Commands:"),
    Message("[required]"),
    Message("[default:"),
    Message("Show this message and exit."),
    Message("Missing argument"),
    Message("Missing option"),
    Message("Missing command."),
    Message("No such command"),
    Message("No such option:"),
    Message("Possible options:"),
    Message("Did you mean"),
    Message("Invalid value for"),
    Message("is not one of"),
    Message("requires an argument"),
    Message("Got unexpected extra argument(s)"),
)


def reworded(text: str, t: Translator) -> str:
    for phrase in _PHRASES:
        wrapped_anywhere = r"\s+".join(map(re.escape, phrase.template.split()))
        if (translation := t(phrase)) != phrase.template:
            text = re.sub(wrapped_anywhere, translation, text)
    return text
