import os
import socket
import subprocess
import sys
import time

import httpx
import pytest

from teplomer.api.watching import logger_status


def test_the_demo_is_served_while_a_process_of_its_own_logs(tmp_path):
    command = ["-m", "teplomer", "demo", "--serve", "--kind", "chamber", "--port", "0", "--out"]
    began = time.time()
    with subprocess.Popen([sys.executable, *command, tmp_path], stdout=subprocess.PIPE) as station:
        try:
            address = station.stdout.readline().decode().strip()
            assert address.startswith("http://127.0.0.1:")
            html = httpx.get(f"{address}tests/demo/protocol", timeout=120, trust_env=False).text
            assert "The test is valid" in html
            while not scanned_since(tmp_path / "demo.toml", began):
                assert time.time() < began + 300
                time.sleep(0.5)
        finally:
            station.terminate()
    if os.name == "posix":  # elsewhere, terminating leaves no time to tidy up
        assert station.returncode == 0
        assert not logger_status(tmp_path / "demo.toml").running


def scanned_since(path, moment):
    status = logger_status(path)
    return status.running and any(c.time and c.time.timestamp() > moment for c in status.channels)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["absent.toml"], "no such file"),
        (["absent"], "a folder that exists"),
        ([".", "--db", "other.sqlite"], "one test"),
        ([".", "--token", "1234"], "8 or more"),
    ],
)
def test_bad_input_is_refused_before_listening(run, monkeypatch, folder, arguments, words):
    monkeypatch.chdir(folder)
    done = run("serve", *arguments)
    assert done.code == 2
    assert words in done.err


def test_a_taken_port_is_explained(run, folder):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        done = run("serve", folder, "--port", taken.getsockname()[1])
    assert done.code == 2
    assert "Give another --port" in done.err
