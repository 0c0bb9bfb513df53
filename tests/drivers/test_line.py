import os
import time
from contextlib import closing

import pytest

from drivers import line as lines
from drivers.emulation.servers import on_loopback, on_pty
from drivers.line import Device, Line
from drivers.links import open_link
from drivers.port import Port
from drivers.reading import DriverError
from tests.support.instruments import needs_pty


def ask(line, timeout=5):
    return Device(line, 1, timeout).ask(b"ping", lambda got: got if got.endswith(b"!") else None)


def failure(line, timeout=5):
    with pytest.raises(DriverError) as caught:
        ask(line, timeout)
    return caught.value.code


@needs_pty
def test_a_port_is_absent_then_unplugged_then_back(tmp_path):
    with closing(Line(Port(str(tmp_path / "tty")))) as line:
        for _ in range(2):
            assert failure(line) == "port-absent"
            with on_pty(lambda _: b"pong!", tmp_path / "tty"):
                assert ask(line) == b"pong!"


@needs_pty
def test_a_port_that_another_program_has_is_busy(tmp_path):
    port = Port(str(tmp_path / "tty"))
    with on_pty(lambda _: b"pong!", tmp_path / "tty"), closing(open_link(port, 1)):
        assert failure(Line(port)) == "port-busy"


@needs_pty
def test_a_mute_adapter_is_reopened(tmp_path, monkeypatch):
    opened = []
    monkeypatch.setattr(lines, "open_link", lambda *given: opened.append(1) or open_link(*given))
    with (
        on_pty(lambda _: b"", tmp_path / "tty"),
        closing(Line(Port(str(tmp_path / "tty")))) as line,
    ):
        assert {failure(line, 0.01) for _ in range(4)} == {"silence"}
    assert len(opened) == 2


@needs_pty
def test_a_reply_in_two_pieces_is_put_together():
    ours, theirs = os.openpty()
    pieces = [b"ng!", b"po"]

    def find(received):
        if pieces:
            time.sleep(0.05)
            os.write(ours, pieces.pop())
        return received if received.endswith(b"!") else None

    with closing(Line(Port(os.ttyname(theirs)))) as line:
        line.send(b"ping", 5)
        find(b"")
        assert line.receive(b"ping", find, 5) == b"pong!"
    os.close(ours)
    os.close(theirs)


def test_a_connection_closed_while_idle_costs_no_reading():
    with on_loopback(lambda _: b"one!") as number:
        line = Line(Port(f"tcp://127.0.0.1:{number}"))
        assert ask(line) == b"one!"
    with on_loopback(lambda _: b"two!", number), closing(line):
        assert ask(line) == b"two!"
    assert failure(line) == "unreachable"


def test_a_babbling_line_is_given_up():
    with on_loopback(lambda _: b"?" * 20000) as number:
        assert failure(Line(Port(f"tcp://127.0.0.1:{number}"))) == "garbled"
