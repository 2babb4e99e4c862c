import random
from collections import Counter
from contextlib import closing

import pytest

from barrier_lab.lectures import drafts
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import limits, seats
from barrier_lab.rooms.connection import Connection
from tests.barrier_lab.rooms.harness import CHOICE, DRAFT

FLOOD, CLASS = "192.0.2.1", "192.0.2.2"  # named in a header, as nginx names them


def test_a_class_behind_one_address_fills_a_room_and_still_keeps_nobody_out(server, monkeypatch):
    monkeypatch.setattr(limits, "MOST_PHONES", 4)
    projector = server.open(CHOICE)
    assert not any(server.join(address=FLOOD).vote(CHOICE, "0") for _ in range(4))
    assert "full: it holds 4 phones" in server.join(address=FLOOD).first["why"]
    assert not any(server.join(address=CLASS).vote(CHOICE, "1") for _ in range(2))
    assert all("full" in server.join(address=each).first["why"] for each in (CLASS, FLOOD))
    assert projector.sees(answered=6)["joined"] == 6


def test_unused_seats_keep_out_nobody_even_at_the_same_address(server, monkeypatch):
    monkeypatch.setattr(limits, "MOST_PHONES", 3)
    projector, early = server.open(CHOICE), server.join()
    idle = [server.join() for _ in range(6)]
    assert not any(phone.vote(CHOICE, "1") for phone in (early, server.join(), server.join()))
    assert projector.sees(answered=3, joined=3, unused=0) and "full" in idle[0].vote(CHOICE, "1")


def test_the_lecturer_locks_the_room_and_frees_unused_seats(server):
    projector = server.open(CHOICE)
    keen, slow, gone = (server.join() for _ in range(3))
    keen.vote(CHOICE, "1")
    assert projector.ask("lock") is None and projector.sees(isLocked=True, joined=3, unused=2)
    assert "locked" in server.join().first["why"] and server.join(secret=gone.secret).state
    assert projector.ask("free") is None and projector.sees(joined=1, answered=1)
    assert "locked" in server.join(secret=gone.secret).first["why"]
    assert slow.vote(CHOICE, "0") is None and projector.sees(joined=2, answered=2)
    assert projector.ask("unlock") is None and server.join(secret=gone.secret).state


def test_in_any_order_an_address_is_refused_only_when_it_has_its_share(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MOST_PHONES", 12)
    draw = random.Random(0)
    with (
        closing(Connection(tmp_path / "rooms.sqlite")) as connection,
        connection.transaction("IMMEDIATE", may_create=True) as store,
    ):
        code, _ = store.create(drafts.deck_of(DRAFT), "")
        for device in map(str, range(400)):
            source = draw.choice("aaaabbcde"[: 1 + int(device) // 40])
            held = Counter(each for (each,) in store.sql("SELECT source FROM phones"))
            try:
                seats.join(store, code, device, source)
            except Refusal:
                assert held.total() == 12 and held[source] >= max(held.values()) - 1
            else:
                if draw.random() < 0.7:
                    seats.use(store, store.header(code), device, source)
            assert store.count("phones", store.header(code)) == min(int(device) + 1, 12)


def test_one_address_holds_a_share_of_the_rooms_and_of_the_sockets(server, monkeypatch):
    monkeypatch.setattr(limits, "MOST_ROOMS_OF_AN_ADDRESS", 1)
    monkeypatch.setattr(limits, "MOST_SOCKETS_OF_AN_ADDRESS", 1)
    server.held = server.post("open", FLOOD, draft=DRAFT)
    assert "Your address already holds 1" in server.post("open", FLOOD, draft=DRAFT)["fault"]
    assert "room" in server.post("open", CLASS, draft=DRAFT)
    assert server.join(address=FLOOD).state and server.join(address=CLASS).state
    assert "One address may connect" in server.join(address=FLOOD).first["why"]


@pytest.mark.parametrize(
    ("one", "other", "is_same"),
    [
        ("2001:db8::1", "2001:db8::2", True),
        ("2001:db8:0:1::1", "2001:db8:0:2::1", False),
        ("::ffff:192.0.2.1", FLOOD, True),
        ("::ffff:192.0.2.1", "::ffff:192.0.2.2", False),
    ],
)
def test_what_counts_as_one_address(one, other, is_same):
    assert (limits.source_of(one) == limits.source_of(other)) == is_same
