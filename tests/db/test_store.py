import sqlite3
from contextlib import closing

import numpy as np
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from db import schema
from db.database import Database
from db.errors import BadStoreError, StoreError
from db.scans import Scans
from db.store import Event, Store

UNITS = {"q'; DROP TABLE scans": "mV", "т1": "°C"}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "стена 100% #1.sqlite"


@pytest.fixture
def store(path):
    with closing(Database(path, create=True)) as database:
        yield Store(database, "wall")


def scan(slot, values=(0.1, 20.0), statuses=(0, 0)):
    slots = np.array([float(slot)])
    return Scans(UNITS, slots, slots + 0.25, np.array([values]), np.array([statuses], np.uint8))


def write(store, *scans):
    with store.writing() as writer:
        source = writer.add_source("logger", "logger", 0)
        for one in scans:
            writer.add_scans(source, one)
    return source


def stored(store):
    with store.reading() as reader:
        return [scans for _, scans in reader.scans()]


def test_raw_values_come_back_exactly_with_their_status(store):
    write(store, scan(60), scan(120, (1 / 3, 21.5), (0, 8)))
    (found,) = stored(store)
    assert found.units == UNITS
    assert found.values.tolist() == [[0.1, 20.0], [1 / 3, 21.5]]
    assert found.statuses.tolist() == [[0, 0], [0, 8]]
    assert (found.slots.tolist(), found.times.tolist()) == ([60, 120], [60.25, 120.25])


def test_a_repeated_slot_is_refused_and_its_whole_commit_undone(store):
    with pytest.raises(StoreError):
        write(store, scan(60), scan(120), scan(60))
    assert stored(store) == []


def test_events_and_the_description_in_force_are_kept(store):
    with store.writing() as writer:
        for text in ("first", "first", "second"):
            writer.save_description(text, 1)
        writer.add_event(Event(2, "no-reply", {"instrument": "мв1"}))
    with store.reading() as reader:
        assert reader.description() == "second"
        assert reader.events() == [Event(2, "no-reply", {"instrument": "мв1"})]


def test_a_withdrawn_source_leaves_the_results(store):
    source = write(store, scan(60))
    with store.writing() as writer:
        writer.withdraw(source, 5)
    assert stored(store) == []


def test_tests_of_one_database_stay_apart(store):
    write(store, scan(60))
    assert stored(Store(store.database, "roof")) == []
    assert len(stored(Store(store.database, "renamed", own=True))) == 1


def test_the_migrations_give_the_declared_schema_with_durable_settings(store):
    with store.database.transaction() as connection:
        context = MigrationContext.configure(connection)
        assert compare_metadata(context, schema.metadata) == []
        assert context.get_current_revision() == schema.REVISION
        assert connection.exec_driver_sql("PRAGMA journal_mode").scalar() == "wal"
        assert connection.exec_driver_sql("PRAGMA synchronous").scalar() == 2


@pytest.mark.parametrize(
    ("script", "words"),
    [
        (
            "CREATE TABLE alembic_version (version_num); INSERT INTO alembic_version VALUES ('z')",
            "newer",
        ),
        ("CREATE TABLE accounts (name)", "not a Teplomer store"),
        (None, "not a Teplomer store"),
    ],
)
def test_a_newer_or_foreign_file_is_refused_untouched(path, script, words):
    if script:
        with closing(sqlite3.connect(path)) as connection:
            connection.executescript(script)
    else:
        path.write_text("time,q\n" * 100)
    before = path.read_bytes()
    with pytest.raises(BadStoreError, match=words):
        Database(path, create=True)
    assert path.read_bytes() == before
    assert list(path.parent.iterdir()) == [path]


def test_reading_makes_no_store(path):
    with pytest.raises(BadStoreError, match="no readings"):
        Database(path)
    assert not path.exists()
