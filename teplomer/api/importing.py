"""`teplomer.import_files`."""

import hashlib
import time
from dataclasses import dataclass
from pathlib import Path

from daq.files.reader import read_table
from daq.importing import only_new, scans_of
from envelope.result import Result
from teplomer.api.opened import FilePath, open_test


@dataclass(frozen=True)
class ImportedFile:
    name: str
    channels: tuple[str, ...]
    rows: int
    new_rows: int


@dataclass(frozen=True)
class Import(Result):
    files: tuple[ImportedFile, ...]


def import_files(path: FilePath, *files: FilePath, db: FilePath | None = None) -> Import:
    """Store loggers' files in a test: all of them, or none."""
    test = open_test(path, db)
    zone = test.description.test.zone
    found = [(f, scans_of(read_table(f, zone), test.description)) for f in map(Path, files)]
    imported = []
    with test.store(create=True) as store, store.writing() as writer:
        writer.save_description(test.text, time.time())
        for file, scans in found:
            new = only_new(scans, [stored for _, stored in writer.scans()])
            if len(new.times):
                digest = hashlib.sha256(file.read_bytes()).hexdigest()
                writer.add_scans(writer.add_source("file", file.name, time.time(), digest), new)
            imported.append(
                ImportedFile(file.name, (*new.units,), len(scans.times), len(new.times))
            )
    return Import(tuple(imported))
