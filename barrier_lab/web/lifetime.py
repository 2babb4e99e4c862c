"""What the server does as it starts and stops, so that it behaves alike on every platform."""

import asyncio
import os
import signal
import socket
import threading
import time
from collections.abc import Callable
from types import FrameType

import streamlit as st

from barrier_lab.web import internals

_STOPPING = (signal.SIGINT, signal.SIGTERM)
_GRACE_SECONDS = 1.2


def show_the_address() -> None:
    """Streamlit opens no browser for an app with routes of its own."""
    address = internals.own_address()
    print(f"\nBarrier Lab is at {address}\nPress Ctrl-C to stop it.\n", flush=True)
    if not st.get_option("server.headless"):
        # Some launchers do not return until the browser is closed.
        threading.Thread(target=internals.open_browser, args=[address], daemon=True).start()


def stop_promptly(stop_work: Callable[[], object]) -> None:
    """Uvicorn alone would wait for every request to end. The rooms' file is safe at any moment."""
    if threading.current_thread() is not threading.main_thread():
        return

    def stop() -> None:
        stop_work()
        time.sleep(_GRACE_SECONDS)
        os._exit(0)

    def handle(number: int, frame: FrameType | None) -> None:
        threading.Thread(target=stop, daemon=True).start()
        if callable(usual := uvicorns[number]):
            usual(number, frame)

    uvicorns: dict[int, object] = {each: signal.getsignal(each) for each in _STOPPING}
    for number in _STOPPING:
        signal.signal(number, handle)


def keep_listening(loop: asyncio.AbstractEventLoop) -> None:
    """On Windows, asyncio closes the listening socket if a client resets as it is accepted.

    That is CPython's issue 93821. The other loop that Windows has stops at 512 sockets.
    """
    proactor = getattr(loop, "_proactor", None)
    if proactor is None:
        return
    accept = proactor.accept

    async def accept_the_next(listener: socket.socket) -> object:
        while True:
            try:
                return await accept(listener)
            except OSError:
                if listener.fileno() == -1:
                    raise
                await asyncio.sleep(0.01)

    proactor.accept = lambda listener: loop.create_task(accept_the_next(listener))
