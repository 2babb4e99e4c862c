import sqlite3
from contextlib import closing

import pytest

from barrier_lab.web import cli
from tests.barrier_lab.rooms.harness import CHOICE, DRAFT


@pytest.fixture
def rooms(capsys):
    def run(*arguments):
        try:
            cli.main(["rooms", *map(str, arguments)])
        except SystemExit as stop:
            return f"Failed: {stop.code}"
        finally:
            printed = capsys.readouterr().out
        return printed

    return run


def test_rooms_are_listed_exported_and_deleted_with_no_key(server, rooms, tmp_path, monkeypatch):
    assert rooms("list").startswith("0 rooms") and not any(tmp_path.iterdir())
    server.open(CHOICE)
    phone, code = server.join(), server.held["room"]
    phone.vote(CHOICE, "1")
    empty = server.post("open", draft=DRAFT)["room"]
    row = rooms("list").splitlines()[2].split()
    assert (row[0], row[3:7]) == (code, ["open", "1", "1", "Café"])
    assert rooms("list", "--data", tmp_path / "other").startswith("0 rooms")

    rooms("export", "--to", tmp_path / "out")
    saved = (tmp_path / f"out/results-{code}.csv").read_bytes()
    assert saved == server.post("results", **server.held).encode("utf-8-sig")
    assert rooms("export", code.lower(), "--to", tmp_path / "out").endswith(f"{code}-2.csv\n")
    assert "Choose a folder" in rooms("export", "--to", tmp_path / f"out/results-{code}.csv")

    monkeypatch.setattr("builtins.input", lambda _: "")
    assert "Give the rooms' codes" in rooms("delete", "--yes")
    assert "no room AAAAA" in rooms("delete", code, "AAAAA", "--yes")
    assert "Nothing was deleted" in rooms("delete", code)
    assert "Deleted 0 rooms" in rooms("delete", "--older-than", 1, "--yes")
    assert empty in rooms("delete", "--unanswered", "--yes") and code in rooms("list")
    assert "Deleted 1 room." in rooms("delete", code, "--yes") and "deleted" in phone.shut()


def test_one_damaged_room_does_not_stop_the_export_of_another(server, rooms, folder, tmp_path):
    bad, good = (server.post("open", draft=DRAFT)["room"] for _ in range(2))
    with closing(sqlite3.connect(folder / "rooms.sqlite")) as other, other:
        other.execute("UPDATE decks SET deck = '{' WHERE room = 1")
    assert f"{bad} are damaged" in rooms("export", "--to", tmp_path)
    assert [each.name for each in tmp_path.glob("*.csv")] == [f"results-{good}.csv"]
    assert "(damaged)" in rooms("delete", bad, "--yes")
