"""A path to its sheets. The content tells the format, not the name."""

import hashlib
from dataclasses import dataclass
from pathlib import Path

from daq.files import limits
from daq.files.decoding import decode
from daq.files.delimited import text_sheet
from daq.files.hints import Hints
from daq.files.notes import Note
from daq.files.sheet import Sheet
from daq.files.workbook import SIGNATURES, workbook_sheets
from description import InputError


@dataclass(frozen=True)
class OpenedFile:
    sheets: list[Sheet]
    sha256: str


def open_file(path: Path, hints: Hints, notes: list[Note]) -> OpenedFile:
    content = _content(path)
    if content.startswith(SIGNATURES):
        sheets = workbook_sheets(content, hints.get("sheet"))
    else:
        sheets = [text_sheet(decode(content, hints.get("encoding"), notes))]
    if not (sheets := [sheet for sheet in sheets if any(map(str.strip, sheet.rows))]):
        raise InputError("the file is empty. Export the readings again.")
    return OpenedFile(sheets, hashlib.sha256(content).hexdigest())


def several_sheets(sheets: list[Sheet]) -> InputError:
    return InputError(
        "several sheets hold a table: {names}. Choose one with --sheet.",
        names=[sheet.name for sheet in sheets],
    )


def _content(path: Path) -> bytes:
    try:
        limits.check_size(path.stat().st_size, limits.MAX_BYTES)
        with path.open("rb") as file:
            # A pipe or a device does not tell its size.
            content = file.read() if path.is_file() else file.read(limits.MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError("no such file. Check the name and folder.") from None
    except OSError as error:
        raise InputError(
            "cannot be read ({reason}). Check that it is a file, and close it if it is open.",
            reason=error.strerror,
        ) from None
    limits.check_size(len(content), limits.MAX_BYTES)
    return content
