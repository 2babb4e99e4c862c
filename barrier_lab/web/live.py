"""The live route: a websocket that answers a link with a frame, while a control is dragged.

A request is `{"link": "vega-flip?vol=30", "held": [low, high] or null, "whole": false}`. With
`whole` the answer is the full page, which a first visit draws while Streamlit starts.
"""

import asyncio
import json
import threading
import time
from asyncio import sleep
from contextlib import suppress
from typing import NamedTuple

from starlette import status
from starlette.websockets import WebSocket, WebSocketDisconnect

from barrier_lab import course
from barrier_lab.kit import links
from barrier_lab.web import waiting, workers
from barrier_lab.web.kept_pages import page_at
from barrier_lab.web.origins import is_own
from barrier_lab.web.page_json import lessons

LONGEST_REQUEST = 8_192  # characters, which hold the longest book
MOST_A_SECOND = 60
MOST_SOCKETS = 1_000
_IDLE_SECONDS = 120

_threads = waiting.Threads("live")
_open: set[WebSocket] = set()


class Request(NamedTuple):
    path: str
    texts: dict[str, str]
    held: tuple[float, float] | None
    is_whole: bool


async def serve(socket: WebSocket) -> None:
    if not is_own(socket.headers) or len(_open) >= MOST_SOCKETS:
        await socket.close(status.WS_1008_POLICY_VIOLATION)
        return
    _open.add(socket)
    try:
        await socket.accept()
        with suppress(WebSocketDisconnect), waiting.serving(id(socket)) as has_left:
            reason = await _answer_in_turn(socket, has_left)
            if not has_left.is_set():
                await socket.close(*reason)
    finally:
        _open.remove(socket)


async def _answer_in_turn(socket: WebSocket, has_left: threading.Event) -> tuple[int, str]:
    """Until there is a reason to close."""

    async def receive() -> str:
        message = await socket.receive()
        if message["type"] == "websocket.disconnect":
            has_left.set()
        return message.get("text") or ""

    coming = asyncio.create_task(receive())
    try:
        while True:
            try:
                text = await asyncio.wait_for(coming, _IDLE_SECONDS)
                if has_left.is_set():
                    raise WebSocketDisconnect
                request = parse(text)
            except TimeoutError:
                return status.WS_1000_NORMAL_CLOSURE, "Idle."
            except ValueError as fault:
                return status.WS_1008_POLICY_VIOLATION, str(fault)
            # Listening goes on during the work, so that the work stops if the reader leaves.
            started, coming = time.monotonic(), asyncio.create_task(receive())
            try:
                answer = await _threads.run(_answer, request)
            except workers.Failed as why:
                return status.WS_1013_TRY_AGAIN_LATER, str(why)
            if has_left.is_set():
                raise WebSocketDisconnect
            await socket.send_text(answer)
            await sleep(started + 1 / MOST_A_SECOND - time.monotonic())
    finally:
        coming.cancel()


def parse(text: str) -> Request:
    """The link's inputs are checked later, exactly as the address bar's are."""
    if len(text) > LONGEST_REQUEST:
        raise ValueError(f"A request is at most {LONGEST_REQUEST:,} characters.")
    try:
        found = json.loads(text)
        path, texts = links.split(found["link"])
        low, high = map(float, found.get("held") or (0, 1))
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        raise ValueError("A request is JSON with a link, and any held range.") from None
    if path not in course.LESSONS:
        raise ValueError("The link names no lesson.")
    is_range = found.get("held") and -1e9 < low < high < 1e9 and high > 0
    return Request(path, texts, (low, high) if is_range else None, found.get("whole") is True)


def _answer(request: Request) -> str:
    if request.is_whole:
        return page_at(request.path, request.texts)[0]
    return workers.run_frame(lessons.frame, request.path, request.texts, request.held)
