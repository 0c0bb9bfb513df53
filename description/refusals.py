"""Errors that several tables of the design files raise."""

from description import InputError


def needs_both(first: str, second: str) -> InputError:
    return InputError(
        "'{first}' and '{second}' go together. Give both.", first=first, second=second
    )


def excluded(first: str, second: str) -> InputError:
    return InputError(
        "'{first}' and '{second}' exclude each other. Keep one.", first=first, second=second
    )


def in_millimetres(length: float) -> InputError:
    return InputError(
        "{given:g} looks like millimetres. Give metres: {metres:g}.",
        given=length,
        metres=length / 1000,
    )
