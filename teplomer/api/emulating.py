"""`teplomer.emulate`."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

import tomlkit

from daq.clock import Clock, SystemClock
from daq.emulation import can_stand_in, emulated
from description.place import within
from envelope.result import Result
from reports.output import write_file
from teplomer.api import FilePath
from teplomer.api.opened import OpenedTest, open_test
from teplomer.demo.signals import plain_wall, signal_of


@dataclass(frozen=True)
class Emulation(Result):
    """`path` is the description to check and log, and `ports` has each instrument's."""

    path: Path
    ports: dict[str, str]


@contextmanager
def emulate(path: FilePath, *, clock: Clock | None = None) -> Iterator[Emulation]:
    """Stand in for a test's instruments, within a `with` block, with the readings of a plain wall.

    A description that names real ports is copied to TEST.emulated.toml with loopback ones. The
    copy is another test, so emulated readings never get among real ones.
    """
    test = open_test(path)
    description = test.description
    signal = signal_of(description, plain_wall(description, clock or SystemClock()))
    with ExitStack() as stack:
        with within(test.path):
            in_place = can_stand_in(description)
            ports = stack.enter_context(emulated(description, signal, in_place=in_place))
        yield Emulation(test.path if in_place else _write_copy(test, ports), ports)


def _write_copy(test: OpenedTest, ports: dict[str, str]) -> Path:
    document = tomlkit.parse(test.text)
    for name, port in ports.items():
        document["instruments"][name]["port"] = port
    for key in ("name", "id"):
        if key in document["test"]:
            document["test"][key] = f"{document['test'][key]} (emulated)"
    copy = test.path.with_suffix(".emulated.toml")
    write_file(copy, tomlkit.dumps(document).encode())
    return copy
