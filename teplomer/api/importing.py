"""`teplomer.import_files`, `teplomer.imports` and `teplomer.withdraw`."""

import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, tzinfo
from functools import partial
from pathlib import Path
from typing import Unpack

from daq.files.hints import Hints, pairs
from daq.files.reader import read_table
from daq.importing import Addition, Offer, Stored, addition_of, check_agrees, offer_of
from db.scans import Source
from description.section import suggestion
from envelope.messages import Finding, InputError, Message
from envelope.result import Result
from teplomer.api import FilePath
from teplomer.api.opened import OpenedTest, open_test
from teplomer.api.reading import findings_of

_READING_SHARE = 0.8  # of the progress bar; the rest is storing


@dataclass(frozen=True)
class ImportedChannel:
    """`new`, `stored` and `conflicts` count readings; `faulty` ones are among them."""

    name: str
    column: str
    file_unit: str | None
    unit: str
    new: int
    stored: int
    conflicts: int
    faulty: int


@dataclass(frozen=True)
class ImportedFile:
    name: str
    sha256: str
    start: datetime
    end: datetime
    rows: int
    new_rows: int
    channels: tuple[ImportedChannel, ...]
    skipped_columns: tuple[str, ...]
    findings: tuple[Finding, ...]


@dataclass(frozen=True)
class Import(Result):
    """`channels_without_readings` have none in these files or in the store."""

    dry_run: bool
    files: tuple[ImportedFile, ...]
    channels_without_readings: tuple[str, ...]


@dataclass(frozen=True)
class PastImport:
    number: int
    name: str
    sha256: str | None
    time: datetime
    withdrawn: datetime | None


@dataclass(frozen=True)
class Imports(Result):
    imports: tuple[PastImport, ...]
    findings: tuple[Finding, ...] = ()


def import_files(
    path: FilePath,
    *files: FilePath,
    db: FilePath | None = None,
    dry_run: bool = False,
    channels: Mapping[str, str] | Sequence[str] | None = None,
    progress: Callable[[float], None] | None = None,
    **hints: Unpack[Hints],
) -> Import:
    """Store what is new in loggers' files: all of them, or none.

    A reading that conflicts with a stored one is an `InputError`; `dry_run` only counts them.
    `channels` names the only channels to take, as `NAME` or `NAME=COLUMN` or as a mapping.
    `progress` is called with the fraction done.
    """
    test = open_test(path, db)
    if not files:
        raise InputError("no file is named. Give the files to import after the description.")

    def report(index: int, done: float) -> None:
        if progress:
            progress((index + done) / len(files) * _READING_SHARE)

    zone, chosen = test.description.test.zone, pairs(channels)
    offers = [
        offer_of(read_table(Path(file), hints, zone, partial(report, i)), test.description, chosen)
        for i, file in enumerate(files)
    ]
    stored, additions = _rehearse(test, offers) if dry_run else _store(test, offers)
    if progress:
        progress(1.0)
    have = {name for _, scans in stored for name in scans.units}
    have |= {name for addition in additions for name in addition.tallies}
    missing = tuple(name for name in test.description.channels if name not in have)
    return Import(dry_run, tuple(map(_imported, offers, additions)), missing)


def _additions(offers: list[Offer], stored: Stored) -> list[Addition]:
    """Each file is compared with the store and with the files before it."""
    known, additions = list(stored), []
    for offer in offers:
        additions.append(addition_of(offer, known))
        source = Source(0, "file", _name(offer), offer.table.sha256, 0, None)
        known.append((source, additions[-1].scans))
    return additions


def _store(test: OpenedTest, offers: list[Offer]) -> tuple[Stored, list[Addition]]:
    with test.store(create=True) as store, store.writing() as writer:
        stored = writer.scans()
        additions = _additions(offers, stored)
        writer.save_description(test.text, time.time(), test.files)
        for offer, addition in zip(offers, additions, strict=True):
            check_agrees(offer, addition)
            if len(addition.scans.times):
                source = writer.add_source("file", _name(offer), time.time(), offer.table.sha256)
                writer.add_scans(source, addition.scans)
    return stored, additions


