import json
import re

import pytest
from starlette.websockets import WebSocketDisconnect

from barrier_lab.kit.files import ROOT
from barrier_lab.rooms import limits
from barrier_lab.rooms.limits import Rate, RateLimiter
from tests.barrier_lab.rooms.harness import CHOICE, DRAFT, NUMBER, SKETCH, serving

MOVES = ("next", "back", "reveal", "again", "go", "view", "pair", "unpair", "end")
MOVES += ("undo", "lock", "unlock", "free")
FIELDS = {"after": 1, "step": CHOICE, "link": "tree", "number": "1"}


def test_only_a_key_moves_reads_or_ends_a_room(server):
    projector = server.open(CHOICE)
    other_key = server.post("open", draft=DRAFT)["secret"]
    phone, waiting = server.join(), server.join("remote")
    for screen in (phone, waiting):
        assert all(screen.ask(name, **FIELDS) for name in MOVES)
    for secret in (phone.secret, waiting.secret, other_key):
        assert "does not hold its key" in server.join("projector", secret).first["why"]
        for name in ("results", "delete"):
            assert "its key" in server.post(name, room=server.held["room"], secret=secret)["fault"]
    assert {message["type"] for message in waiting.heard} == {"pairing", "reply"}
    assert projector.sees(joined=1)["after"] == 1


@pytest.mark.parametrize(
    ("step", "answer"), [(CHOICE, "0"), (NUMBER, "3"), (SKETCH, "_".join(["9"] * 49))], ids=range(3)
)
def test_no_hint_of_the_answer_reaches_a_phone_before_the_reveal(server, step, answer):
    projector, phone = server.open(step), server.join()
    phone.vote(step, answer)
    assert "tally" not in projector.sees(answered=1)
    assert server.join("remote", server.held["secret"]).state["tally"]
    assert "right" not in json.dumps(projector.press()["tally"])
    phone.sees(phase="shown")
    public = {"type", "id", "title", "step", "steps", "round", "phase", "question", "mine"}
    own = {"said", "advice"}  # which depend only on its own answer
    assert {name for message in phone.heard for name in message} == public | own
    assert set(phone.state["question"]) <= {"kind", "text", "contract", "choices", "unit", "pad"}
    projector.press()
    assert phone.sees(phase="revealed")["key"] and "secret note" not in json.dumps(phone.heard)


def test_a_remote_is_paired_by_its_own_number_and_can_be_unpaired(server):
    projector, mine, theirs = server.open(), server.join("remote"), server.join("remote")
    number = mine.first["number"]
    assert theirs.ask("pair", number=theirs.first["number"])
    assert "No remote is showing" in projector.ask("pair", number="")
    assert projector.ask("pair", number=f"{number[:4]} {number[4:]}") is None
    assert mine.sees(remotes=1) and mine.press()["step"] == 1 and theirs.ask("end")
    assert server.held["secret"] not in json.dumps([projector.heard, mine.heard])
    projector.ask("unpair")
    assert mine.shut() == "This remote has been unpaired."
    assert "fault" in server.post("results", room=server.held["room"], secret=mine.secret)


def test_no_secret_or_address_is_stored(server, folder):
    server.open(CHOICE)
    phone = server.join()
    phone.vote(CHOICE, "1")
    stored = b"".join(path.read_bytes() for path in folder.iterdir())
    assert server.held["room"].encode() in stored
    assert not any(
        each.encode() in stored for each in (phone.secret, server.held["secret"], "testclient")
    )


def test_other_sites_are_refused(server):
    elsewhere = {"origin": "http://elsewhere.test"}
    assert server.client.post("/lab-lectures/open", headers=elsewhere).status_code == 403
    with (
        pytest.raises(WebSocketDisconnect),
        server.client.websocket_connect("/lab-room", headers=elsewhere),
    ):
        pass


def test_one_students_wrong_codes_keep_out_nobody_else(server):
    server.open()
    seated, clumsy = server.join(), "c" * 32
    said = [server.join(secret=clumsy, room="AAAAA").first["why"] for _ in range(11)]
    assert ["Too many" in each for each in said] == [False] * 10 + [True]
    assert "Too many" in server.join(secret=clumsy).first["why"]
    assert server.join().state and server.join(secret=seated.secret).state


def test_guessing_from_one_address_stops_new_phones_but_not_the_class(folder, monkeypatch):
    monkeypatch.setattr(limits, "WRONG_CODES_OF_AN_ADDRESS", Rate(3, 3_600))
    with serving() as server:
        server.open()
        seated = [server.join() for _ in range(5)]
        assert all("no room" in server.join(room="AAAAA").first["why"] for _ in range(3))
        assert "Too many" in server.join().first["why"]
        assert server.join(secret=seated[0].secret).state


def test_past_each_limit_the_refusal_says_which(server, monkeypatch):
    server.open()
    first, second = server.join(), server.join()
    assert "at most 2,000 characters" in first.vote(1, "1" * 2_000)
    assert "too many messages" in next(filter(None, (second.ask("ping") for _ in range(500))))
    monkeypatch.setattr(limits, "MOST_ROOMS", 1)
    assert "already holds 1 rooms" in server.post("open", draft=DRAFT)["fault"]
    assert "rooms an hour" in [server.post("open", draft=DRAFT) for _ in range(61)][-1]["fault"]
    assert "at most 1,000,000 bytes" in server.post("deck", draft="x" * 1_000_000)["fault"]
    monkeypatch.setattr(limits, "MOST_SOCKETS", 1)
    assert "server is full" in server.join().first["why"]


def test_a_rate_limiter_refills(monkeypatch):
    limiter = RateLimiter(Rate(2, 10), _when=0)
    times = iter([0, 0, 4, 6, 1_000, 1_000, 1_000])
    monkeypatch.setattr(limits, "time", type("Clock", (), {"monotonic": lambda: next(times)}))
    assert [limiter.spend() for _ in range(7)] == [True, True, False, True, True, True, False]


@pytest.mark.parametrize(
    "hello",
    ["", "[]", "[" * 1_500, '{"role": 1}', '{"role": "phone", "room": "\\ud800", "secret": ""}'],
    ids=range(5),
)
def test_a_malformed_message_is_refused_in_words(server, hello):
    with server.client.websocket_connect("/lab-room") as socket:
        socket.send_text(hello)
        assert socket.receive_json()["type"] == "shut"
    for name in ("deck", "mark", "link", "open", "results", "invitation", "upload", "download"):
        assert server.client.post(f"/lab-lectures/{name}", content=hello).json()["fault"]


def test_the_manual_states_the_limits():
    manual = (ROOT / "docs/deployment.md").read_text(encoding="utf-8")
    table = manual.partition("### Limits")[2].partition("\n## ")[0]
    stated = {int(each.replace(",", "")) for each in re.findall(r"\d[\d,]*", table)}
    values = [getattr(limits, name) for name in dir(limits) if name.isupper()]
    assert {getattr(value, "most", value) for value in values} <= stated
