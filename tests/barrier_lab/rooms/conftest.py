import pytest

from barrier_lab.rooms import database, hub
from tests.barrier_lab.rooms.harness import serving


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv(database.FOLDER, str(tmp_path / "data"))
    monkeypatch.setattr(hub, "_POLL_SECONDS", 0.005)
    return tmp_path / "data"


@pytest.fixture
def server(folder):
    with serving() as running:
        yield running
