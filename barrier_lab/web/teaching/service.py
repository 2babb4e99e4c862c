"""What one process holds for its rooms, from start-up to shutdown."""

import asyncio
import sys
from collections import Counter
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress

from starlette.requests import HTTPConnection

from barrier_lab.lectures.refusal import Refusal
from barrier_lab.rooms import database, limits
from barrier_lab.rooms.admission import Admission
from barrier_lab.rooms.database_thread import DatabaseThread
from barrier_lab.rooms.hub import Hub
from barrier_lab.rooms.store import Store

_FILES_WANTED = 2 * limits.MOST_SOCKETS


class Service:
    def __init__(self) -> None:
        self.db = DatabaseThread(database.location())
        self.hub, self.admission = Hub(self.db), Admission(self.db)
        self.new_rooms = limits.RateLimiters(limits.NEW_ROOMS_OF_AN_ADDRESS)
        self.sockets: Counter[str] = Counter()  # by source


_running: list[Service] = []


def current() -> Service:
    return _running[-1]


def source_of(request: HTTPConnection) -> str:
    """Behind a proxy that it trusts, uvicorn has put the reader's own address here."""
    return limits.source_of(request.client.host if request.client else "")


@asynccontextmanager
async def running() -> AsyncIterator[None]:
    _allow_many_sockets()
    _running.append(service := Service())
    checking = asyncio.create_task(_check(service.db))
    try:
        yield
    finally:
        checking.cancel()
        _running.remove(service)
        service.db.close()


async def _check(db: DatabaseThread) -> None:
    """So that the log tells of a damaged file at start-up, and not in the middle of a class."""
    with suppress(Refusal):
        await db.read(Store.check)


def _allow_many_sockets() -> None:
    """macOS starts a process with leave for 256 open files, and each phone is one."""
    if sys.platform != "win32":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
        wanted = _FILES_WANTED if hard == resource.RLIM_INFINITY else min(_FILES_WANTED, hard)
        if 0 <= soft < wanted:
            with suppress(ValueError, OSError):
                resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))
