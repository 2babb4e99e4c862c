"""A room at one moment, as it was read from the database."""

import hashlib
from dataclasses import dataclass
from typing import Literal, NamedTuple

from barrier_lab.lectures.cards import Card, Deck
from barrier_lab.lectures.votes import Vote
from barrier_lab.rooms.rules import Place

Round = dict[str, Vote]  # by device


def digest(code: str, secret: str) -> str:
    """Secrets are long and random, so one hash hides them. It differs from room to room."""
    return hashlib.sha256(f"{code}:{secret}".encode()).hexdigest()[:32]


class KeyStatus(NamedTuple):
    name: Literal["owner", "remote", "waiting"]
    pairing: str | None  # the number that a waiting remote shows


@dataclass(frozen=True)
class Header:
    id: int
    code: str
    deck: Deck
    place: Place
    previous: Place | None  # before the last move, if that can be taken back
    is_locked: bool  # to new phones
    view: str  # the link on the projector, if it has left the step's own
    moves: int  # how many the lecturer has made
    changes: int  # of any kind

    @property
    def card(self) -> Card | None:
        return self.place.card_in(self.deck)


@dataclass(frozen=True)
class Answers(Header):
    votes: dict[int, list[Round]]  # by step


@dataclass(frozen=True)
class Room(Answers):
    """Its votes are those of the present step, or of every step at the recap."""

    joined: int
    unused: int  # seats from which no answer has come
    keys: dict[str, KeyStatus]  # by digest
    storage_fault: str = ""  # why this process cannot use the file just now

    @property
    def present_round(self) -> Round:
        return self.votes[self.place.step][-1] if self.place.stage else {}
