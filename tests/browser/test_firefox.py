"""A short walk in Firefox, without the newer methods that older iPhones lack too.

Playwright drives only its own build of Firefox, so this speaks WebDriver BiDi.
"""

import json
import os
import re
import shutil
import subprocess
import time
from itertools import count

import pytest
from websockets.sync.client import connect

from benchmarks.serving import FOLLOW_LINK, SETTLED, free_port

AS_SAFARI_17 = """() => {
    const iterators = Iterator.prototype;
    for (const name of Object.getOwnPropertyNames(iterators)) delete iterators[name];
    for (const name of ["union", "intersection", "difference"]) delete Set.prototype[name];
    delete window.Iterator, delete window.requestIdleCallback;
    delete Promise.withResolvers, delete Promise.try, delete URL.parse, delete AbortSignal.any;
    delete Object.groupBy, delete Map.groupBy, delete Element.prototype.checkVisibility;
}"""


class Tab:
    def __init__(self, socket):
        self.socket, self.ids, self.errors = socket, count(1), []
        self.ask("session.new", capabilities={})
        self.ask("session.subscribe", events=["log.entryAdded"])
        self.ask("script.addPreloadScript", functionDeclaration=AS_SAFARI_17)
        self.context = self.ask("browsingContext.create", type="tab")["context"]

    def ask(self, method, **params):
        number = next(self.ids)
        self.socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (reply := json.loads(self.socket.recv(120))).get("id") != number:
            if reply["params"]["type"] == "javascript" and reply["params"]["level"] == "error":
                self.errors.append(reply["params"]["text"])
        assert reply["type"] == "success", reply
        return reply["result"]

    def value_of(self, expression):
        where = {"target": {"context": self.context}, "awaitPromise": True}
        found = self.ask("script.evaluate", expression=expression, **where)
        assert found["type"] == "success", found
        return found["result"].get("value")

    def open(self, address):
        self.ask("browsingContext.navigate", context=self.context, url=address, wait="interactive")

    def wait_for(self, text):
        shown = f"Boolean(({SETTLED})()) && document.body.innerText.includes({text!r})"
        deadline = time.monotonic() + 120
        while not self.value_of(shown):
            assert not self.errors and time.monotonic() < deadline, (text, self.errors)
            time.sleep(0.1)


@pytest.fixture
def tab(tmp_path):
    path = shutil.which("firefox-esr") or shutil.which("firefox")
    if path is None:
        assert not os.environ.get("CI"), "CI must run this test, and found no Firefox"
        pytest.skip("no Firefox on PATH")
    # Firefox's own requests go to a proxy that is not there. Loopback is never proxied.
    proxy = {"type": 1, "socks": "127.0.0.1", "socks_port": free_port(), "socks5_remote_dns": True}
    settings = {f"network.proxy.{name}": value for name, value in proxy.items()}
    settings |= {"network.proxy.failover_direct": False, "network.proxy.allow_bypass": False}
    lines = (f"user_pref({json.dumps(k)}, {json.dumps(v)});\n" for k, v in settings.items())
    (tmp_path / "user.js").write_text("".join(lines))
    command = [
        path,
        "--headless",
        "--no-remote",
        "--profile",
        tmp_path,
        "--remote-debugging-port=0",
    ]
    environment = {**os.environ, "HOME": str(tmp_path)}
    with subprocess.Popen(command, env=environment, stderr=subprocess.PIPE, text=True) as firefox:
        try:
            said = (re.search(r"BiDi listening on (\S+)", line) for line in firefox.stderr)
            with connect(f"{next(filter(None, said))[1]}/session", proxy=None) as socket:
                yield Tab(socket)
        finally:
            firefox.kill()


def test_a_lesson_a_change_and_a_practice_page_work(tab, address):
    tab.open(f"{address}/explorer")
    tab.wait_for("1.1761")
    tab.value_of(f"({FOLLOW_LINK})('vega-flip?expiry=0.25')")
    tab.wait_for("97.15")
    tab.value_of(f"({FOLLOW_LINK})('mistakes?')")
    tab.wait_for("Claim 1 of")
    assert not tab.errors
