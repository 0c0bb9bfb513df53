"""`teplomer.copy` and `teplomer.list_tests`."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from db.copying import copy_test
from db.listing import holdings
from db.store import Store
from envelope.messages import InputError
from envelope.result import Result
from teplomer.api import FilePath
from teplomer.api.databases import is_store, open_database
from teplomer.api.opened import open_test


@dataclass(frozen=True)
class Copied(Result):
    key: str
    target: str
    new_scans: int


@dataclass(frozen=True)
class StoredTest:
    key: str
    scans: int
    start: datetime | None
    end: datetime | None


@dataclass(frozen=True)
class StoreListing(Result):
    store: str
    tests: tuple[StoredTest, ...]


def copy(path: FilePath, target: FilePath, *, db: FilePath | None = None) -> Copied:
    """Copy a test, even one that is still logging, into the store `target`.

    Only what the target lacks is added. A test given by its description takes that along.
    """
    if not is_store(target):
        raise InputError("the target is not a store. Name a .sqlite file or a postgresql:// URL.")
    test = open_test(path, db)
    with test.store() as source, source.reading() as reader:
        if reader.test_id is None:
            raise test.no_readings(source)
        with open_database(target, create=True) as database:
            if Path(database.name).resolve() == Path(source.database.name).resolve():
                raise InputError(
                    "{store} is the test's own store. Name another.", store=database.name
                )
            store = Store(database, test.key)
            added = copy_test(reader, store)
            with store.writing() as writer:
                writer.save_description(test.text, time.time(), test.files)
    return Copied(test.key, database.name, added)


def list_tests(db: FilePath) -> StoreListing:
    """The tests in a store, with the times of their first and last scans in UTC."""

    def moment(seconds: float | None) -> datetime | None:
        return None if seconds is None else datetime.fromtimestamp(seconds, UTC)

    with open_database(db) as database:
        tests = (
            StoredTest(h.key, h.scans, moment(h.first), moment(h.last)) for h in holdings(database)
        )
        return StoreListing(database.name, tuple(tests))
