"""Saving changes to a test's description. One that would not load is never written."""

import codecs
import os
from collections.abc import Callable
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from threading import Lock
from typing import Unpack

from daq.files.hints import Hints
from db.errors import StoreError
from description.editing import Changes, with_changes, with_entry, without_entry
from description.loading import parse, read_text
from description.test import Description
from envelope.messages import InputError
from reports.output import write_file
from teplomer.api.importing import import_files
from teplomer.api.opened import OpenedTest
from teplomer.api.reducing import reduce_readings
from teplomer.api.starting import check_absent

_SAVING = Lock()


def create_test(path: Path, tables: Changes, *files: Path, **hints: Unpack[Hints]) -> None:
    """A new description with the readings of `files`, or else nothing."""
    text = with_changes("", tables)
    parse(Description, text, str(path))
    with _SAVING:
        check_absent(path)
        write_file(path, text.encode())
    try:
        if files:
            import_files(path, *files, **hints)
    except (InputError, StoreError):
        path.unlink()
        raise


def change_description(test: OpenedTest, changes: Changes) -> None:
    if test.db and changes.get("test", {}).get("name", test.key) != test.key:
        # A shared store knows the test by its name, unless it has an id.
        changes = {**changes, "test": {**changes["test"], "id": test.key}}
    _save(test, with_changes(test.text, changes))


def add_period(test: OpenedTest, start: datetime, end: datetime) -> None:
    entry = {"start": start, "end": end}
    _save(test, with_entry(test.text, "periods", entry), _still_gives_a_result)


def add_exclusion(
    test: OpenedTest, start: datetime, end: datetime, reason: str, channels: list[str]
) -> None:
    """No channels means all of them."""
    entry = {"start": start, "end": end, "channels": channels or None, "reason": reason}
    _save(test, with_entry(test.text, "exclusions", entry), _still_gives_a_result)


def remove_entry(test: OpenedTest, key: str, index: int) -> None:
    """`key` is "periods" or "exclusions"."""
    _save(test, without_entry(test.text, key, index))


def _still_gives_a_result(before: OpenedTest, after: OpenedTest) -> None:
    readings = before.readings()
    if before.description.elements:
        reduce_readings(after, readings)


def _save(
    test: OpenedTest, text: str, check: Callable[[OpenedTest, OpenedTest], None] | None = None
) -> None:
    changed = replace(test, text=text, description=parse(Description, text, str(test.path)))
    if check:
        check(test, changed)
    path = test.path.resolve()
    with _SAVING:
        if read_text(path) != test.text:
            raise changed_meanwhile()
        if not os.access(path, os.W_OK):
            raise InputError("{path} is read-only, so nothing is saved.", path=test.path)
        old = path.read_bytes()
        text = text.replace("\n", "\r\n") if b"\r\n" in old else text
        write_file(path, text.encode("utf-8-sig" if old.startswith(codecs.BOM_UTF8) else "utf-8"))


def changed_meanwhile() -> InputError:
    return InputError(
        "The description was changed elsewhere meanwhile, so nothing is saved. Reload the page to "
        "see it, or try again to save over it."
    )
