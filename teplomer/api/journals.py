"""`teplomer.journal`."""

from datetime import datetime, timedelta
from pathlib import Path

from description.moments import to_datetime
from envelope.messages import InputError
from reports.journal import blank_journal
from reports.language import Translator
from reports.output import check_ending, write_file
from teplomer.api import FilePath
from teplomer.api.moments import Moment
from teplomer.api.opened import open_test
from teplomer.api.starting import check_absent

_MOST_ROWS = 5000


def journal(
    path: FilePath, out: FilePath, *, start: Moment = None, days: int = 16, lang: str | None = None
) -> Path:
    """Write a blank workbook with a row for each time of reading, from `start` or from today.

    An existing file is never replaced: it may hold readings.
    """
    description, target = open_test(path).description, Path(out)
    check_ending(target, ".xlsx")
    check_absent(target)
    zone, step = description.test.zone, timedelta(seconds=description.test.interval_seconds)
    if not 1 <= (count := days * (timedelta(days=1) // step)) <= _MOST_ROWS:
        raise InputError(
            "the journal would have {count} rows; it can have 1 to {limit}. Change --days, or "
            "the test's interval.",
            count=count,
            limit=_MOST_ROWS,
        )
    begun = to_datetime(start or datetime.now(zone).date(), zone).astimezone(zone)
    midnight = begun.replace(hour=0, minute=0, second=0, microsecond=0)
    first = midnight - (midnight - begun) // step * step
    times = [first + index * step for index in range(count)]
    # The hour that spring skips has no row.
    times = [time for time in times if datetime.fromtimestamp(time.timestamp(), zone) == time]
    write_file(target, blank_journal(description, times, Translator(lang)))
    return target
