"""Opening a store by its path or URL."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from os import fspath
from pathlib import Path

from db.database import Database
from db.errors import BadStoreError
from db.listing import keys
from db.location import printable, to_url
from description.section import suggestion
from envelope.messages import InputError
from teplomer.api import FilePath


@contextmanager
def open_database(location: FilePath, *, create: bool = False) -> Iterator[Database]:
    with _as_bad_input(), closing(Database(fspath(location), create=create)) as database:
        yield database


def locate(location: FilePath) -> Path | str:
    """A store's file, or its server's name with no password. Nothing is opened."""
    with _as_bad_input():
        url = to_url(fspath(location))
    return Path(printable(url)) if url.get_backend_name() == "sqlite" else printable(url)


@contextmanager
def _as_bad_input() -> Iterator[None]:
    try:
        yield
    except BadStoreError as error:
        raise InputError(error.template, **error.values) from None


def is_store(location: FilePath) -> bool:
    """Whether an argument names a store rather than a description."""
    text = fspath(location).lower()
    return text.startswith(("postgresql:", "postgres:", "postgresql+", "sqlite:")) or text.endswith(
        (".sqlite", ".sqlite3", ".db")
    )


def choose_key(database: Database, key: str | None) -> str:
    """The key as given or, with none, that of the store's only test."""
    known = keys(database)
    if key is None and len(known) == 1:
        return known[0]
    if key is None:
        raise InputError(
            "{store} holds {count} tests. Give one's key, and the store with --db. {hint}",
            store=database.name,
            count=len(known),
            hint=suggestion("", known),
        )
    if key not in known:
        raise InputError(
            "{store} has no test '{key}'. {hint}",
            store=database.name,
            key=key,
            hint=suggestion(key, known),
        )
    return key
