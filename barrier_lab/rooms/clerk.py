"""Does all database work on one thread, so that the event loop, which serves drags, never waits.

Writes that arrive together share one commit. Nobody hears the outcome until it is on the disk.
"""

import asyncio
import os
import sqlite3
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from queue import SimpleQueue
from typing import Concatenate, ParamSpec, TypeVar, cast

from barrier_lab.lectures.refusal import Busy, Refusal
from barrier_lab.rooms import database
from barrier_lab.rooms.store import NoSuchRoom, Store

P = ParamSpec("P")
T = TypeVar("T")
_Job = Callable[[Store], object]


class Clerk:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._thread = ThreadPoolExecutor(1, "rooms")
        self._writes: SimpleQueue[tuple[_Job, Future[object]]] = SimpleQueue()
        self._open: tuple[sqlite3.Connection, Store] | None = None

    async def read(
        self, job: Callable[Concatenate[Store, P], T], *given: P.args, **named: P.kwargs
    ) -> T:
        def work() -> T:
            with self._transaction("DEFERRED") as store:
                return job(store, *given, **named)

        return await asyncio.wrap_future(self._thread.submit(work))

    async def write(
        self, job: Callable[Concatenate[Store, P], T], *given: P.args, **named: P.kwargs
    ) -> T:
        outcome: Future[object] = Future()
        outcome.set_running_or_notify_cancel()  # a vote counts even if its phone has just left
        self._writes.put((lambda store: job(store, *given, **named), outcome))
        self._thread.submit(self._write_all)
        return cast(T, await asyncio.wrap_future(outcome))

    async def create_file(self) -> None:
        """Until this, there is no file and no room."""

        def work() -> None:
            with _explained():
                self._connect()

        await asyncio.wrap_future(self._thread.submit(work))

    def close(self) -> None:
        self._thread.submit(lambda: self._open[0].close() if self._open else None)
        self._thread.shutdown()

    def _write_all(self) -> None:
        batch = [self._writes.get() for _ in range(self._writes.qsize())]
        if not batch:
            return
        results: list[object]
        try:
            with self._transaction("IMMEDIATE") as store:
                results = [_attempt(job, store) for job, _ in batch]
        except Exception as fault:
            results = [fault] * len(batch)
        for (_, outcome), result in zip(batch, results, strict=True):
            if isinstance(result, Exception):
                outcome.set_exception(result)
            else:
                outcome.set_result(result)

    @contextmanager
    def _transaction(self, kind: str) -> Iterator[Store]:
        if not (self._open or os.path.exists(self.path)):
            raise NoSuchRoom
        with _explained():
            connection, store = self._connect()
            connection.execute(f"BEGIN {kind}")
            with connection:  # commits, or rolls back
                yield store

    def _connect(self) -> tuple[sqlite3.Connection, Store]:
        if self._open is None:
            connection = database.connect(self.path)
            self._open = connection, Store(connection)
        return self._open


def _attempt(job: _Job, store: Store) -> object:
    """One caller's fault is theirs alone, and undoes only their work."""
    store.sql("SAVEPOINT job")
    try:
        result = job(store)
    except sqlite3.OperationalError:
        raise
    except Exception as fault:
        store.sql("ROLLBACK TO job")
        result = fault
    store.sql("RELEASE job")
    return result


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorname", "").startswith("SQLITE_BUSY"):
            raise Busy("The server is busy. Trying again.") from error
        raise Refusal(database.cannot_save(str(error))) from error
    except OSError as error:
        raise Refusal(database.cannot_save(str(error.strerror).lower())) from error
