"""The folder that the station serves: its tests, and the loggers' files dropped into it."""

import filecmp
import re
import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path, PureWindowsPath
from typing import BinaryIO, Self
from uuid import uuid4

from description.loading import read_text
from envelope.messages import InputError
from teplomer.api import FilePath
from teplomer.api.opened import OpenedTest, open_test

UPLOADS = "logger-files"

_LONGEST_NAME = 80
_DEVICES = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)  # of Windows


@dataclass(frozen=True)
class Folder:
    """With `only`, the station shows that description alone and makes no other."""

    path: Path
    only: Path | None = None
    db: FilePath | None = None

    @classmethod
    def of(cls, path: Path, db: FilePath | None = None) -> Self:
        if path.is_dir():
            if db:
                raise InputError("--db goes with one test. Give its description, not a folder.")
            return cls(path.resolve())
        if path.suffix.lower() != ".toml":
            raise InputError(
                "{path}: give a test's .toml file, or a folder that exists.", path=path
            )
        open_test(path, db)
        folder = path.parent.resolve()
        return cls(folder, folder / path.name, db)

    def tests(self) -> dict[str, Path]:
        """By the name that each has in an address."""
        if self.only:
            return {self.only.stem: self.only}
        files = (path for path in sorted(self.path.iterdir()) if path.suffix.lower() == ".toml")
        return {path.stem: path for path in files if self.holds(path) and _is_a_test(path)}

    def open(self, path: Path) -> OpenedTest:
        return open_test(path, self.db)

    def holds(self, path: Path) -> bool:
        """False for a link or a `..` that leads out of the folder."""
        return path.resolve().is_relative_to(self.path)

    def new_test(self, name: str) -> Path:
        """A path whose name no description or store has."""
        taken = {path.stem.casefold() for path in self.path.iterdir()}
        stems = _numbered(_harmless(re.sub(r"[\W_]+", "-", name.lower()), "test"))
        return self.path / f"{next(stem for stem in stems if stem.casefold() not in taken)}.toml"

    def keep(self, name: str, content: BinaryIO) -> str:
        """Save a dropped file, never over another one. Gives the name that it is kept under."""
        folder = self.path / UPLOADS
        wanted = Path(_harmless(PureWindowsPath(name).name, "file"))
        draft = folder / f".{uuid4().hex}.part"
        try:
            folder.mkdir(exist_ok=True)
            with draft.open("wb") as file:
                shutil.copyfileobj(content, file)
            places = (folder / f"{stem}{wanted.suffix}" for stem in _numbered(wanted.stem))
            place = next(p for p in places if not p.exists() or filecmp.cmp(p, draft, False))
            return draft.replace(place).name
        except OSError as error:
            with suppress(OSError):
                draft.unlink()
            raise InputError(
                "{name} cannot be saved in {folder} ({reason}).",
                name=wanted.name,
                folder=folder,
                reason=error.strerror,
            ) from None

    def kept(self, name: str) -> Path:
        path = self.path / UPLOADS / name
        if name != _harmless(name, "file") or not (path.is_file() and self.holds(path)):
            raise InputError("The station has no file '{name}'. Drop it again.", name=name)
        return path


def _is_a_test(path: Path) -> bool:
    """By its text, so that a description with a mistake is still listed."""
    try:
        text = read_text(path)
    except InputError:
        return False
    return bool(re.search(r"^\s*(\[\s*test\s*\]|test\s*[=.])", text, re.MULTILINE))


def _harmless(name: str, otherwise: str) -> str:
    """A file name that every system takes. A numbered copy of it is one too."""
    plain = re.sub(r"[^\w .,()+№-]", "_", name).strip(" .-")
    if len(plain) > _LONGEST_NAME + 10:
        plain = (plain[: _LONGEST_NAME - 10] + plain[-10:]).strip(" .-")
    return f"_{plain}" if _DEVICES.match(plain) else plain or otherwise


def _numbered(stem: str) -> Iterator[str]:
    short = stem[: _LONGEST_NAME - 10]
    return (f"{short}-{number}" if number > 1 else stem for number in count(1))
