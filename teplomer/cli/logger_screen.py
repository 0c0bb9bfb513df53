"""How `log` shows its work: a live table on a terminal, and plain lines elsewhere."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from typing import Any

from rich.console import Console, Group
from rich.live import Live

from daq.logger import LoggedScan
from daq.schedule import local_time
from reduction.site.results import LoggerEvent, LoggerStatus
from reports.language import Translator
from reports.site import event_line, live_blocks, to_the_second
from reports.terminal import renderable
from reports.text import printable
from teplomer.cli.output import warn


@contextmanager
def logger_screen(t: Translator) -> Iterator[dict[str, Any]]:
    """Gives the callbacks for `teplomer.log`."""
    console = Console(stderr=True, highlight=False)
    if not console.is_interactive:
        lines = _Lines(t)
        yield {"on_scan": lines.scan, "on_event": lines.event, "on_status": lines.status}
        return
    latest: list[LoggerStatus] = []

    def keep(status: LoggerStatus) -> None:
        latest[:] = [status]

    def draw() -> Group:
        now = datetime.now(UTC)
        blocks = (
            block for status in latest for block in live_blocks(status, now, console.height, t)
        )
        return Group(*filter(None, map(renderable, blocks)))

    # Only rich's own thread draws, so a console frozen by a selection does not hold up a scan.
    with Live(console=console, get_renderable=draw, refresh_per_second=1):
        yield {"on_status": keep}


class _Lines:
    def __init__(self, t: Translator) -> None:
        self._t = t
        self._status: LoggerStatus | None = None

    def status(self, status: LoggerStatus) -> None:
        if self._status is None:
            _say(self._t("Next scan: {time}", time=to_the_second(status.next_slot, self._t)))
        self._status = status

    def event(self, event: LoggerEvent) -> None:
        _say(event_line(event, self._t))

    def scan(self, scan: LoggedScan) -> None:
        assert self._status
        t, next_slot = self._t, self._status.next_slot
        line = t(
            "{time}  good readings: {good} of {all}; next scan: {next}",
            time=to_the_second(local_time(scan.time, next_slot.tzinfo or UTC), t),
            good=sum(not reading.status for reading in scan.readings.values()),
            all=len(scan.readings),
            next=f"{next_slot:%H:%M:%S}",
        )
        _say(line if scan.stored else t("{line} (held in memory)", line=line))


def _say(text: str) -> None:
    # The output may be a file on the disk that has just filled up.
    with suppress(OSError):
        warn(printable(text))
