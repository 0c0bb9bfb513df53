"""One logger a test. The system frees the locks when the process ends, however it ends."""

import tempfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from description import InputError

# A logger waits far longer than a look takes, so looking never turns one away.
_START_WAIT, _LOOK_WAIT, _POLL = 0.5, 0.02, 0.004  # seconds


def lock_files(description: Path, store: Path | str, key: str) -> list[Path]:
    """One for the description, and one for the test in its store: a file, or a server's name."""
    description = description.resolve()
    if isinstance(store, Path):
        store = store.resolve()
        second = store.with_name(f".{store.name}.{zlib.crc32(key.encode()):08x}.lock")
    else:
        digest = zlib.crc32(f"{store} {key}".encode())
        second = Path(tempfile.gettempdir(), f"teplomer-{digest:08x}.lock")
    return [description.with_name(f".{description.name}.lock"), second]


@contextmanager
def sole_logger(files: Sequence[Path]) -> Iterator[None]:
    with ExitStack() as stack:
        for file in (file for file in files if file.parent.is_dir()):
            try:
                stack.enter_context(FileLock(file).acquire(_START_WAIT, _POLL))
            except Timeout:
                raise InputError(
                    "a logger is already running for this test. Stop it first, or see its "
                    "readings with `teplomer check`."
                ) from None
            except OSError:  # a full disk or a read-only folder is no reason not to log
                continue
        yield


def is_logging(files: Sequence[Path]) -> bool:
    for file in filter(Path.exists, files):
        with suppress(OSError):
            try:
                with FileLock(file).acquire(_LOOK_WAIT, _POLL):
                    pass
            except Timeout:
                return True
    return False
