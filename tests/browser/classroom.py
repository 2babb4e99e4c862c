"""A room run with no browser: a lecturer's remote, and one student."""

import json
from contextlib import ExitStack
from urllib.request import ProxyHandler, build_opener

from websockets.sync.client import connect

ANSWERS = {"choice": "0", "number": "3", "sketch": "_".join(["90"] * 49)}


class Classroom(ExitStack):
    def __init__(self, address, **source):
        super().__init__()
        asked = f"{address}/lab-lectures/open", json.dumps(source).encode()
        with build_opener(ProxyHandler({})).open(*asked) as reply:
            self.held = json.load(reply)
        self.address, self.code, self.state = address, self.held["room"], {}
        self._remote = self._enter("remote", self.held["secret"])
        self.cards = json.loads(self._remote.recv(30))["deck"]["cards"]
        self._phone = self._enter("phone", "0" * 32)
        self.wait_for(step=0)

    def _enter(self, role, secret):
        address = f"{self.address.replace('http', 'ws')}/lab-room"
        socket = self.enter_context(connect(address, proxy=None, max_queue=None))
        socket.send(json.dumps({"role": role, "room": self.code, "secret": secret}))
        return socket

    def wait_for(self, **fields):
        while not fields.items() <= self.state.items():
            message = json.loads(self._remote.recv(30))
            assert message["type"] != "shut" and "fault" not in message, message
            if message["type"] == "state":
                self.state = message

    def do(self, move, **fields):
        after = self.state["after"]
        self._remote.send(json.dumps({"do": move, "id": 1, "after": after, **fields}))
        self.wait_for(after=after + 1)

    def vote(self):
        step = self.state["step"]
        answer = ANSWERS[self.cards[step - 1]["question"]["kind"]]
        vote = {"step": step, "round": self.state["stages"][step - 1]["round"], "answer": answer}
        self._phone.send(json.dumps({"do": "vote", "id": 1, **vote}))
        self.wait_for(answered=1)
