"""One worker process, which does one job at a time and can be measured and killed."""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from multiprocessing.connection import Connection
from types import ModuleType
from typing import Any

import psutil

# The first method listed is the platform's own. macOS can fork, but a child may then crash in
# Accelerate, which NumPy uses there.
START_METHOD = "spawn" if multiprocessing.get_all_start_methods()[0] == "spawn" else "forkserver"
_WARM = "barrier_lab.web.wire.warm"
# Forked workers share what their fork server has loaded. A spawned one loads these when it must.
_SHARED = ["scipy.stats.qmc", "pandas", "barrier_lab.lectures.drafts", _WARM]
# On a busy machine a job gets less than a core. One that gets none must still end.
_LEAST_SHARE_OF_A_CORE = 0.2


class Died(Exception):
    """The process ended before it answered."""


@dataclass(frozen=True)
class Outcome:
    value: Any = None
    error: Exception | None = None


class Worker:
    def __init__(self) -> None:
        """Returns once the process is ready for a job."""
        context: Any = multiprocessing.get_context(START_METHOD)
        context.set_forkserver_preload(_SHARED)
        self._pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs,), daemon=True)
        # A new process would otherwise import the main module, which is Streamlit or the shell.
        main, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
        try:
            self._process.start()
        finally:
            sys.modules["__main__"] = main
            theirs.close()
        self._usage = psutil.Process(self._pipe.recv())
        self.is_busy = False
        self.share_done = 0.0
        self.idle_since = time.monotonic()

    @property
    def is_ready(self) -> bool:
        """The pipe of an idle process has something to read only if the process has ended."""
        try:
            return not self.is_busy and not self._pipe.poll()
        except OSError:
            return False

    def begin(self, job: Callable[[], object]) -> None:
        message = pickle.dumps(job)
        self.is_busy, self.share_done = True, 0.0
        self._began, self._before = time.monotonic(), self._totals()
        try:
            self._pipe.send_bytes(message)
        except OSError:
            raise Died from None

    def outcome(self, timeout: float) -> Outcome | None:
        """None while the job is still running."""
        try:
            message = self._pipe.recv() if self._pipe.poll(timeout) else self.share_done
        except (EOFError, OSError):
            raise Died from None
        if not isinstance(message, Outcome):
            self.share_done = message
            return None
        self.is_busy, self.idle_since = False, time.monotonic()
        return message

    def spent(self) -> tuple[float, float]:
        """The seconds of processor time, and the bytes of memory, that the job has taken."""
        seconds, size = (now - then for now, then in zip(self._totals(), self._before, strict=True))
        return max(seconds, _LEAST_SHARE_OF_A_CORE * (time.monotonic() - self._began)), size

    def kill(self) -> None:
        self._process.kill()

    def _totals(self) -> tuple[float, float]:
        try:
            return sum(self._usage.cpu_times()[:2]), self._usage.memory_info().rss
        except psutil.Error:
            raise Died from None


# The rest runs in the worker.

_to_server: Connection
_last_reported = 0.0


def report(share: float) -> None:
    """Tells the server how much of a long job is done."""
    global _last_reported
    share = round(min(max(share, 0.0), 1.0), 2)
    if share != _last_reported:
        _last_reported = share
        _to_server.send(share)


def _serve(pipe: Connection) -> None:
    global _to_server
    _to_server = pipe
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the server's to handle
    threading.Thread(target=_end_with_the_server, daemon=True).start()
    import_module(_WARM)
    try:
        pipe.send(os.getpid())
        while True:
            pipe.send_bytes(_answer(pipe.recv_bytes()))
    except (EOFError, OSError):
        return


def _answer(job: bytes) -> bytes:
    try:
        return pickle.dumps(Outcome(pickle.loads(job)()))
    except Exception as error:
        where = f"In a worker:\n{traceback.format_exc()}"
        try:
            copy = pickle.loads(pickle.dumps(error))
        except Exception:  # the server could not rebuild it either
            copy = RuntimeError(repr(error))
        copy.add_note(where)
        return pickle.dumps(Outcome(error=copy))


def _end_with_the_server() -> None:
    if server := multiprocessing.parent_process():
        server.join()
        os._exit(0)
