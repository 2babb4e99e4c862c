"""Tells every screen on this process when its room changes, whichever replica changed it.

The database is the only truth. One task reads it, for all the rooms that anyone here follows.
"""

import asyncio
import time
from collections.abc import AsyncGenerator, Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace

from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms.database_thread import DatabaseThread
from barrier_lab.rooms.faults import StorageFault
from barrier_lab.rooms.room import Room
from barrier_lab.rooms.store import Store

_POLL_SECONDS = 0.1
_RESTS_PER_READ = 3  # so that a huge room takes a bounded share of the process

News = Callable[[Room], object]


@dataclass(eq=False)
class _Follower:
    since: int
    news: News
    told: object = field(default_factory=object)
    wake: asyncio.Event = field(default_factory=asyncio.Event)


@dataclass
class _Channel:
    room: Room | None = None
    closed_by: Refusal | None = None
    followers: set[_Follower] = field(default_factory=set)


class Hub:
    def __init__(self, db: DatabaseThread) -> None:
        self.db = db
        self._channels: dict[str, _Channel] = {}
        self._hurry = asyncio.Event()
        self._poller: asyncio.Task[None] | None = None

    def poll_now(self) -> None:
        """Look now, and not at the next poll."""
        self._hurry.set()

    async def follow(self, code: str, since: int, news: News) -> AsyncGenerator[Room, None]:
        """The room, once it has had `since` changes, and again whenever its `news` differs.

        A follower that is slow to listen skips to the latest, and holds up nobody.
        """
        channel, follower = self._channels.setdefault(code, _Channel()), _Follower(since, news)
        channel.followers.add(follower)
        if self._poller is None or self._poller.done():
            self._poller = asyncio.create_task(self._poll())
        try:
            while not channel.closed_by:
                follower.wake.clear()
                if channel.room and _has_news(follower, channel.room):
                    follower.told = news(channel.room)
                    yield channel.room
                else:
                    await follower.wake.wait()
            raise type(channel.closed_by)(*channel.closed_by.args)
        finally:
            channel.followers.remove(follower)
            if not channel.followers:
                del self._channels[code]

    async def _poll(self) -> None:
        while channels := dict(self._channels):
            self._hurry.clear()
            known = {
                code: each.room.changes if each.room else -1 for code, each in channels.items()
            }
            try:
                changed, cost = await self.db.read(_timed_changes, known)
            except StorageFault as fault:
                for channel in channels.values():
                    if channel.room is None:  # its screens would wait for ever, with nothing shown
                        _close(channel, fault)
            except Refusal:
                pass  # the file is busy, so the next poll tries again
            else:
                for code, room in changed.items():
                    if room:
                        _publish(channels[code], room)
                    else:
                        _close(channels[code], Refusal("This room has been deleted."))
                await asyncio.sleep(_RESTS_PER_READ * cost)
            for channel in channels.values():
                if channel.room and channel.room.storage_fault != self.db.fault:
                    _publish(channel, replace(channel.room, storage_fault=self.db.fault))
            with suppress(TimeoutError):
                await asyncio.wait_for(self._hurry.wait(), _POLL_SECONDS)


def _timed_changes(store: Store, known: dict[str, int]) -> tuple[dict[str, Room | None], float]:
    started = time.thread_time()
    return store.changed(known), time.thread_time() - started


def _publish(channel: _Channel, room: Room) -> None:
    channel.room = room
    for follower in channel.followers:
        if _has_news(follower, room):
            follower.wake.set()


def _close(channel: _Channel, why: Refusal) -> None:
    channel.closed_by = why
    for follower in channel.followers:
        follower.wake.set()


def _has_news(follower: _Follower, room: Room) -> bool:
    return room.changes >= follower.since and follower.news(room) != follower.told
