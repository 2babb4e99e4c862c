"""Lets a phone or a remote into a room, and slows down anyone who is guessing at codes."""

from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import lecturers, limits, students
from barrier_lab.rooms.clerk import Clerk
from barrier_lab.rooms.limits import Allowances
from barrier_lab.rooms.room import digest
from barrier_lab.rooms.store import NoSuchRoom, Store


class Door:
    def __init__(self, clerk: Clerk) -> None:
        self._clerk = clerk
        self._devices = Allowances(limits.WRONG_CODES_OF_A_DEVICE)
        self._addresses = Allowances(limits.WRONG_CODES_OF_AN_ADDRESS)

    async def admit(self, code: str, secret: str, address: str, *, is_remote: bool) -> int:
        """Returns the room's count of changes. Whoever has been in before is never kept out.

        Past a limit, a right code is refused like a wrong one, or guessing would still pay.
        """
        name = digest(code, secret)
        try:
            exists, since = True, await self._clerk.read(_known_since, code, name, is_remote)
        except NoSuchRoom:
            exists, since = False, None
        if since is not None:
            return since
        allowances = self._devices[secret], self._addresses[address]
        if any(each.is_spent for each in allowances):
            raise Refusal("Too many wrong codes have been tried. Wait a minute, and try again.")
        if not exists:
            for each in allowances:
                each.spend()
            raise NoSuchRoom
        enter = lecturers.ask_to_pair if is_remote else students.seat
        return await self._clerk.write(enter, code, name)


def _known_since(store: Store, code: str, name: str, is_remote: bool) -> int | None:
    head = store.head(code)
    knows = lecturers.standing_of if is_remote else students.is_seated
    return head.changes if knows(store, head, name) else None
