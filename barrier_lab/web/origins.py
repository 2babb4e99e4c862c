"""Our routes answer our own pages, and refuse those of other sites."""

from urllib.parse import urlsplit

from starlette.datastructures import Headers


def is_own(request: Headers) -> bool:
    """Browsers always name the origin of a websocket or a POST. A program need not."""
    origin = request.get("origin")
    try:
        return origin is None or urlsplit(origin).netloc.lower() == request.get("host", "").lower()
    except ValueError:
        return False
