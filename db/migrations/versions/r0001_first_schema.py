"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "tests",
        _id(),
        sa.Column("key", sa.Text, nullable=False),
        sa.Column("uid", sa.Text, nullable=False),
        sa.UniqueConstraint("key", name="one_test_a_key"),
    )
    op.create_table(
        "descriptions",
        _id(),
        _reference("test"),
        _moment("time"),
        sa.Column("text", sa.Text, nullable=False),
        sa.Column("files", sa.JSON, nullable=False),
    )
    op.create_table(
        "sources",
        _id(),
        _reference("test"),
        sa.Column("uid", sa.Text, nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("sha256", sa.Text),
        _moment("time"),
        sa.Column("withdrawn", sa.BigInteger),
    )
    op.create_table(
        "channel_lists",
        _id(),
        _reference("source"),
        sa.Column("channels", sa.JSON, nullable=False),
    )
    op.create_table(
        "scans",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer, "sqlite"), primary_key=True),
        _reference("test"),
        _reference("channel_list"),
        _moment("slot"),
        _moment("time"),
        sa.Column("readings", sa.LargeBinary, nullable=False),
        sa.Column("statuses", sa.LargeBinary),
        sa.UniqueConstraint("test_id", "slot", "channel_list_id", name="one_scan_a_slot"),
    )
    op.create_table(
        "events",
        _id(),
        _reference("test"),
        _moment("time"),
        sa.Column("code", sa.Text, nullable=False),
        sa.Column("details", sa.JSON, nullable=False),
    )


def _id() -> sa.Column[int]:
    return sa.Column("id", sa.Integer, primary_key=True)


def _reference(row: str) -> sa.Column[int]:
    return sa.Column(f"{row}_id", sa.Integer, sa.ForeignKey(f"{row}s.id"), nullable=False)


def _moment(name: str) -> sa.Column[int]:
    return sa.Column(name, sa.BigInteger, nullable=False)
