"""One test's raw readings, events and descriptions. Readings are added and never changed."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from typing import Any
from uuid import uuid4

from sqlalchemy import ColumnElement, Connection, Select, Table, func, insert, select, update

from db import schema
from db.database import Database
from db.scans import Scans, Source, SourceKind, Unpacker, pack, to_microseconds

ROWS_AT_A_TIME = 500
_LIST_ID = itemgetter(0)


@dataclass(frozen=True)
class Event:
    time: float
    code: str
    details: dict[str, Any]


@dataclass(frozen=True)
class SavedDescription:
    """`files` has the text of the profiles and tables that it names, by file name."""

    text: str
    files: dict[str, str]


class Store:
    """The test called `key` in a database.

    With `own`, the database is the test's own file: its only test is this one, whatever it was
    called before.
    """

    def __init__(self, database: Database, key: str, *, own: bool = False) -> None:
        self.database = database
        self.key = key
        self.lock = f"test {key}"
        self._own = own

    @contextmanager
    def reading(self) -> Iterator["Reader"]:
        with self.database.transaction() as connection:
            yield Reader(connection, self._find_test(connection))

    @contextmanager
    def writing(self) -> Iterator["Writer"]:
        """One durable commit: all that is written in the block, or nothing."""
        with self.database.transaction(self.lock) as connection:
            test_id = self._find_test(connection)
            if test_id is None:
                test_id = insert_row(connection, schema.tests, key=self.key, uid=uuid4().hex)
            elif self._own:
                renamed = (schema.tests.c.id == test_id) & (schema.tests.c.key != self.key)
                connection.execute(update(schema.tests).where(renamed).values(key=self.key))
            yield Writer(connection, test_id)

    def _find_test(self, connection: Connection) -> int | None:
        ids: dict[str, int] = {row.key: row.id for row in connection.execute(select(schema.tests))}
        if self._own and len(ids) == 1:
            return next(iter(ids.values()))
        return ids.get(self.key)


class Reader:
    """What a test holds. A test that was never written to is empty."""

    def __init__(self, connection: Connection, test_id: int | None) -> None:
        self.connection = connection
        self.test_id = test_id

    def sources(self) -> list[Source]:
        return [
            Source(
                row.id,
                row.kind,
                row.name,
                row.sha256,
                row.time / 1e6,
                None if row.withdrawn is None else row.withdrawn / 1e6,
            )
            for row in self.rows(schema.sources)
        ]

    def scans(
        self, start: float | None = None, end: float | None = None
    ) -> list[tuple[Source, Scans]]:
        """Scans that are not withdrawn, by channel list, the oldest list first.

        `start` and `end` bound their slots, inclusively.
        """
        return self._unpack(select(schema.scans).where(*self._slots_between(start, end)))

    def last_scans(self) -> list[tuple[Source, Scans]]:
        """The newest scan of each channel list that is not withdrawn."""
        scan = schema.scans.c
        newest = (
            select(func.max(scan.id))
            .where(scan.test_id == self.test_id)
            .group_by(scan.channel_list_id)
        )
        return self._unpack(select(schema.scans).where(scan.id.in_(newest)))

    def last_slot(self, source_id: int, until: float | None = None) -> float | None:
        lists, scan = schema.channel_lists.c, schema.scans.c
        of_source = scan.channel_list_id.in_(select(lists.id).where(lists.source_id == source_id))
        query = select(scan.slot).where(of_source, *self._slots_between(None, until))
        slot = self.connection.scalar(query.order_by(scan.slot.desc()).limit(1))
        return None if slot is None else slot / 1e6

    def events(self, last: int | None = None) -> list[Event]:
        """All of them or the `last` so many, the oldest first."""
        rows = self.rows(schema.events, last)
        return [Event(row.time / 1e6, row.code, row.details) for row in rows]

    def description(self) -> SavedDescription | None:
        """The description that was last in force."""
        rows = self.rows(schema.descriptions, last=1)
        return SavedDescription(rows[-1].text, rows[-1].files) if rows else None

    def channel_lists(self) -> list[Any]:
        lists = schema.channel_lists
        query = select(lists).join(schema.sources).where(schema.sources.c.test_id == self.test_id)
        return list(self.connection.execute(query.order_by(lists.c.id)))

    def rows(self, table: Table, last: int | None = None) -> list[Any]:
        query = select(table).where(table.c.test_id == self.test_id).order_by(table.c.id.desc())
        return list(self.connection.execute(query.limit(last)))[::-1]

    def _slots_between(self, start: float | None, end: float | None) -> list[ColumnElement[bool]]:
        scan = schema.scans.c
        return [
            scan.test_id == self.test_id,
            *([] if start is None else [scan.slot >= to_microseconds(start)]),
            *([] if end is None else [scan.slot <= to_microseconds(end)]),
        ]

    def _unpack(self, chosen: Select[Any]) -> list[tuple[Source, Scans]]:
        sources = {source.id: source for source in self.sources() if source.withdrawn is None}
        lists = [row for row in self.channel_lists() if row.source_id in sources]
        unpackers = {row.id: Unpacker(dict(row.channels)) for row in lists}
        scan = schema.scans.c
        columns = (scan.channel_list_id, scan.slot, scan.time, scan.readings, scan.statuses)
        query = chosen.with_only_columns(*columns).order_by(scan.slot)
        streamed = query.execution_options(yield_per=ROWS_AT_A_TIME)
        for rows in self.connection.execute(streamed).partitions():
            for list_id, of_list in groupby(sorted(rows, key=_LIST_ID), _LIST_ID):
                if unpacker := unpackers.get(list_id):
                    unpacker.add(of_list)
        found = ((sources[row.source_id], unpackers[row.id].scans()) for row in lists)
        return [(source, scans) for source, scans in found if len(scans.times)]


class Writer(Reader):
    def save_description(
        self, text: str, time: float, files: Mapping[str, str] | None = None
    ) -> None:
        """Keep the description unless it is the one already in force."""
        saved = SavedDescription(text, dict(files or {}))
        if saved != self.description():
            self._add(schema.descriptions, time, text=saved.text, files=saved.files)

    def add_source(
        self, kind: SourceKind, name: str, time: float, sha256: str | None = None
    ) -> int:
        return self._add(schema.sources, time, uid=uuid4().hex, kind=kind, name=name, sha256=sha256)

    def withdraw(self, source_id: int, time: float) -> None:
        """Take a source's scans out of every result. The rows stay."""
        source = schema.sources.c
        self.connection.execute(
            update(schema.sources)
            .where(source.test_id == self.test_id, source.id == source_id)
            .values(withdrawn=to_microseconds(time))
        )

    def add_scans(self, source_id: int, scans: Scans, *, skip_stored: bool = False) -> None:
        """A slot that this list of channels already has is an error, unless `skip_stored`."""
        list_id, scan = self._list(source_id, scans.units), schema.scans.c
        stored: set[int] = set()
        if skip_stored and len(scans.slots):
            span = self._slots_between(scans.slots.min(), scans.slots.max())
            query = select(scan.slot).where(scan.channel_list_id == list_id, *span)
            stored = set(self.connection.scalars(query))
        rows = [(self.test_id, list_id, *row) for row in pack(scans) if row[0] not in stored]
        insert_scans(self.connection, rows)

    def add_event(self, event: Event) -> None:
        self._add(schema.events, event.time, code=event.code, details=event.details)

    def _list(self, source_id: int, units: Mapping[str, str]) -> int:
        lists, channels = schema.channel_lists, [list(pair) for pair in units.items()]
        for row in self.connection.execute(
            select(lists).where(lists.c.source_id == source_id)
        ).all():
            if row.channels == channels:
                return int(row.id)
        return insert_row(self.connection, lists, source_id=source_id, channels=channels)

    def _add(self, table: Table, time: float, **columns: object) -> int:
        moment = to_microseconds(time)
        return insert_row(self.connection, table, test_id=self.test_id, time=moment, **columns)


def insert_row(connection: Connection, table: Table, **columns: object) -> int:
    key = connection.execute(insert(table).values(columns)).inserted_primary_key
    assert key is not None
    return int(key[0])


def insert_scans(connection: Connection, rows: list[tuple[Any, ...]]) -> None:
    """Rows hold the table's columns after `id`. Bare tuples go in several times as fast."""
    names = [column.name for column in schema.scans.c][1:]
    mark = "?" if connection.dialect.paramstyle == "qmark" else "%s"
    statement = f"INSERT INTO scans ({', '.join(names)}) VALUES ({', '.join([mark] * len(names))})"
    if rows:
        connection.exec_driver_sql(statement, rows)
