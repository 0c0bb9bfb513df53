import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from db import migrations, schema
from db.database import Database
from db.errors import BadStoreError, StoreError
from db.scans import Scans
from db.store import Event, Store

UNITS = {"q'; DROP TABLE scans": "mV", "т1": "°C"}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "стена 100% #1.sqlite"


@pytest.fixture
def store(empty_store):
    with closing(Database(empty_store, create=True)) as database:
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
        assert reader.description().text == "second"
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


def test_the_migrations_give_the_schema_of_a_new_store(store):
    with store.database.transaction(lock="schema") as connection:
        schema.metadata.drop_all(connection)
        connection.exec_driver_sql("DELETE FROM alembic_version")
        migrations.upgrade(connection)
        context = MigrationContext.configure(connection)
        assert compare_metadata(context, schema.metadata) == []
        assert context.get_current_revision() == schema.REVISION


def test_sqlite_commits_are_durable(path):
    with closing(Database(path, create=True)) as database, database.transaction() as connection:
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


def test_several_stations_create_the_store_and_write_at_once(empty_store):
    def station(key):
        with closing(Database(empty_store, create=True)) as database:
            store = Store(database, key)
            source = write(store)
            for slot in range(20):
                with store.writing() as writer:
                    writer.add_scans(source, scan(slot))
            return len(stored(store)[0].times)

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(station, "abc")) == [20] * 3


def test_a_reader_sees_one_snapshot_and_holds_up_no_writer(store):
    source = write(store, scan(60))
    with store.reading() as reader:
        with store.writing() as writer:
            writer.add_scans(source, scan(120))
        assert len(reader.scans()[0][1].times) == 1
    assert len(stored(store)[0].times) == 2


def test_writing_resumes_when_the_server_is_back(postgresql):
    with closing(Database(postgresql.new_database(), create=True)) as database:
        store = Store(database, "wall")
        postgresql.stop()
        try:
            with pytest.raises(StoreError, match="cannot be used now"):
                write(store, scan(60))
        finally:
            postgresql.start()
        write(store, scan(60))
        assert len(stored(store)) == 1


def test_parts_of_a_long_test(store):
    source = write(store, scan(60), scan(120), scan(180))
    with store.writing() as writer:
        for repeated_or_new in (scan(180, (9, 9)), scan(240)):
            writer.add_scans(source, repeated_or_new, skip_stored=True)
        for time in range(3):
            writer.add_event(Event(time, "tick", {}))
        assert writer.scans(120, 180)[0][1].values.tolist() == [[0.1, 20.0]] * 2
        assert writer.last_scans()[0][1].slots.tolist() == [240]
        assert [writer.last_slot(source, until) for until in (None, 179, 59)] == [240, 120, None]
        assert [event.time for event in writer.events(last=2)] == [1, 2]
