"""The tests that a database holds."""

from dataclasses import dataclass

from sqlalchemy import func, select

from db import schema
from db.database import Database


@dataclass(frozen=True)
class Holding:
    """`first` and `last` are UTC seconds. Withdrawn scans are not counted."""

    key: str
    scans: int
    first: float | None
    last: float | None


def holdings(database: Database) -> list[Holding]:
    scan, lists = schema.scans.c, schema.channel_lists
    in_force = select(lists.c.id).join(schema.sources).where(schema.sources.c.withdrawn.is_(None))
    query = (
        select(schema.tests.c.key, func.count(scan.id), func.min(scan.slot), func.max(scan.slot))
        .select_from(schema.tests)
        .outerjoin(
            schema.scans, (scan.test_id == schema.tests.c.id) & scan.channel_list_id.in_(in_force)
        )
        .group_by(schema.tests.c.key)
    )
    with database.transaction() as connection:
        found = [
            Holding(key, count, *((first / 1e6, last / 1e6) if count else (None, None)))
            for key, count, first, last in connection.execute(query)
        ]
    return sorted(found, key=lambda holding: holding.key)


def keys(database: Database) -> list[str]:
    with database.transaction() as connection:
        return sorted(connection.scalars(select(schema.tests.c.key)))
