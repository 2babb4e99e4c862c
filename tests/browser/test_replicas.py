"""The nginx configuration in the docs, with two replicas under a path prefix, on loopback."""

import os
import re
import shutil
import subprocess
from contextlib import ExitStack, contextmanager
from urllib.parse import urlsplit

import psutil
import pytest
from playwright.sync_api import expect

from benchmarks.serving import ROOT, free_port, start_app, wait_until_up
from tests.browser.driver import centre, settle, type_in

TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


@contextmanager
def nginx(folder, replicas):
    manual = (ROOT / "docs/deployment.md").read_text(encoding="utf-8")
    site = re.search(r"```nginx\n(.*?)```", manual, re.S)[1]
    port = free_port()
    site = site.replace("listen 80;", f"listen 127.0.0.1:{port};")
    for documented, replica in zip((":8501;", ":8502;"), replicas, strict=True):
        site = site.replace(documented, f":{urlsplit(replica.address).port};")
    paths = "".join(f"{name}_temp_path {folder}/{name};" for name in TEMPORARY)
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid {folder}/pid; error_log {folder}/log; events {{}}"
        f"http {{ access_log off; {paths} {site} }}"
    )
    process = subprocess.Popen(["nginx", "-e", "stderr", "-c", folder / "nginx.conf"])
    try:
        wait_until_up(f"http://127.0.0.1:{port}/lab", process)
        yield f"http://127.0.0.1:{port}/lab"
    finally:
        process.terminate()
        process.wait(10)


def is_serving(process):
    return any(each.status == psutil.CONN_ESTABLISHED for each in process.net_connections())


def test_a_reader_keeps_their_view_when_their_replica_stops(page, tmp_path, monkeypatch):
    if not shutil.which("nginx") and not os.environ.get("CI"):
        pytest.skip("no nginx on PATH")
    monkeypatch.setenv("STREAMLIT_SERVER_COOKIE_SECRET", "shared-by-the-replicas")
    with ExitStack() as stack:
        replicas = [stack.enter_context(start_app(prefix="/lab")) for _ in range(2)]
        address = stack.enter_context(nginx(tmp_path, replicas))
        page.goto(f"{address}/explorer?kind=up-and-in&spot=200&strike=205&barrier=250&view=parity")
        settle(page)
        type_in(page, "Rate (%)", "2")
        expect(page.locator("blockquote")).to_contain_text("12.4795 + 3.0231", timeout=30_000)

        spare, in_use = sorted(
            (psutil.Process(replica.pid) for replica in replicas), key=is_serving
        )
        assert is_serving(in_use) and not is_serving(spare)
        in_use.kill()
        type_in(page, "Barrier", "260")
        expect(page.locator(".lab-contract")).to_contain_text("barrier 260", timeout=60_000)
        assert page.url.endswith("barrier=260&rate=2&view=parity")

        # Frames pass through nginx too.
        page.mouse.move(*centre(page.get_by_role("slider", name="Vol (%)")))
        page.mouse.down()
        expect(page.locator(".lab-contract")).to_contain_text("vol 50%")
        assert "vol=" not in page.url
        page.mouse.up()
        page.goto("about:blank")
