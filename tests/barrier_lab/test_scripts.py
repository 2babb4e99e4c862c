import asyncio
import gzip

import pytest

from barrier_lab.web.scripts import ServeScripts, chart_bundle


def get(path, encoding="gzip"):
    """The body served, or None if the request is passed on to Streamlit."""
    sent = []

    async def streamlit(scope, receive, send):
        sent.append({"body": None})

    async def send(message):
        sent.append(message)

    headers = [(b"accept-encoding", encoding.encode())]
    scope = {"type": "http", "method": "GET", "path": path, "headers": headers}
    asyncio.run(ServeScripts(streamlit)(scope, None, send))
    return sent[-1]["body"]


def test_the_bundle_is_served_under_any_prefix_compressed_or_not():
    assert gzip.decompress(get("/a/b/lab-scripts/charts.js")) == chart_bundle()
    assert get("/lab-scripts/charts.js", encoding="identity") == chart_bundle()


@pytest.mark.parametrize("path", ["/explorer", "/static/js/missing.js", "/static/js/../x.js"])
def test_anything_else_is_left_to_streamlit(path):
    assert get(path) is None
