"""Copying a test between stores, row for row. Repeating it adds only what is new."""

import json
from collections import Counter
from collections.abc import Iterable
from typing import Any

from sqlalchemy import Connection, Row, Table, select, update

from db import schema
from db.errors import BadStoreError
from db.store import ROWS_AT_A_TIME, Reader, Store, insert_row, insert_scans


def copy_test(source: Reader, target: Store) -> int:
    """Add one snapshot of `source` to `target` in one commit; give the number of new scans."""
    with target.database.transaction(target.lock) as connection:
        copier = _Copier(source, Reader(connection, _claim_test(source, target, connection)))
        copier.copy_rows(schema.descriptions)
        copier.copy_rows(schema.events)
        return copier.copy_scans(copier.copy_channel_lists(copier.copy_sources()))


def _claim_test(source: Reader, target: Store, connection: Connection) -> int:
    """The target's row for the test. Two tests that happen to share a key are never merged."""
    tests = schema.tests.c
    uid = source.connection.scalar(select(tests.uid).where(tests.id == source.test_id))
    if connection.scalar(select(tests.id).where(tests.key == target.key, tests.uid != uid)):
        raise BadStoreError(
            "{store} already holds another test called '{key}'. Give this one an id of its own "
            "under [test] and copy it by its description.",
            store=target.database.name,
            key=target.key,
        )
    test_id: int | None = connection.scalar(select(tests.id).where(tests.uid == uid))
    if test_id is None:
        return insert_row(connection, schema.tests, key=target.key, uid=uid)
    connection.execute(update(schema.tests).where(tests.id == test_id).values(key=target.key))
    return test_id


class _Copier:
    def __init__(self, source: Reader, target: Reader) -> None:
        self._source = source
        self._target = target

    def copy_rows(self, table: Table) -> None:
        """For tables whose rows are known by their content."""
        present = Counter(_fingerprint(row) for row in self._target.rows(table))
        for row in self._source.rows(table):
            present[_fingerprint(row)] -= 1
            if present[_fingerprint(row)] < 0:
                self._insert(table, row, test_id=self._target.test_id)

    def copy_sources(self) -> dict[int, int]:
        """Gives the target's id for each of the source's."""
        sources = schema.sources
        present = {row.uid: row.id for row in self._target.rows(sources)}
        ids = {}
        for row in self._source.rows(sources):
            ids[row.id] = present.get(row.uid) or self._insert(
                sources, row, test_id=self._target.test_id
            )
            if row.withdrawn is not None:
                self._target.connection.execute(
                    update(sources)
                    .where(sources.c.id == ids[row.id])
                    .values(withdrawn=row.withdrawn)
                )
        return ids

    def copy_channel_lists(self, source_ids: dict[int, int]) -> dict[int, int]:
        present = {(r.source_id, str(r.channels)): r.id for r in self._target.channel_lists()}
        return {
            row.id: present.get((source_ids[row.source_id], str(row.channels)))
            or self._insert(schema.channel_lists, row, source_id=source_ids[row.source_id])
            for row in self._source.channel_lists()
        }

    def copy_scans(self, list_ids: dict[int, int]) -> int:
        scan, test_id = schema.scans.c, self._target.test_id
        keys = select(scan.channel_list_id, scan.slot).where(scan.test_id == test_id)
        present = {(list_id, slot) for list_id, slot in self._target.connection.execute(keys)}
        query = select(schema.scans).where(scan.test_id == self._source.test_id).order_by(scan.id)
        added = 0
        streamed = query.execution_options(yield_per=ROWS_AT_A_TIME)
        for rows in self._source.connection.execute(streamed).partitions():
            new = [
                (test_id, list_id, row.slot, row.time, row.readings, row.statuses)
                for row in rows
                if (list_id := list_ids[row.channel_list_id], row.slot) not in present
            ]
            insert_scans(self._target.connection, new)
            added += len(new)
        return added

    def _insert(self, table: Table, row: Row[Any], **references: int | None) -> int:
        return insert_row(self._target.connection, table, **_content(row, ["id"]) | references)


def _content(row: Row[Any], without: Iterable[str]) -> dict[str, Any]:
    return {name: value for name, value in row._asdict().items() if name not in without}


def _fingerprint(row: Row[Any]) -> str:
    return json.dumps(_content(row, ["id", "test_id"]), sort_keys=True)
