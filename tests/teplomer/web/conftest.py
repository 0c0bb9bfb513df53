from contextlib import ExitStack

import pytest
from fastapi.testclient import TestClient

import teplomer
from teplomer.web.app import make_app
from teplomer.web.folder import Folder
from teplomer.web.listening import Access
from tests.support.station import two_spells
from tests.support.walls import ONE_ZONE


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "lab").mkdir()
    return tmp_path / "lab"


@pytest.fixture
def wall(folder, tmp_path):
    """A description with comments, and the readings of `two_spells`."""
    path, file = folder / "wall.toml", tmp_path / "spells.csv"
    path.write_text("# Квартира 12" + ONE_ZONE.replace("= 8", "= 8  # by tape"), encoding="utf-8")
    file.write_bytes(two_spells())
    teplomer.import_files(path, file)
    return path


@pytest.fixture
def connect(folder):
    """connect(path, access): a client that calls the application directly, with no socket."""
    with ExitStack() as stack:

        def make(path=folder, access=None, address="http://127.0.0.1:8254"):
            app = make_app(Folder.of(path), access or Access(), None)
            return stack.enter_context(TestClient(app, address, headers={"Origin": address}))

        yield make


@pytest.fixture
def client(connect):
    return connect()
