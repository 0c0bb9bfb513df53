"""The early answer takes a second a zone, so a process of its own works it out."""

import os
import pickle
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from threading import Lock, Thread

from db.errors import StoreError
from envelope.messages import InputError, Message
from reduction.results import Reduction
from teplomer.api.opened import OpenedTest
from teplomer.api.reducing import reduce_readings

_REST = 20  # times as long as the work took, before the logger's new scans cause it again
_NICENESS = 10


@dataclass(frozen=True)
class Answer:
    """`answer` is a result with its early answer, or the reason that there is none."""

    basis: object
    newest: object
    fresh_until: float
    answer: Reduction | Message


class EarlyAnswers:
    """One process at a time. Until it ends, the answer from slightly older readings serves."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._answers: dict[Path, Answer] = {}
        self._process: subprocess.Popen[bytes] | None = None

    def of(self, test: OpenedTest, basis: object, newest: object) -> Reduction | Message | None:
        """None while the first answer for this description and these sources is awaited."""
        with self._lock:
            last = self._answers.get(test.path)
            if last and last.basis != basis:
                last = None
            due = not last or (last.newest != newest and time.monotonic() > last.fresh_until)
            if due and not self._process:
                # -P keeps the current folder's files from being imported.
                command = [sys.executable, "-P", "-m", __name__]
                self._process = subprocess.Popen(
                    command, stdin=subprocess.PIPE, stdout=subprocess.PIPE
                )
                job = self._process, test, basis, newest
                Thread(target=self._await, args=job, daemon=True).start()
            return last.answer if last else None

    def close(self) -> None:
        if process := self._process:
            process.kill()

    def _await(
        self, process: subprocess.Popen[bytes], test: OpenedTest, basis: object, newest: object
    ) -> None:
        began = time.monotonic()
        answer = Message("The early answer could not be worked out; see the station's console.")
        try:
            printed, _ = process.communicate(pickle.dumps(test))
            answer = answer if process.returncode else pickle.loads(printed)
        finally:
            now = time.monotonic()
            with self._lock:
                self._answers[test.path] = Answer(
                    basis, newest, now + _REST * (now - began), answer
                )
                self._process = None


def _answer(test: OpenedTest) -> Reduction | Message:
    try:
        return reduce_readings(test, test.readings(), early=True)
    except InputError as error:
        return error.message
    except StoreError as error:
        return Message(error.template, **error.values)


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    try:
        pickle.dump(_answer(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
    except KeyboardInterrupt:  # Ctrl+C at the station's console reaches this process too
        sys.exit(1)
