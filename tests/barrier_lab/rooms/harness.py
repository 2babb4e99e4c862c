"""The rooms' routes, in front of a stand-in for Streamlit, and screens that speak to them."""

import json
import secrets
from contextlib import ExitStack, contextmanager
from pathlib import Path

from starlette.applications import Starlette
from starlette.testclient import TestClient
from uvicorn.middleware.proxy_headers import ProxyHeadersMiddleware

from barrier_lab.lectures import drafts
from barrier_lab.web.server import MIDDLEWARE
from barrier_lab.web.teaching import service

_SAMPLE = Path(__file__).parents[1] / "lectures/samples/tour-2.yaml"
DRAFT = json.dumps(drafts.uploaded(_SAMPLE.name, _SAMPLE.read_bytes())["draft"])
TALK, CHOICE, NUMBER, SKETCH, RECAP = 1, 2, 3, 4, 7


class Screen:
    def __init__(self, socket, role, room, secret):
        self.socket, self.secret, self.heard, self.state = socket, secret, [], None
        socket.send_json({"role": role, "room": room, "secret": secret})
        self.first = self._until(lambda message: message["type"] != "deck")

    def _until(self, is_wanted):
        while True:
            self.heard.append(message := self.socket.receive_json())
            if message["type"] == "state":
                self.state = message
            if message["type"] == "shut" or is_wanted(message):
                return message

    def sees(self, **fields):
        """Waits for a state with these fields."""

        def matches(_=None):
            return self.state and all(self.state.get(name) == fields[name] for name in fields)

        assert matches() or self._until(matches)["type"] == "state", self.heard[-1]
        return self.state

    def ask(self, name, **fields):
        """The fault or the advice, or None."""
        self.socket.send_json({"do": name, "id": 1, **fields})
        reply = self._until(lambda message: message["type"] == "reply")
        return reply.get("fault") or reply.get("why") or reply.get("advice")

    def shut(self):
        return self._until(lambda _: False)["why"]

    def vote(self, step, answer, number=1):
        return self.ask("vote", step=step, round=number, answer=answer)

    def press(self, name="next", **fields):
        after = self.state["after"]
        assert self.ask(name, after=after, **fields) is None
        return self.sees(after=after + 1)


def _via(address):
    return {"x-forwarded-for": address} if address else {}


class Server:
    def __init__(self, client, stack):
        self.client, self._stack = client, stack

    def post(self, name, address=None, **fields):
        return self.client.post(f"/lab-lectures/{name}", json=fields, headers=_via(address)).json()

    def open(self, step=None, draft=DRAFT):
        """A new room's projector."""
        self.held = self.post("open", draft=draft)
        projector = self.join("projector", self.held["secret"])
        if step:
            projector.press("go", step=step)
        return projector

    def join(self, role="phone", secret=None, room=None, address=None):
        opening = self.client.websocket_connect("/lab-room", headers=_via(address))
        socket = self._stack.enter_context(opening)
        return Screen(socket, role, room or self.held["room"], secret or secrets.token_hex(16))


@contextmanager
def serving():
    app = Starlette(middleware=MIDDLEWARE, lifespan=lambda _: service.running())
    with TestClient(ProxyHeadersMiddleware(app, "testclient")) as client, ExitStack() as stack:
        yield Server(client, stack)
