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
    def __init__(self, service: Service, hello: Fields) -> None:
        self.service, self.code, self._secret = service, hello.code(), hello.secret()
        self._device = digest(self.code, self._secret)

    async def enter(self, address: str) -> int:
        return await self.service.door.admit(self.code, self._secret, address, is_remote=False)

    def news(self, room: Room) -> object:
        return views.news_for_phones(room)

    def tell(self, room: Room) -> Iterator[Message]:
        yield {"type": "state", **views.for_a_phone(room, self._device)}

    async def act(self, name: str, asked: Fields) -> str:
        """Returns any advice about the vote."""
        if name != "vote":
            raise Refusal("Only the lecturer can do that.")
        return await self.service.clerk.write(
            students.vote,
            self.code,
            self._device,
            step=asked.whole("step"),
            number=asked.whole("round"),
            given=asked.text("answer"),
        )


class Projector:
    is_private = False

    def __init__(self, service: Service, hello: Fields) -> None:
        self.service, self.code, self._secret = service, hello.code(), hello.secret()
        self._key, self._has_deck = digest(self.code, self._secret), False

    async def enter(self, address: str) -> int:
        try:
            return (await self.service.clerk.read(lecturers.unlock, self.code, self._key)).changes
        except NoSuchRoom:
            raise NotTheLecturer from None

    def news(self, room: Room) -> object:
        standing = room.keys.get(self._key)
        return standing if standing and standing.pairing else room.changes

    def tell(self, room: Room) -> Iterator[Message]:
        standing = room.keys.get(self._key)
        if standing is None:
            raise Refusal("This remote has been unpaired.")
        if standing.name == "waiting":
            yield {"type": "pairing", "number": standing.pairing}
            return
        if not self._has_deck:
            self._has_deck = True
            yield {"type": "deck", "deck": room.deck}
        yield {"type": "state", **views.for_a_lecturer(room, is_private=self.is_private)}

    async def act(self, name: str, asked: Fields) -> None:
        write, who = self.service.clerk.write, (self.code, self._key)
        match name:
            case "next" | "back" | "reveal" | "again":
                await write(lecturers.make_move, *who, name, after=asked.whole("after"))
            case "go":
                await write(lecturers.go_to, *who, asked.whole("step"))
            case "view":
                await write(lecturers.show_view, *who, asked.text("link"), step=asked.whole("step"))
            case "pair":
                await write(lecturers.pair, *who, asked.text("number"))
            case "unpair":
                await write(lecturers.unpair_all, *who)
            case "end":
                await write(lecturers.end, *who)
            case _:
                raise Refusal("There is no such move.")
        self.service.hub.hurry()


class Remote(Projector):
    """With a key that the room does not know, it waits to be paired."""

    is_private = True

    async def enter(self, address: str) -> int:
        return await self.service.door.admit(self.code, self._secret, address, is_remote=True)


Role = Phone | Projector
ROLES: dict[str, type[Role]] = {"phone": Phone, "projector": Projector, "remote": Remote}
