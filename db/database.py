"""Opening a database: durability settings, the version check and migration."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import URL, Connection, create_engine, event, inspect, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError

from db import schema
from db.errors import BadStoreError, StoreError

_LOCK_WAIT = 10.0  # seconds


class Database:
    """A database at the newest schema. `create` allows making it where there is none."""

    def __init__(self, location: str | Path, *, create: bool = False) -> None:
        url = _url(location)
        self._is_sqlite = url.get_backend_name() == "sqlite"
        self.name = str(url.database) if self._is_sqlite else url.render_as_string()
        if self._is_sqlite:
            self._check_file(create)
        try:
            options = {"timeout": _LOCK_WAIT} if self._is_sqlite else {}
            self._engine = create_engine(url, connect_args=options)
        except (ArgumentError, ImportError):
            raise BadStoreError(
                "{store}: no driver is installed for this kind of database.", store=self.name
            ) from None
        if self._is_sqlite:
            event.listen(self._engine, "connect", _configure_sqlite)
        try:
            self._bring_up_to_date(create)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def transaction(self, *, write: bool = False) -> Iterator[Connection]:
        """One consistent view of the database; what is written is on disk when it ends."""
        with self._connection() as connection:
            if self._is_sqlite:
                connection.exec_driver_sql("BEGIN IMMEDIATE" if write else "BEGIN")
            yield connection
            connection.commit()

    @contextmanager
    def _connection(self) -> Iterator[Connection]:
        try:
            with self._engine.connect() as connection:
                yield connection
        except DBAPIError as error:
            if getattr(error.orig, "sqlite_errorname", "") in ("SQLITE_NOTADB", "SQLITE_CORRUPT"):
                raise self._not_a_store() from error
            raise StoreError(
                "{store}: the store cannot be used now ({reason}).",
                store=self.name,
                reason=str(error.orig).strip(),
            ) from error

    def _check_file(self, create: bool) -> None:
        if not create and not Path(self.name).is_file():
            raise self._empty()
        if not Path(self.name).parent.is_dir():
            raise BadStoreError("{store}: its folder does not exist.", store=self.name)

    def _bring_up_to_date(self, create: bool) -> None:
        with self.transaction() as connection:
            tables = inspect(connection).get_table_names()
            revision = None
            if "alembic_version" in tables:
                revision = connection.scalar(text("SELECT version_num FROM alembic_version"))
        if revision == schema.REVISION:
            return
        if revision is None and tables:
            raise self._not_a_store()
        if revision is None and not create:
            raise self._empty()
        self._migrate(revision)

    def _migrate(self, revision: str | None) -> None:
        from db import migrations  # Alembic takes a third of a second to import

        if revision is not None and revision not in migrations.known_revisions():
            raise BadStoreError(
                "{store} was written by a newer Teplomer (format {revision}) and is left "
                "untouched. Update Teplomer to open it.",
                store=self.name,
                revision=revision,
            )
        if self._is_sqlite:
            with self._connection() as connection:
                connection.exec_driver_sql("PRAGMA journal_mode = WAL")
        with self.transaction(write=True) as connection:
            migrations.upgrade(connection)

    def _empty(self) -> BadStoreError:
        return BadStoreError(
            "{store}: no readings are stored yet. Run `teplomer log` or `teplomer import` first.",
            store=self.name,
        )

    def _not_a_store(self) -> BadStoreError:
        return BadStoreError(
            "{store} is damaged or is not a Teplomer store, and is left untouched. "
            "Restore it from a copy or name another with --db.",
            store=self.name,
        )


def _url(location: str | Path) -> URL:
    if isinstance(location, Path) or "://" not in location:
        return URL.create("sqlite", database=str(location))
    try:
        return make_url(location)
    except (ArgumentError, ValueError):
        # The text may hold a password, so it is not repeated.
        raise BadStoreError("--db is neither a file's path nor a database URL.") from None


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # The sqlite3 module would otherwise begin transactions late and leave migrations outside them.
    connection.isolation_level = None
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")