def _rehearse(test: OpenedTest, offers: list[Offer]) -> tuple[Stored, list[Addition]]:
    stored: Stored = ()
    if test.has_store:
        with test.store(create=True) as store, store.reading() as reader:
            stored = reader.scans()
    return stored, _additions(offers, stored)


def _name(offer: Offer) -> str:
    # A name in a foreign encoding holds surrogates, which no database takes.
    return Path(offer.table.source).name.encode(errors="surrogateescape").decode(errors="replace")


def _imported(offer: Offer, addition: Addition) -> ImportedFile:
    table, used = offer.table, {column.number for column in offer.columns.values()}
    channels = []
    for name, column in offer.columns.items():
        tally, units = addition.tallies[name], (column.unit, offer.units[name])
        counts = tally.new, tally.stored, tally.conflicts, int(column.faulty.sum())
        channels.append(ImportedChannel(name, column.name, *units, *counts))
    others = sorted((*table.columns, *table.texts), key=lambda column: column.number)
    return ImportedFile(
        name=_name(offer),
        sha256=table.sha256 or "",
        start=table.local(table.times[0]),
        end=table.local(table.times[-1]),
        rows=addition.rows,
        new_rows=len(addition.scans.times),
        channels=tuple(channels),
        skipped_columns=tuple(column.name for column in others if column.number not in used),
        findings=findings_of(addition.notes),
    )


def imports(path: FilePath, *, db: FilePath | None = None) -> Imports:
    """The files that were imported into a test, the oldest first."""
    test = open_test(path, db)
    if not test.has_store:
        return Imports(())
    with test.store() as store, store.reading() as reader:
        return Imports(_past(reader.sources(), test.description.test.zone))


def withdraw(path: FilePath, which: FilePath | int, *, db: FilePath | None = None) -> Imports:
    """Take an import, given by its file's name or its number, out of every result.

    Its rows stay in the store, and the file can be imported again.
    """
    test = open_test(path, db)
    with test.store() as store, store.writing() as writer:
        sources = [source for source in writer.sources() if source.kind == "file"]
        source = _in_force(sources, str(which))
        writer.withdraw(source.id, time.time())
        past = _past(writer.sources(), test.description.test.zone)
    done = Message("The import of '{name}' is withdrawn.", name=source.name)
    findings = [Finding("import-withdrawn", "info", "", done)]
    if later := [s.name for s in sources if s.id > source.id and s.withdrawn is None]:
        message = Message(
            "Later imports stored only what was new then: {names}. If they cover the same "
            "channels and time, import them again.",
            names=later,
        )
        findings.append(Finding("import-later", "warning", "", message))
    return Imports(past, tuple(findings))


def _in_force(sources: list[Source], which: str) -> Source:
    active = {n: source for n, source in enumerate(sources, 1) if source.withdrawn is None}
    name = Path(which).name.casefold()
    found = [n for n, s in active.items() if str(n) == which or s.name.casefold() == name]
    if len(found) > 1:
        raise InputError(
            "several imports are named '{name}'. Give one's number: {numbers}. --list shows them.",
            name=which,
            numbers=found,
        )
    if not found:
        hint = suggestion(which, [source.name for source in active.values()])
        raise InputError("there is no import '{name}' to withdraw. {hint}", name=which, hint=hint)
    return active[found[0]]


def _past(sources: list[Source], zone: tzinfo) -> tuple[PastImport, ...]:
    def local(moment: float) -> datetime:
        return datetime.fromtimestamp(round(moment), zone)

    return tuple(
        PastImport(n, s.name, s.sha256, local(s.time), local(s.withdrawn) if s.withdrawn else None)
        for n, s in enumerate((source for source in sources if source.kind == "file"), 1)
    )
