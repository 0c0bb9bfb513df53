"""Opening a store by its path or URL."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from os import PathLike, fspath

from db.database import Database
from db.errors import BadStoreError
from db.listing import keys
from description.section import suggestion
from envelope.messages import InputError


@contextmanager
def open_database(location: str | PathLike[str], *, create: bool = False) -> Iterator[Database]:
    try:
        with closing(Database(fspath(location), create=create)) as database:
            yield database
    except BadStoreError as error:
        raise InputError(error.template, **error.values) from None


def is_store(location: str | PathLike[str]) -> bool:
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
