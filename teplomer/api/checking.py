"""`teplomer.check`."""

import time
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor

from daq.diagnosis import examine_line, remedy
from daq.events import status_message
from daq.instruments import open_instruments
from daq.latest import Taken, last_readings
from daq.lock import is_logging
from daq.schedule import is_slow
from description.place import within
from description.test import Description
from drivers.reading import Status
from envelope.messages import Finding, Message
from reduction.site.plausibility import check_values, converted
from reduction.site.results import Check
from teplomer.api import FilePath
from teplomer.api.opened import OpenedTest, open_test
from teplomer.api.watching import channel_states, good_values, locks_of


def check(path: FilePath, *, db: FilePath | None = None, search: bool = False) -> Check:
    """Read each channel once and name the likely causes of what is wrong. Nothing is stored.

    With `search`, a silent instrument is sought at every address. While a logger runs, its
    lines are left alone and its last readings are checked.
    """
    test = open_test(path, db)
    description = test.description
    if is_logging(locks_of(test)):
        readings, findings = _from_the_logger(test)
    else:
        with within(test.path):
            readings, findings = _from_the_instruments(description, search)
    raw = good_values(readings)
    findings += _check_statuses(readings)
    findings += check_values(description, raw, converted(description, raw))
    states = channel_states(description, readings, time.time())
    return Check(
        all(finding.severity == "info" for finding in findings),
        tuple(state for state in states if state.instrument),
        tuple(findings),
    )


def _from_the_instruments(
    description: Description, search: bool
) -> tuple[dict[str, Taken], list[Finding]]:
    now = time.time()
    with open_instruments(description) as instruments:
        lines = dict.fromkeys(one.line for one in instruments)
        groups = [[one for one in instruments if one.line is line] for line in lines]
        with ThreadPoolExecutor(len(groups)) as threads:
            found = list(threads.map(lambda one: examine_line(description, one, search), groups))
    return (
        {n: Taken(now, now, r.value, r.status) for line, _ in found for n, r in line.items()},
        [Finding(r.code, r.severity, "", r.message) for _, remarks in found for r in remarks],
    )


def _from_the_logger(test: OpenedTest) -> tuple[dict[str, Taken], list[Finding]]:
    with test.store(create=True) as store, store.reading() as reader:
        readings = last_readings(reader, test.description)
    message = Message("A logger is running, so these are its last stored readings.")
    findings = [Finding("logger-running", "info", "", message)]
    polled = {n: c for n, c in test.description.channels.items() if c.instrument}
    if names := [n for n, channel in polled.items() if n not in readings and not is_slow(channel)]:
        message = Message("Not read yet: {names}. Check again after the next scan.", names=names)
        findings.append(Finding("not-read", "warning", "", message))
    silent = [name for name, taken in readings.items() if taken.status == Status.NO_REPLY]
    if silent:
        message = Message(
            "The logger has no reading of: {names}. Stop it and check again to learn why.",
            names=silent,
        )
        findings.append(Finding("no-reply", "error", "", message))
    return readings, findings


def _check_statuses(readings: Mapping[str, Taken]) -> Iterator[Finding]:
    for status in Status:
        names = [name for name, taken in readings.items() if taken.status == status]
        if names and status not in (Status.GOOD, Status.NO_REPLY):
            message = Message(
                "{names}: {status}. {remedy}",
                names=names,
                status=status_message(status),
                remedy=remedy(status),
            )
            yield Finding(status.label, "error", "", message)
