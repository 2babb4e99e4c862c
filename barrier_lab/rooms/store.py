"""Reads rooms from the database, and creates and removes them. Each call is in a transaction."""

import json
import secrets
import sqlite3
import time

from barrier_lab.lectures.cards import Deck
from barrier_lab.lectures.refusal import Refusal
from barrier_lab.lectures.votes import Vote
from barrier_lab.rooms import limits, rules
from barrier_lab.rooms.room import Head, Room, Round, Standing, digest
from barrier_lab.rooms.rules import Place, Stage

# No vowels, so that no code is a word, and nothing that looks like something else.
CODE_LETTERS, CODE_LENGTH = "BCDFGHJKLMNPQRSTVWXZ", 5
_DAY = 86_400


class NoSuchRoom(Refusal):
    def __init__(self) -> None:
        super().__init__("There is no room with that code. Check it against the screen.")


class Store:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self.sql = connection.execute
        self._decks: dict[tuple[int, str], Deck] = {}

    def create(self, deck: Deck) -> tuple[str, str]:
        """The new room's code and key."""
        self._make_way()
        code, key = self._free_code(), secrets.token_hex(16)
        place = rules.start_of(deck)
        room = self.sql(
            "INSERT INTO rooms (code, created, step, stages) VALUES (?, ?, ?, ?)",
            (code, time.time(), place.step, json.dumps(place.stages)),
        ).lastrowid
        self.sql("INSERT INTO decks VALUES (?, ?)", (room, json.dumps(deck)))
        self.sql("INSERT INTO keys VALUES (?, ?, 'owner', NULL)", (room, digest(code, key)))
        return code, key

    def delete(self, head: Head) -> None:
        self.sql("DELETE FROM rooms WHERE id = ?", (head.id,))

    def expire(self) -> None:
        self.sql("DELETE FROM rooms WHERE created <= ?", (_oldest_kept(),))
        self._decks.clear()

    def head(self, code: str) -> Head:
        row = self.sql(
            "SELECT id, step, stages, is_ended, view, moves, changes FROM rooms "
            "WHERE code = ? AND created > ?",
            (code, _oldest_kept()),
        ).fetchone()
        if row is None:
            raise NoSuchRoom
        room, step, stages, is_ended, view, moves, changes = row
        place = Place(step, tuple(Stage(*each) for each in json.loads(stages)), bool(is_ended))
        return Head(room, code, self._deck(room, code), place, view, moves, changes)

    def room(self, head: Head, *, every_step: bool = False) -> Room:
        place = head.place
        present = [place.step] if place.stage else []
        steps = range(1, len(place.stages) + 1) if every_step or place.is_at_recap else present
        keys = self.sql("SELECT digest, standing, pairing FROM keys WHERE room = ?", (head.id,))
        return Room(
            **vars(head),
            keys={name: Standing(*standing) for name, *standing in keys},
            joined=self.count("phones", head),
            votes={step: self._rounds(head, step) for step in steps},
        )

    def changed(self, known: dict[str, int]) -> dict[str, Room | None]:
        """Of the rooms with these counts of changes, those that have changed again, or gone."""
        found: dict[str, Room | None] = {}
        for code, changes in known.items():
            try:
                if (head := self.head(code)).changes != changes:
                    found[code] = self.room(head)
            except NoSuchRoom:
                found[code] = None
        return found

    def count(self, table: str, head: Head) -> int:
        counted = self.sql(f"SELECT count(*) FROM {table} WHERE room = ?", (head.id,))
        return int(counted.fetchone()[0])

    def note_change(self, head: Head) -> int:
        self.sql("UPDATE rooms SET changes = changes + 1 WHERE id = ?", (head.id,))
        return head.changes + 1

    def _deck(self, room: int, code: str) -> Deck:
        if (room, code) not in self._decks:
            (text,) = self.sql("SELECT deck FROM decks WHERE room = ?", (room,)).fetchone()
            self._decks[room, code] = json.loads(text)
        return self._decks[room, code]

    def _rounds(self, head: Head, step: int) -> list[Round]:
        rounds: list[Round] = [{} for _ in range(head.place.stages[step - 1].round)]
        rows = self.sql(
            "SELECT round, device, answer, is_right, remark FROM votes WHERE room = ? AND step = ?",
            (head.id, step),
        )
        for number, device, answer, is_right, remark in rows.fetchall():
            rounds[number - 1][device] = Vote(answer, bool(is_right), remark)
        return rounds

    def _free_code(self) -> str:
        while True:
            code = "".join(secrets.choice(CODE_LETTERS) for _ in range(CODE_LENGTH))
            if not self.sql("SELECT 1 FROM rooms WHERE code = ?", (code,)).fetchone():
                return code

    def _make_way(self) -> None:
        """When the file is full, a room that stood unanswered for a day gives up its place."""
        self.expire()
        if self.sql("SELECT count(*) FROM rooms").fetchone()[0] < limits.MOST_ROOMS:
            return
        unused = self.sql(
            "DELETE FROM rooms WHERE id = (SELECT min(id) FROM rooms WHERE created < ? "
            "AND NOT EXISTS (SELECT 1 FROM votes WHERE room = rooms.id))",
            (time.time() - _DAY,),
        )
        if not unused.rowcount:
            raise Refusal(
                f"This server already holds {limits.MOST_ROOMS} rooms, which is its limit. "
                "Delete one under Lectures, Rooms."
            )


def _oldest_kept() -> float:
    return time.time() - limits.DAYS_KEPT * _DAY
