"""Naming the place of an error that is found after the tables were read."""

from collections.abc import Iterator
from contextlib import contextmanager

from description import InputError


@contextmanager
def within(place: object) -> Iterator[None]:
    """Put `place` before the text of any InputError raised inside."""
    try:
        yield
    except InputError as error:
        raise InputError("{place}: {cause}", place=place, cause=error.message) from None
