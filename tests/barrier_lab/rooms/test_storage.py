import asyncio
import json
import os
import sqlite3
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pytest

from barrier_lab.lectures import drafts
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import database, lecturers, limits, store, students
from barrier_lab.rooms.clerk import Clerk
from barrier_lab.rooms.room import digest
from barrier_lab.rooms.store import Store
from tests.barrier_lab.rooms.harness import CHOICE, DRAFT, NUMBER, SKETCH, serving
from tests.pages.screens import Session

SAMPLES = Path(__file__).parent / "samples"
DAY = 86_400


def outside(folder):
    """Another process's connection."""
    return closing(sqlite3.connect(folder / "rooms.sqlite", isolation_level=None))


def set_clock(monkeypatch, seconds):
    monkeypatch.setattr(store, "time", type("Clock", (), {"time": lambda: seconds}))


def test_the_file_is_created_by_the_first_room(server, folder):
    assert "no room" in server.join(room="BCDFG").first["why"] and not folder.exists()
    server.open()
    with outside(folder) as other:
        assert other.execute("PRAGMA user_version").fetchone() == (database.FORMAT,)


def test_a_vote_is_committed_before_it_is_acknowledged(server, folder):
    server.open(CHOICE)
    phone = server.join()
    with outside(folder) as other:
        for answer in "0121":
            phone.vote(CHOICE, answer)
            assert other.execute("SELECT answer FROM votes").fetchall() == [(answer,)]


def test_the_server_answers_while_the_database_is_held_up(server, folder):
    projector, phone = server.open(CHOICE), server.join()
    with outside(folder) as other:
        other.execute("BEGIN IMMEDIATE")
        phone.socket.send_json({"do": "vote", "id": 1, "step": CHOICE, "round": 1, "answer": "1"})
        assert server.client.get("/join").status_code == 200 and projector.ask("ping") is None
        other.execute("COMMIT")
    assert projector.sees(answered=1)


def test_a_fault_in_a_shared_commit_undoes_only_its_own_work(folder):
    def half_done(kept, code):
        students.seat(kept, code, "never")
        raise Refusal("No.")

    async def work(clerk):
        await clerk.create_file()
        code, key = await clerk.write(Store.create, drafts.deck_of(DRAFT))
        jobs = [clerk.write(students.seat, code, str(device)) for device in range(50)]
        jobs.insert(25, clerk.write(half_done, code))
        outcomes = await asyncio.gather(*jobs, return_exceptions=True)
        assert [i for i, each in enumerate(outcomes) if isinstance(each, Refusal)] == [25]
        assert (await clerk.read(lecturers.results, code, digest(code, key))).joined == 50

    # On a thread of its own, since a browser test may have left a loop running on this one.
    with closing(Clerk(database.location())) as clerk, ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, work(clerk)).result()


def test_replicas_share_a_room(server):
    projector = server.open(CHOICE)
    with serving() as replica:
        phone = replica.join(room=server.held["room"])
        phone.vote(CHOICE, "1")
        projector.sees(answered=1)
        projector.press("reveal")
        assert phone.sees(phase="revealed")["verdict"]["isRight"]
        server.post("delete", **server.held)
        assert "deleted" in phone.shut()


def test_a_room_expires_after_30_days_with_all_its_votes(server, folder, monkeypatch):
    server.open(CHOICE)
    server.join().vote(CHOICE, "1")
    set_clock(monkeypatch, time.time() + 29.9 * DAY)
    assert server.join().state
    set_clock(monkeypatch, time.time() + 30.1 * DAY)
    assert "no room" in server.join().first["why"]
    server.open()
    with outside(folder) as other:
        tables = ("rooms", "decks", "keys", "phones", "votes")
        counts = [other.execute(f"SELECT count(*) FROM {each}").fetchone()[0] for each in tables]
    assert counts == [1, 1, 1, 0, 0]


def test_an_unanswered_room_makes_way_when_the_file_is_full(server, monkeypatch):
    server.open(CHOICE)
    server.join().vote(CHOICE, "1")
    answered, unused = server.held, server.post("open", draft=DRAFT)
    monkeypatch.setattr(limits, "MOST_ROOMS", 2)
    set_clock(monkeypatch, time.time() + 2 * DAY)
    assert server.open().state and "Rises" in server.post("results", **answered)
    assert "has gone" in server.post("results", **unused)["fault"]


def test_a_file_of_format_1_opens_whole(folder, monkeypatch):
    folder.mkdir()
    with outside(folder) as other:
        other.executescript((SAMPLES / "rooms-1.sql").read_text(encoding="utf-8"))
    kept = json.loads((SAMPLES / "keys-1.json").read_text(encoding="utf-8"))
    set_clock(monkeypatch, kept["rooms"][0]["started"] / 1_000)
    with serving() as server:
        server.held = kept["rooms"][0]
        projector = server.join("projector", server.held["secret"])
        phone = server.join(secret=kept["device"])
        assert (phone.state["step"], phone.state["round"], phone.state["mine"]) == (
            NUMBER,
            2,
            "12.5",
        )
        assert len(projector.press("reveal")["tally"]["rounds"]) == 2
        projector.press("go", step=SKETCH)
        assert phone.vote(SKETCH, "_".join(["9"] * 49)) is None
        assert "Falls: a lot,1,1" in server.post("results", **server.held)


@pytest.mark.parametrize(
    ("damage", "fault"),
    [
        ("read-only", "it is read-only"),
        ("a file", "a file stands"),
        ("newer", "in format 2"),
        ("junk", "not a database"),
    ],
)
def test_a_folder_that_cannot_be_used_is_explained_and_tours_still_run(
    folder, monkeypatch, damage, fault
):
    folder.write_text("") if damage == "a file" else folder.mkdir()
    if damage == "read-only":  # permissions would not stop root, as whom tests may run
        monkeypatch.setattr(os, "access", lambda path, mode, **_: not mode & os.W_OK)
        assert fault in Session("lectures").text
    elif damage == "newer":
        with outside(folder) as other:
            other.execute("PRAGMA user_version=2")
    elif damage == "junk":
        (folder / "rooms.sqlite").write_text("junk" * 100)
    before = {path: path.read_bytes() for path in folder.parent.rglob("*") if path.is_file()}
    with serving() as server:
        assert fault in server.post("open", draft=DRAFT)["fault"]
        assert server.post("mark", draft=DRAFT, step=CHOICE, answer="1")["isRight"]
    assert before == {
        path: path.read_bytes() for path in folder.parent.rglob("*") if path.is_file()
    }
