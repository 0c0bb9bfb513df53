"""The logger's commits. Each can be tried again, even if it did reach the store."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from daq.backlog import Row
from daq.dating import landmarks
from db.scans import to_microseconds
from db.store import Event, Store, Writer

_EVENTS_OF_OTHERS = 100  # that may have been written since a commit


@dataclass
class Batch:
    rows: list[Row]
    events: list[Event]
    tried: bool = False


class StoreWriter:
    """Opens the store on demand, and anew after any failure."""

    def __init__(
        self,
        open_store: Callable[[], AbstractContextManager[Store]],
        text: str,
        files: Mapping[str, str],
        now: Callable[[], float],
    ) -> None:
        self._open_store = open_store
        self._text = text
        self._files = files
        self._now = now
        self._stack = ExitStack()
        self._opened: tuple[Store, int] | None = None
        self._file: Path | None = None

    def close(self) -> None:
        self._opened = None
        with suppress(Exception):
            self._stack.close()

    def landmarks(self) -> list[float]:
        with self._writing() as (writer, source):
            return landmarks(partial(writer.last_slot, source))

    def write(self, batch: Batch) -> None:
        again, batch.tried = batch.tried, True
        with self._writing() as (writer, source):
            for row in batch.rows:
                writer.add_scans(source, row.scans(), skip_stored=True)
            recent = writer.events(last=len(batch.events) + _EVENTS_OF_OTHERS) if again else []
            stored = [_identity(event) for event in recent]
            for event in batch.events:
                if _identity(event) not in stored:
                    writer.add_event(event)

    @contextmanager
    def _writing(self) -> Iterator[tuple[Writer, int]]:
        if self._file and not self._file.exists():
            self.close()  # or scans would go on into a deleted file, where nobody finds them
        try:
            store, source = self._opened = self._opened or self._open()
            with store.writing() as writer:
                yield writer, source
        except Exception:
            self.close()
            raise

    def _open(self) -> tuple[Store, int]:
        store = self._stack.enter_context(self._open_store())
        file = Path(store.database.name)
        self._file = file if file.is_file() else None
        with store.writing() as writer:
            writer.save_description(self._text, self._now(), self._files)
            known = [source.id for source in writer.sources() if source.kind == "logger"]
            return store, known[0] if known else writer.add_source("logger", "logger", self._now())


def _identity(event: Event) -> tuple[object, ...]:
    return to_microseconds(event.time), event.code, event.details
