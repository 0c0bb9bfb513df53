"""Writing a file for the user."""

from contextlib import suppress
from os import PathLike
from pathlib import Path

from envelope.messages import InputError


def check_ending(path: str | PathLike[str], *endings: str) -> str:
    """The file's ending. Also keeps a slip of the hand from replacing a store or a description."""
    if (ending := Path(path).suffix.lower()) not in endings:
        raise InputError(
            "{path}: unknown format. End the name with one of: {endings}.",
            path=path,
            endings=endings,
        )
    return ending


def write_file(path: Path, content: bytes) -> None:
    """Whole or not at all: a failure leaves the older file as it was."""
    draft = path.with_name(f".{path.name}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        with suppress(OSError):
            draft.unlink()
        raise InputError(
            "{path}: cannot be written ({reason}). Close it if it is open, or choose another "
            "place.",
            path=path,
            reason=error.strerror,
        ) from None
