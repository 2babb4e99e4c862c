"""Serves the browser's scripts from this machine, compressed once and kept.

Streamlit sends its own scripts uncompressed, which more than doubles a first visit. Sixty phones
share one access point, so they are served from here too.
"""

import gzip
import hashlib
import re
from functools import cache
from importlib.resources import files

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from barrier_lab.kit.files import asset_text

_CHART_SCRIPTS = ("palette.js", "scrubber.js", "export.js", "labels.js", "panel.js", "chart.js")
_BUNDLE = "lab-scripts/charts.js"
_SCRIPT = re.compile(rf"/({_BUNDLE}|static/js/[\w.-]+\.js)$")  # under any path prefix


@cache
def chart_bundle() -> bytes:
    """plotly.js followed by our chart code. A saved HTML chart embeds the same bundle."""
    plotly = files("plotly").joinpath("package_data/plotly.min.js").read_text(encoding="utf-8")
    ours = "\n".join(asset_text(f"scripts/{name}") for name in _CHART_SCRIPTS)
    return f'{plotly};\n(() => {{\n"use strict";\n{ours}\n}})();'.encode()


@cache
def chart_bundle_url() -> str:
    """Relative, so it works under a path prefix; named by content, so browsers keep it."""
    return f"{_BUNDLE}?v={hashlib.sha256(chart_bundle()).hexdigest()[:12]}"


def _source(name: str) -> bytes:
    return (
        chart_bundle() if name == _BUNDLE else (files("streamlit") / "static" / name).read_bytes()
    )


@cache  # a missing file raises, so only real ones are kept
def _compressed(name: str) -> bytes:
    return gzip.compress(_source(name), compresslevel=6)


class ServeScripts:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        found = _SCRIPT.search(scope["path"]) if scope.get("method") == "GET" else None
        response = _response(found[1], Headers(scope=scope)) if found else None
        await (response or self.app)(scope, receive, send)


def _response(name: str, request: Headers) -> Response | None:
    headers = {"Cache-Control": "public, max-age=31536000, immutable", "Vary": "Accept-Encoding"}
    try:
        if "gzip" in request.get("accept-encoding", ""):
            body, headers["Content-Encoding"] = _compressed(name), "gzip"
        else:
            body = _source(name)
    except OSError:
        return None
    return Response(body, media_type="text/javascript", headers=headers)
