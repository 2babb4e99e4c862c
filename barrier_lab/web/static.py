"""The browser's files, served from this machine, compressed once and kept.

Streamlit sends its own scripts uncompressed, which more than doubles a first visit. Sixty phones
share one access point, so they are served from here too.
"""

import gzip
import hashlib
from functools import cache
from importlib.resources import files
from pathlib import Path

from starlette.datastructures import Headers
from starlette.responses import Response

from barrier_lab.kit.files import ASSETS
from barrier_lab.web import internals

_TYPES = {".js": "text/javascript", ".css": "text/css", ".json": "application/json"}


@cache
def _ours() -> dict[str, Path]:
    found = {path.relative_to(ASSETS).as_posix(): path for path in sorted(ASSETS.rglob("*"))}
    plotly = Path(str(files("plotly"))) / "package_data" / "plotly.min.js"
    found |= {"plotly.js": plotly, "katex.js": internals.katex()}
    return {name: path for name, path in found.items() if path.suffix in _TYPES}


@cache
def folder() -> str:
    """Relative, so it works under a path prefix; named by content, so browsers keep its files."""
    content = b"".join(path.read_bytes() for path in _ours().values())
    return f"lab-files/{hashlib.sha256(content).hexdigest()[:12]}"


@cache
def addresses(*starts: str) -> list[str]:
    return [f"{folder()}/{name}" for name in _ours() if name.startswith(starts)]


def own_file(version: str, name: str, request: Headers) -> Response:
    if name not in _ours():
        return Response("There is no such file.", 404, media_type="text/plain")
    # After an upgrade an open page still asks for the old version, and must not keep this as that.
    return _response(_ours()[name], request, is_lasting=folder().endswith(f"/{version}"))


def streamlit_file(name: str, request: Headers) -> Response | None:
    path = internals.STATIC / name
    return _response(path, request, is_lasting=True) if path.is_file() else None


def made_here(json: bytes, request: Headers) -> Response:
    """JSON that lasts as long as the server does."""
    return _response(json, request, is_lasting=False)


def _whole(source: Path | bytes) -> bytes:
    return source if isinstance(source, bytes) else source.read_bytes()


@cache
def _compressed(source: Path | bytes) -> bytes:
    return gzip.compress(_whole(source), compresslevel=6)


def _response(source: Path | bytes, request: Headers, *, is_lasting: bool) -> Response:
    keep = "public, max-age=31536000, immutable" if is_lasting else "no-store"
    headers = {"Cache-Control": keep, "Vary": "Accept-Encoding"}
    if "gzip" in request.get("accept-encoding", ""):
        body, headers["Content-Encoding"] = _compressed(source), "gzip"
    else:
        body = _whole(source)
    suffix = ".json" if isinstance(source, bytes) else source.suffix
    return Response(body, media_type=_TYPES[suffix], headers=headers)
