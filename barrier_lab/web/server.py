"""What the web server adds to Streamlit: our routes, the workers, and no outside lookups."""

import gc
import re
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from importlib import import_module

import streamlit as st
from starlette.datastructures import Headers
from starlette.middleware import Middleware
from starlette.requests import Request
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocket

from barrier_lab.kit.files import PACKAGE
from barrier_lab.kit.routes import ROUTES
from barrier_lab.web import first_visit, internals, live, static, workers
from barrier_lab.web.teaching import posts, room_socket, service, small_pages
from barrier_lab.web.wire.terms import terms_json

SHELL = PACKAGE / "web" / "main.py"


class OwnRoutes:
    """Middleware, and not routes, because Streamlit's own would take these paths first."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        path = _within_the_app(scope.get("path", ""))
        if scope["type"] == "websocket" and path == "lab-live":
            await live.serve(WebSocket(scope, receive, send))
            return
        if scope["type"] == "websocket" and path == "lab-room":
            await room_socket.serve(WebSocket(scope, receive, send))
            return
        if scope.get("method") == "POST" and path and path.startswith("lab-lectures/"):
            answer = await posts.answer(path.partition("/")[2], Request(scope, receive))
            await answer(scope, receive, send)
            return
        is_get = path is not None and scope.get("method") == "GET"
        response = _get(path or "", Headers(scope=scope)) if is_get else None
        if is_get and not response:
            response = small_pages.page_at(path or "", scope["query_string"].decode("latin-1"))
        await (response or self.app)(scope, receive, send)


def _within_the_app(path: str) -> str | None:
    prefix = f"/{st.get_option('server.baseUrlPath').strip('/')}/".replace("//", "/")
    return path.removeprefix(prefix) if path.startswith(prefix) else None


def _get(path: str, request: Headers) -> Response | None:
    if path in ROUTES:
        return first_visit.document(path)
    if path == "lab-terms":
        return static.made_here(terms_json(), request)
    if ours := re.fullmatch(r"lab-files/(\w+)/(.+)", path):
        return static.own_file(ours[1], ours[2], request)
    if re.fullmatch(r"static/js/[\w.-]+\.js", path):
        return static.streamlit_file(path, request)
    return None


MIDDLEWARE = [Middleware(OwnRoutes)]


@asynccontextmanager
async def lifespan(app: object) -> AsyncIterator[None]:
    """Do the one-off work before the first reader arrives."""
    internals.forbid_outside_lookups()
    # The server's own imports go on while it waits for the workers'.
    importing = threading.Thread(target=import_module, args=["barrier_lab.web.shell"])
    importing.start()
    with workers.running():
        importing.join()
        # Long-lived objects are set aside, so that later collections need not walk them.
        gc.freeze()
        with import_module("barrier_lab.web.search").indexing():
            async with service.running():
                yield
