"""What differs between SQLite and PostgreSQL: connecting, and beginning a transaction."""

import sqlite3
import time
import zlib
from contextlib import suppress

from sqlalchemy import URL, Connection, Engine, create_engine, event, func, select
from sqlalchemy.exc import OperationalError

from db.errors import BadStoreError

_WAIT = 10  # seconds, for a lock or a server

# Without these, a pulled network cable would hold the logger for a quarter of an hour.
_POSTGRESQL_OPTIONS = {
    "connect_timeout": _WAIT,
    "tcp_user_timeout": 2 * _WAIT * 1000,
    "keepalives_idle": _WAIT,
    "keepalives_interval": 3,
    "keepalives_count": 3,
    "client_encoding": "utf8",
}


def make_engine(url: URL) -> Engine:
    if url.get_backend_name() == "sqlite":
        engine = create_engine(url, connect_args={"timeout": _WAIT})
        event.listen(engine, "connect", _configure_sqlite)
        return engine
    options = {key: value for key, value in _POSTGRESQL_OPTIONS.items() if key not in url.query}
    try:
        return create_engine(url, connect_args=options, pool_pre_ping=True)
    except ImportError:
        raise BadStoreError(
            'PostgreSQL needs its driver. In the project\'s folder: pip install ".[postgresql]"'
        ) from None


def begin(connection: Connection, lock: str | None) -> None:
    """Begin reading one snapshot or, with `lock`, writing after the others who hold that name."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql("BEGIN" if lock is None else "BEGIN IMMEDIATE")
    elif lock is None:
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")
    else:
        connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{_WAIT}s'")
        connection.execute(select(func.pg_advisory_xact_lock(zlib.crc32(lock.encode()))))


def use_write_ahead_log(connection: Connection) -> None:
    """SQLite does not wait for a lock on this, so two programs that start together take turns."""
    for _ in range(20):
        with suppress(OperationalError):
            connection.exec_driver_sql("PRAGMA journal_mode = WAL")
            return
        time.sleep(0.1)
    connection.exec_driver_sql("PRAGMA journal_mode = WAL")


def _configure_sqlite(connection: sqlite3.Connection, _record: object) -> None:
    # The sqlite3 module would otherwise begin transactions late and leave migrations outside them.
    connection.isolation_level = None
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")
