"""Where a store is: a file's path or a database URL. No message ever holds a password."""

import re
from pathlib import Path

from sqlalchemy import URL, make_url
from sqlalchemy.exc import ArgumentError

from db.errors import BadStoreError


def to_url(location: str | Path) -> URL:
    text = str(location)
    if not re.match(r"[\w+]{2,}:", text) and not re.search(r":[^\\/]+@", text):
        return URL.create("sqlite", database=text)
    try:
        url = make_url(text)
    except (ArgumentError, ValueError):
        url = None
    if url is not None and url.drivername in ("sqlite", "sqlite+pysqlite") and url.database:
        return url
    # A bare @ in a password would put the rest of it into the host's name, which is printed.
    if url is not None and url.drivername.startswith("postgres") and text.count("@") < 2:
        return url.set(drivername="postgresql+psycopg")
    raise BadStoreError(
        "the store is named neither by a file's path nor by a URL like "
        "postgresql://user:password@host/database. Write an @ in a password as %40."
    )


def printable(url: URL) -> str:
    if url.get_backend_name() == "sqlite":
        return str(url.database)
    return str(URL.create("postgresql", url.username, None, url.host, url.port, url.database))
