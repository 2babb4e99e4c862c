"""Views are computed in worker processes, so that no reader's work can hold up another's.

A job passes a gate that admits about one job a core, since jobs that take turns all finish sooner
than jobs that share. It keeps its pass only briefly: a longer job carries on beside the queue.
Frames of a drag have a narrower gate of their own, so under load they thin out and releases do not.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from ctypes import c_bool, c_double
from importlib import import_module
from queue import PriorityQueue
from types import ModuleType
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

WORKERS = 6
_PASS_SECONDS = 0.08
_POLL_SECONDS = 0.2
_WARM = "barrier_lab.web.wire.warm"
# A fork server loads the lessons once, and its workers share that memory.
_START = "forkserver" if "forkserver" in multiprocessing.get_all_start_methods() else "spawn"

_pages, _frames, _long_work = threading.Semaphore(2), threading.Semaphore(1), threading.Lock()
_workers: dict[int, ProcessPoolExecutor] = {}
_idle: PriorityQueue[int] = PriorityQueue()  # lowest first, so that its caches stay warm
_share_done, _is_abandoned = c_double(), c_bool()  # shared with the workers once they start


class _Abandoned(Exception):
    pass


@contextmanager
def running() -> Iterator[None]:
    """Outside this, as in a test with no server, jobs run in the caller's thread."""
    global _share_done, _is_abandoned
    context = multiprocessing.get_context(_START)
    context.set_forkserver_preload([_WARM])
    _share_done, _is_abandoned = context.RawValue(c_double), context.RawValue(c_bool)
    wait([_start(place) for place in range(WORKERS)], return_when="FIRST_COMPLETED")
    try:
        yield
    finally:
        _is_abandoned.value = True
        while _workers:
            _workers.popitem()[1].shutdown(cancel_futures=True)


def run(job: Callable[P, T], *arguments: P.args, **keywords: P.kwargs) -> T:
    return _through(_pages, job, *arguments, **keywords).result()


def run_frame(job: Callable[P, T], *arguments: P.args, **keywords: P.kwargs) -> T:
    return _through(_frames, job, *arguments, **keywords).result()


def run_long(
    job: Callable[..., T], *arguments: object, watch: Callable[[float | None], object]
) -> T:
    """One at a time. `job` takes a `report`; `watch` hears its share done, or None while it waits.

    If `watch` raises, as Streamlit does when the reader moves on, the job stops at its next report.
    """
    while not _long_work.acquire(timeout=_POLL_SECONDS):
        watch(None)
    try:
        _share_done.value, _is_abandoned.value = 0.0, False
        future = _through(_pages, job, *arguments, report=_report)
    except BaseException:
        _long_work.release()
        raise
    try:
        while not wait([future], _POLL_SECONDS).done:
            watch(_share_done.value)
        return future.result()
    finally:
        _is_abandoned.value = True
        future.add_done_callback(lambda _: _long_work.release())


def _through(
    gate: threading.Semaphore, job: Callable[P, T], *arguments: P.args, **keywords: P.kwargs
) -> Future[T]:
    if not _workers:
        future: Future[T] = Future()
        future.set_result(job(*arguments, **keywords))
        return future
    with gate:
        while True:
            place = _idle.get()
            with suppress(BrokenProcessPool):
                future = _workers[place].submit(job, *arguments, **keywords)
                break
            _start(place)  # that worker was killed, as by a lack of memory
        future.add_done_callback(lambda _: _idle.put(place))
        wait([future], _PASS_SECONDS)
    return future


def _start(place: int) -> Future[int]:
    _workers[place] = ProcessPoolExecutor(
        1, multiprocessing.get_context(_START), _begin, (_share_done, _is_abandoned)
    )
    # A new process would otherwise run the main module again, which here is Streamlit or the shell.
    main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        ready = _workers[place].submit(os.getpid)
    finally:
        sys.modules["__main__"] = main
    ready.add_done_callback(lambda _: _idle.put(place))
    return ready


def _begin(share_done: c_double, is_abandoned: c_bool) -> None:
    global _share_done, _is_abandoned
    _share_done, _is_abandoned = share_done, is_abandoned
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    import_module(_WARM)


def _end_with_the_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)


def _report(share: float) -> None:
    if _is_abandoned.value:
        raise _Abandoned
    _share_done.value = min(max(share, 0.0), 1.0)
