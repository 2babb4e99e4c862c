"""The three kinds of screen in a room: what each is told, and what it may ask."""

from collections.abc import Iterator

from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import lecturers, students, views
from barrier_lab.rooms.lecturers import NotTheLecturer
from barrier_lab.rooms.room import Room, digest
from barrier_lab.rooms.store import NoSuchRoom
from barrier_lab.rooms.views import Message
from barrier_lab.web.teaching.fields import Fields
from barrier_lab.web.teaching.service import Service


class Phone:
    def __init__(self, service: Service, hello: Fields, source: str) -> None:
        self.service, self.code, self._secret = service, hello.code(), hello.secret()
        self._device, self._source = digest(self.code, self._secret), source

    async def enter(self) -> int:
        return await self.service.admission.admit(
            self.code, self._secret, self._source, is_remote=False
        )

    def news(self, room: Room) -> object:
        return views.news_for_phones(room)

    def tell(self, room: Room) -> Iterator[Message]:
        yield {"type": "state", **views.for_a_phone(room, self._device)}

    async def act(self, name: str, asked: Fields) -> str:
        """Returns any advice about the vote."""
        if name != "vote":
            raise Refusal("Only the lecturer can do that.")
        return await self.service.db.write(
            students.vote,
            self.code,
            self._device,
            self._source,
            step=asked.whole("step"),
            number=asked.whole("round"),
            given=asked.text("answer"),
        )


class Projector:
    is_private = False

    def __init__(self, service: Service, hello: Fields, source: str) -> None:
        self.service, self.code, self._secret = service, hello.code(), hello.secret()
        self._key, self._source = digest(self.code, self._secret), source
        self._has_deck = False

    async def enter(self) -> int:
        try:
            return (await self.service.db.read(lecturers.authorise, self.code, self._key)).changes
        except NoSuchRoom:
            raise NotTheLecturer from None

    def news(self, room: Room) -> object:
        status = room.keys.get(self._key)
        return status if status and status.pairing else (room.changes, room.storage_fault)

    def tell(self, room: Room) -> Iterator[Message]:
        status = room.keys.get(self._key)
        if status is None:
            raise Refusal("This remote has been unpaired.")
        if status.name == "waiting":
            yield {"type": "pairing", "number": status.pairing}
            return
        if not self._has_deck:
            self._has_deck = True
            yield {"type": "deck", "deck": room.deck}
        yield {"type": "state", **views.for_a_lecturer(room, is_private=self.is_private)}

    async def act(self, name: str, asked: Fields) -> None:
        write, who = self.service.db.write, (self.code, self._key)
        match name:
            case "next" | "back" | "reveal" | "again" | "undo":
                await write(lecturers.make_move, *who, name, after=asked.whole("after"))
            case "go":
                await write(lecturers.go_to, *who, asked.whole("step"))
            case "view":
                await write(lecturers.show_view, *who, asked.text("link"), step=asked.whole("step"))
            case "pair":
                await write(lecturers.pair, *who, asked.text("number"))
            case "unpair":
                await write(lecturers.unpair_all, *who)
            case "lock" | "unlock":
                await write(lecturers.lock, *who, is_locked=name == "lock")
            case "free":
                await write(lecturers.free_unused_seats, *who)
            case "end":
                await write(lecturers.end, *who)
            case _:
                raise Refusal("There is no such move.")
        self.service.hub.poll_now()


class Remote(Projector):
    """With a key that the room does not know, it waits to be paired."""

    is_private = True

    async def enter(self) -> int:
        return await self.service.admission.admit(
            self.code, self._secret, self._source, is_remote=True
        )


Role = Phone | Projector
ROLES: dict[str, type[Role]] = {"phone": Phone, "projector": Projector, "remote": Remote}
