"""Writing a file for the user."""

from contextlib import suppress
from pathlib import Path

from envelope.messages import InputError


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
