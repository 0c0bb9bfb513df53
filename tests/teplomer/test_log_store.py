"""The logger when its store fails."""

import sqlite3
import sys
from contextlib import closing, contextmanager
from itertools import pairwise

import pytest
from sqlalchemy import event
from sqlalchemy.engine import Engine

import teplomer
from daq import backlog
from db import engines
from db.errors import StoreError
from db.store import Store
from tests.support.instruments import START, ScriptedClock, owen, wired
from tests.support.instruments import site as site


@pytest.fixture
def test(site):
    return site({"mv": owen()}, {"t": wired("mv", 1)}, "30s")


@pytest.fixture
def outage(monkeypatch):
    """While it has "before" or "after", a write fails so: before its commit, or after it."""
    state, writing = set(), Store.writing

    @contextmanager
    def failing(store):
        if "before" in state:
            raise StoreError(
                "{store}: the store cannot be used now ({reason}).", store="S", reason="R"
            )
        with writing(store) as writer:
            yield writer
        if "after" in state:
            state.clear()
            raise StoreError("the connection broke")

    monkeypatch.setattr(Store, "writing", failing)
    return state


def every_slot(count):
    return [(30 * n, 1) for n in range(count)]


def test_a_full_disk_holds_scans_and_writes_them_later(site):
    channels = {f"t{n}": wired("mv", n) for n in range(1, 9)}
    test, pages = site({"mv": owen()}, channels, "30s"), [1]
    test.log(1)

    def limit(connection):  # SQLite then answers that the disk is full
        connection.exec_driver_sql(f"PRAGMA max_page_count = {pages[0]}")

    event.listen(Engine, "begin", limit)
    try:
        scans = test.log(59, ScriptedClock({55 * 30: lambda _: pages.insert(0, 10**6)}))
    finally:
        event.remove(Engine, "begin", limit)
    assert not all(scan.stored for scan in scans)
    assert test.stored("t8") == every_slot(60)
    assert test.codes() == ["store-failed", "store-recovered"]
    assert any("disk is full" in str(one.message) for one in test.events())


@pytest.mark.parametrize(("begin", "stored"), [("BEGIN", True), ("BEGIN IMMEDIATE", False)])
def test_another_program_that_holds_the_store_costs_no_scan(test, monkeypatch, begin, stored):
    monkeypatch.setattr(engines, "_WAIT", 0.02)
    test.log(1)
    with closing(sqlite3.connect(test.path.with_suffix(".sqlite"))) as other:
        other.execute(begin).execute("SELECT count(*) FROM scans")
        scans = test.log(4, ScriptedClock({100: lambda _: other.rollback()}, START + 1))
    assert scans[1].stored == stored
    assert test.stored("t") == every_slot(5)


def test_a_commit_that_was_not_acknowledged_is_not_repeated(test, outage, empty_store):
    def trouble(_):
        outage.add("after")
        test.unplug("a")

    test.log(3, ScriptedClock({20: trouble, 31: lambda _: test.plug("a")}), db=empty_store)
    test.log(2, ScriptedClock({80: lambda _: outage.add("after")}), db=empty_store)
    assert [time for time, _ in test.stored("t", empty_store)] == [0, 33, 60, 90, 120]
    assert test.codes(empty_store).count("no-reply") == 1


def test_a_server_that_is_down_at_start_and_again_later(test, postgresql):
    db = postgresql.new_database()
    start, stop = lambda _: postgresql.start(), lambda _: postgresql.stop()
    postgresql.stop()
    scans = test.log(6, ScriptedClock({40: start, 80: stop, 130: start}), db=db)
    assert [scan.stored for scan in scans] == [False, False, True, False, False, True]
    assert test.stored("t", db) == every_slot(6)


def test_held_scans_are_bounded_and_still_cover_the_outage(test, outage, monkeypatch):
    monkeypatch.setattr(backlog, "LIMIT", 20 * 300)
    outage.add("before")
    test.log(100, ScriptedClock({98 * 30: lambda _: outage.clear()}))
    times = [time for time, _ in test.stored("t")]
    assert (times[0], times[-1]) == (0, 99 * 30)
    assert 10 <= len(times) <= 23
    assert max(b - a for a, b in pairwise(times)) < 600
    assert "scans-thinned" in test.codes()


def test_scans_still_held_at_the_end_go_to_a_file_that_imports(test, outage):
    test.signals["t"] = -7.25
    outage.add("before")
    with pytest.raises(StoreError, match="did not take: 3") as caught:
        test.log(3)
    outage.clear()
    teplomer.import_files(test.path, caught.value.values["file"])
    assert test.stored("t") == [(0, -7.25), (30, -7.25), (60, -7.25)]


@pytest.mark.skipif(sys.platform == "win32", reason="an open file cannot be deleted")
def test_scans_do_not_go_on_into_a_deleted_store(test):
    test.log(3, ScriptedClock({20: lambda _: test.path.with_suffix(".sqlite").unlink()}))
    assert test.stored("t") == [(30, 1), (60, 1)]


def test_what_can_never_be_a_store_is_refused_at_once(test, run):
    test.path.with_suffix(".sqlite").write_text("a letter " * 100)
    result = run("log", test.path, "--scans", 1)
    assert (result.code, "not a Teplomer store" in result.err) == (2, True)
    assert run("log", test.path, "--db", test.path.with_name("absent") / "a.sqlite").code == 2
    assert not test.path.with_name("absent").exists()
