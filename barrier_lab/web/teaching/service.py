"""What one process holds for its rooms, from start-up to shutdown."""

import asyncio
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import database, limits
from barrier_lab.rooms.clerk import Clerk
from barrier_lab.rooms.door import Door
from barrier_lab.rooms.hub import Hub
from barrier_lab.rooms.store import Store

_SWEEP_SECONDS = 3_600
_FILES_WANTED = 2 * limits.MOST_SOCKETS


class Service:
    def __init__(self) -> None:
        self.clerk = Clerk(database.location())
        self.hub, self.door = Hub(self.clerk), Door(self.clerk)
        self.new_rooms = limits.Allowances(limits.NEW_ROOMS_OF_AN_ADDRESS)
        self.sockets = 0


_running: list[Service] = []


def current() -> Service:
    return _running[-1]


@asynccontextmanager
async def running() -> AsyncIterator[None]:
    _allow_many_sockets()
    _running.append(service := Service())
    sweeper = asyncio.create_task(_sweep(service.clerk))
    try:
        yield
    finally:
        sweeper.cancel()
        _running.remove(service)
        service.clerk.close()


async def _sweep(clerk: Clerk) -> None:
    while True:
        with suppress(Refusal):
            await clerk.write(Store.expire)
        await asyncio.sleep(_SWEEP_SECONDS)


def _allow_many_sockets() -> None:
    """macOS starts a process with leave for 256 open files, and each phone is one."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _FILES_WANTED if hard == resource.RLIM_INFINITY else min(_FILES_WANTED, hard)
        if 0 <= soft < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
