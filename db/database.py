"""Opening a database: the version check, migration and transactions."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from sqlalchemy import Column, Connection, MetaData, String, Table, insert, inspect, select
from sqlalchemy.exc import DBAPIError

from db import schema
from db.engines import begin, make_engine, use_write_ahead_log
from db.errors import BadStoreError, StoreError
from db.location import printable, to_url

_VERSION = Table("alembic_version", MetaData(), Column("version_num", String(32), primary_key=True))


class Database:
    """A database at the newest schema. `create` allows making it where there is none."""

    def __init__(self, location: str | Path, *, create: bool = False) -> None:
        url = to_url(location)
        self.name = printable(url)
        self._is_sqlite = url.get_backend_name() == "sqlite"
        if self._is_sqlite:
            self._check_file(create)
        self._engine = make_engine(url)
        try:
            self._bring_up_to_date(create)
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def transaction(self, lock: str | None = None) -> Iterator[Connection]:
        """One consistent view. A writer names a `lock`; what it writes is on disk at the end."""
        with self._connection() as connection:
            begin(connection, lock)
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
                reason=str(error.orig).strip().partition("\n")[0],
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
            if _VERSION.name in tables:
                revision = connection.scalar(select(_VERSION))
        if revision is None and tables:
            raise self._not_a_store()
        if revision is None and not create:
            raise self._empty()
        if revision is None:
            self._create()
        elif revision != schema.REVISION:
            self._migrate(revision)

    def _create(self) -> None:
        """The newest schema at once, which a test holds equal to what the migrations give."""
        if self._is_sqlite:
            with self._connection() as connection:
                use_write_ahead_log(connection)
        with self.transaction(lock="schema") as connection:
            if not inspect(connection).has_table(_VERSION.name):
                schema.metadata.create_all(connection)
                _VERSION.create(connection)
                connection.execute(insert(_VERSION).values(version_num=schema.REVISION))

    def _migrate(self, revision: str) -> None:
        from db import migrations  # Alembic takes a third of a second to import

        if revision not in migrations.known_revisions():
            raise BadStoreError(
                "{store} was written by a newer Teplomer (format {revision}) and is left "
                "untouched. Update Teplomer to open it.",
                store=self.name,
                revision=revision,
            )
        with self.transaction(lock="schema") as connection:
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
