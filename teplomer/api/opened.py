"""A test's description with its store, as every function on a test begins."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from db.store import Store
from description.loading import parse, read_text, side_files
from description.test import Description
from envelope.messages import Finding, InputError, Message
from reduction.raw import check_conversion, check_units, in_units, raw_record
from reduction.record import Record
from teplomer.api import FilePath
from teplomer.api.databases import choose_key, is_store, locate, open_database
from teplomer.api.moments import Moment, cut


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
    key: str
    files: dict[str, str]
    findings: tuple[Finding, ...] = ()

    @property
    def location(self) -> Path | str:
        return locate(self.db or self._beside)

    @property
    def has_store(self) -> bool:
        """A file that is not there yet should not be made just by looking."""
        location = self.location
        return not isinstance(location, Path) or location.exists()

    @property
    def _beside(self) -> Path:
        return self.path.with_suffix(".sqlite")

    @contextmanager
    def store(self, *, create: bool = False) -> Iterator[Store]:
        with open_database(self.db or self._beside, create=create) as database:
            own = Path(database.name).resolve() == self._beside.resolve()
            yield Store(database, self.key, own=own)

    def no_readings(self, store: Store) -> InputError:
        return InputError(
            "{store}: no readings are stored yet for the test '{key}'. Run `teplomer log` or "
            "`teplomer import` first.",
            store=store.database.name,
            key=store.key,
        )

    def readings(self, start: Moment = None, end: Moment = None) -> Readings:
        """What is stored, between two inclusive moments."""
        with self.store() as store, store.reading() as reader:
            stored = [scans for _, scans in reader.scans()]
        if not stored:
            raise self.no_readings(store)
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
        return Readings(raw, record, (*self.findings, *findings))


def open_test(path: FilePath, db: FilePath | None = None) -> OpenedTest:
    """`path` is a description, or a store that holds one test, or the key of a test in `db`."""
    if is_store(path):
        return open_saved_test(path, None)
    if db is not None and not Path(path).is_file() and Path(path).suffix.lower() != ".toml":
        return open_saved_test(db, str(path))
    text, files = read_text(path), dict[str, str]()
    with side_files(files):
        description = parse(Description, text, str(path))
    key = description.test.id or description.test.name
    return OpenedTest(Path(path), text, description, db, key, files)


def open_saved_test(db: FilePath, key: str | None) -> OpenedTest:
    """A test from its store alone, by the description that was last in force."""
    with open_database(db) as database:
        key = choose_key(database, key)
        with Store(database, key).reading() as reader:
            saved = reader.description()
    if saved is None:
        raise InputError(
            "{store} has no description of '{key}'. Give its TOML file.",
            store=database.name,
            key=key,
        )
    with side_files(saved.files):
        description = parse(Description, saved.text, key)
    # Files written for the test, such as its protocol, are named after this path.
    path = Path(re.sub(r"[^\w ,-]", "_", key) + ".toml")
    findings = tuple(_check_edited_since(Path(database.name), saved.text))
    return OpenedTest(path, saved.text, description, db, key, saved.files, findings)


def _check_edited_since(store: Path, saved: str) -> Iterator[Finding]:
    beside = store.with_suffix(".toml")
    if beside.is_file() and read_text(beside) != saved:
        message = Message(
            "The description saved in the store is used. It differs from {name}, which may hold "
            "later corrections.",
            name=beside.name,
        )
        remedy = Message("To use them, give that file in place of the store.")
        yield Finding("description-differs", "warning", "", message, remedy)
