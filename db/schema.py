"""The tables as the newest migration leaves them. Times are microseconds since 1970, UTC."""

from sqlalchemy import (
    JSON,
    BigInteger,
    Column,
    ForeignKey,
    Integer,
    LargeBinary,
    MetaData,
    Table,
    Text,
    UniqueConstraint,
)

REVISION = "0001"

metadata = MetaData()

tests = Table(
    "tests",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("key", Text, nullable=False),
    # A uid follows its row into every store that it is copied to.
    Column("uid", Text, nullable=False),
    UniqueConstraint("key", name="one_test_a_key"),
)

descriptions = Table(
    "descriptions",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("test_id", Integer, ForeignKey("tests.id"), nullable=False),
    Column("time", BigInteger, nullable=False),
    Column("text", Text, nullable=False),
    Column("files", JSON, nullable=False),
)

sources = Table(
    "sources",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("test_id", Integer, ForeignKey("tests.id"), nullable=False),
    Column("uid", Text, nullable=False),
    Column("kind", Text, nullable=False),
    Column("name", Text, nullable=False),
    Column("sha256", Text),
    Column("time", BigInteger, nullable=False),
    Column("withdrawn", BigInteger),
)

channel_lists = Table(
    "channel_lists",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("source_id", Integer, ForeignKey("sources.id"), nullable=False),
    Column("channels", JSON, nullable=False),
)

scans = Table(
    "scans",
    metadata,
    # The id is the order of writing, which survives a step of the clock.
    Column("id", BigInteger().with_variant(Integer, "sqlite"), primary_key=True),
    Column("test_id", Integer, ForeignKey("tests.id"), nullable=False),
    Column("channel_list_id", Integer, ForeignKey("channel_lists.id"), nullable=False),
    Column("slot", BigInteger, nullable=False),
    Column("time", BigInteger, nullable=False),
    Column("readings", LargeBinary, nullable=False),
    Column("statuses", LargeBinary),
    # The slot comes before the list so that a scan dirties one index page, sparing SD cards.
    UniqueConstraint("test_id", "slot", "channel_list_id", name="one_scan_a_slot"),
)

events = Table(
    "events",
    metadata,
    Column("id", Integer, primary_key=True),
    Column("test_id", Integer, ForeignKey("tests.id"), nullable=False),
    Column("time", BigInteger, nullable=False),
    Column("code", Text, nullable=False),
    Column("details", JSON, nullable=False),
)
