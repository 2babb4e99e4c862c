"""Starting and stopping, on each platform."""

import asyncio
import os
import signal
import socket
import subprocess
import sys
import time
from asyncio.proactor_events import BaseProactorEventLoop
from contextlib import suppress
from unittest.mock import Mock

import psutil
import pytest
from websockets.exceptions import ConnectionClosed
from websockets.sync.client import connect

from barrier_lab.web import lifetime
from benchmarks.serving import ROOT, SPAWNING, free_port, wait_until_up


@pytest.mark.parametrize("is_mended", [False, True])
def test_a_reset_during_accept_does_not_end_listening_on_windows(is_mended):
    """The accepting of Windows's loop, over a stand-in for its completion port."""

    async def serve(listener):
        loop, tries = asyncio.get_running_loop(), []

        def accept(listener):
            tries.append(loop.create_future())
            if len(tries) == 1:
                tries[0].set_exception(OSError(22, "The network name is no longer available"))
            return tries[-1]

        windows = Mock(call_soon=loop.call_soon, create_task=loop.create_task, _accept_futures={})
        windows._proactor.accept, windows.is_closed = accept, loop.is_closed
        if is_mended:
            lifetime.keep_listening(windows)
        BaseProactorEventLoop._start_serving(windows, asyncio.Protocol, listener)
        while len(tries) < 2 and listener.fileno() != -1:
            await asyncio.sleep(0.01)
        return listener.fileno() != -1

    with socket.create_server(("127.0.0.1", 0)) as listener:
        assert asyncio.run(serve(listener)) == is_mended


def workers_end(family):
    def is_running(process):
        with suppress(psutil.NoSuchProcess):
            return process.status() != psutil.STATUS_ZOMBIE

    deadline = time.monotonic() + 30
    while any(map(is_running, family)):
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.skipif(sys.platform != "linux", reason="it stands in for xdg-open")
def test_the_command_opens_a_browser_serves_with_spawned_workers_and_stops(tmp_path):
    opener, opened, port = tmp_path / "xdg-open", tmp_path / "opened", free_port()
    opener.write_text(f'#!/bin/sh\necho "$1" > {opened}.part && mv {opened}.part {opened}\n')
    opener.chmod(0o755)
    # Streamlit looks after files in the home folder of someone who is at the screen.
    environment = {**os.environ, "PATH": f"{tmp_path}:{os.environ['PATH']}", "HOME": str(tmp_path)}
    server = subprocess.Popen([*SPAWNING, f"--port={port}"], cwd=ROOT, env=environment)
    try:
        wait_until_up(f"http://127.0.0.1:{port}", server)
        with connect(f"ws://127.0.0.1:{port}/lab-live", proxy=None) as live:
            live.send('{"link": "explorer"}')
            assert "1.1761" in live.recv(60)
            # Only the header of a 17 MB message, which is refused before any of it is read.
            live.socket.sendall(b"\x81\xff" + (17 * 2**20).to_bytes(8) + bytes(4))
            with pytest.raises(ConnectionClosed, match="1009"):
                live.recv(60)
        assert opened.read_text() == f"http://127.0.0.1:{port}\n"
        family = psutil.Process(server.pid).children(recursive=True)
        assert any("spawn_main" in " ".join(each.cmdline()) for each in family)
        with socket.create_connection(("127.0.0.1", port)) as stalled:
            head = "POST /lab-lectures/deck HTTP/1.1\r\nHost: a\r\nContent-Length: 9\r\n\r\n"
            stalled.sendall(head.encode())
            time.sleep(0.2)
            server.send_signal(signal.SIGINT)
            assert server.wait(30) == 0
        workers_end(family)
    finally:
        server.kill()
