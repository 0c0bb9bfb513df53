import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import settings

from tests.support.postgresql import find_programs, running_server

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def require():
    """require(present, reason): skip a test whose outside part is missing, or fail it in CI."""

    def check(present, reason):
        if not present:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)

    return check


@pytest.fixture(scope="session")
def shared(require):
    """The reference material that lies beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    require(folder.is_dir(), "the reference folder ../shared is absent")
    return folder


@pytest.fixture
def run(capsys):
    """run("reduce", path, "--json"): the command line's exit code, stdout and stderr."""
    from teplomer.cli import main

    def call(*arguments):
        code = main([str(argument) for argument in arguments])
        printed = capsys.readouterr()
        return SimpleNamespace(code=code, out=printed.out, err=printed.err)

    return call


@pytest.fixture(autouse=True)
def english_system(monkeypatch):
    monkeypatch.setenv("LANGUAGE", "en")


@pytest.fixture(scope="session")
def postgresql(require):
    programs = find_programs()
    require(programs, "PostgreSQL's server is not installed")
    with running_server(programs) as server:
        yield server


@pytest.fixture(params=["sqlite", "postgresql"])
def empty_store(request, tmp_path):
    """The location of a store with nothing in it, once for each kind of database."""
    if request.param == "sqlite":
        return str(tmp_path / "общая база 100% #1.sqlite")
    return request.getfixturevalue("postgresql").new_database()
