"""A test's description with its store, as every function on a test begins."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from os import PathLike
from pathlib import Path

from db.database import Database
from db.errors import BadStoreError
from db.store import Store
from description.loading import parse, read_text
from description.test import Description
from envelope.messages import Finding, InputError
from reduction.raw import check_conversion, check_units, in_units, raw_record
from reduction.record import Record
from teplomer.api.moments import Moment, cut

FilePath = str | PathLike[str]


@dataclass(frozen=True)
class Readings:
    raw: Record
    record: Record
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class OpenedTest:
    path: Path
    text: str
    description: Description
    db: FilePath | None

    @contextmanager
    def store(self, *, create: bool = False) -> Iterator[Store]:
        beside = self.path.with_suffix(".sqlite")
        location = self.db if isinstance(self.db, str) else Path(self.db or beside)
        settings = self.description.test
        try:
            with closing(Database(location, create=create)) as database:
                own = Path(database.name).resolve() == beside.resolve()
                yield Store(database, settings.id or settings.name, own=own)
        except BadStoreError as error:
            raise InputError(error.template, **error.values) from None

    def readings(self, start: Moment = None, end: Moment = None) -> Readings:
        """What is stored, between two inclusive moments."""
        with self.store() as store, store.reading() as reader:
            stored = [scans for _, scans in reader.scans()]
        if not stored:
            raise InputError(
                "{store}: no readings are stored yet for the test '{key}'. Run `teplomer log` or "
                "`teplomer import` first.",
                store=store.database.name,
                key=store.key,
            )
        raw = raw_record(self.description, stored)
        if raw.is_empty:
            raise InputError(
                "{path}: none of its channels has readings. The store has them for: {names}. "
                "Use those names.",
                path=self.path,
                names=sorted({name for scans in stored for name in scans.units}),
            )
        raw = cut(raw, start, end)
        record = in_units(self.description, raw)
        findings = (*check_units(self.description, stored), *check_conversion(raw, record))
        return Readings(raw, record, findings)


def open_test(path: FilePath, db: FilePath | None = None) -> OpenedTest:
    text = read_text(path)
    return OpenedTest(Path(path), text, parse(Description, text, str(path)), db)
