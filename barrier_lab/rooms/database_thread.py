"""Does all database work on one thread, so that the event loop, which serves drags, never waits.

Writes that arrive together share one commit. Nobody hears the outcome until it is on the disk.
"""

import asyncio
import logging
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from queue import SimpleQueue
from typing import Concatenate, ParamSpec, TypeVar, cast

from barrier_lab.rooms.connection import FILE_ERRORS, Connection
from barrier_lab.rooms.faults import StorageFault
from barrier_lab.rooms.store import Store

P = ParamSpec("P")
T = TypeVar("T")
_Job = Callable[[Store], object]


class DatabaseThread:
    def __init__(self, path: Path) -> None:
        self.fault = ""  # why the file last failed, until something is saved again
        self._connection = Connection(path)
        self._thread = ThreadPoolExecutor(1, "rooms")
        self._writes: SimpleQueue[tuple[_Job, Future[object]]] = SimpleQueue()

    async def read(
        self, job: Callable[Concatenate[Store, P], T], *given: P.args, **named: P.kwargs
    ) -> T:
        def work() -> T:
            with self._reported(), self._connection.transaction("DEFERRED") as store:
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
            with self._reported(), self._connection.transaction("DEFERRED", may_create=True):
                pass

        await asyncio.wrap_future(self._thread.submit(work))

    def close(self) -> None:
        self._thread.submit(self._connection.close)
        self._thread.shutdown()

    def _write_all(self) -> None:
        batch = [self._writes.get() for _ in range(self._writes.qsize())]
        if not batch:
            return
        results: list[object]
        try:
            with self._reported(), self._connection.transaction("IMMEDIATE") as store:
                before = store.rows_changed
                results = [_attempt(job, store) for job, _ in batch]
            if store.rows_changed > before:
                self.fault = ""
        except Exception as fault:
            results = [fault] * len(batch)
        for (_, outcome), result in zip(batch, results, strict=True):
            if isinstance(result, Exception):
                outcome.set_exception(result)
            else:
                outcome.set_result(result)

    @contextmanager
    def _reported(self) -> Iterator[None]:
        """Only the server's own log names the folder."""
        try:
            yield
        except StorageFault as fault:
            if str(fault) != self.fault:
                logging.getLogger(__name__).error("%s\n%s", self._connection.path, fault)
            self.fault = str(fault)
            raise


def _attempt(job: _Job, store: Store) -> object:
    """One caller's fault is theirs alone, and undoes only their work."""
    store.sql("SAVEPOINT job")
    try:
        result = job(store)
    except FILE_ERRORS:
        raise
    except Exception as fault:
        store.sql("ROLLBACK TO job")
        result = fault
    store.sql("RELEASE job")
    return result
