"""Options that take a number, with a decimal point or a decimal comma."""

from typing import Any

from typer import Option

from envelope.messages import InputError


def decimal_option(*flags: str, metavar: str, help: str) -> Any:
    return Option(*flags, metavar=metavar, help=help, parser=_decimal)


def _decimal(text: str) -> float:
    try:
        return float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        raise InputError("'{text}' is not a number. Write it with no unit.", text=text) from None
