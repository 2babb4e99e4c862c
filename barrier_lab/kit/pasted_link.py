"""A link in a lecturer's file: a whole address pasted from the browser, or only its end."""

from difflib import get_close_matches
from urllib.parse import parse_qsl, urlsplit

from barrier_lab.kit.data_file import Entry
from barrier_lab.kit.routes import ROUTES


def page_and_inputs(entry: Entry) -> tuple[str, dict[str, str]]:
    with entry.place.locating_errors():
        address = urlsplit(entry.text())
        page = address.path.rstrip("/").rpartition("/")[2].lower()
        if address.path.endswith("/") and page not in ROUTES:  # the home page, under a prefix
            page = ""
        if page not in ROUTES:
            close = get_close_matches(page, ROUTES, n=1)
            advice = f"Did you mean {close[0]}?" if close else "Open the view, and copy its link."
            raise ValueError(f"the app has no page called {page[:60]!r}. {advice}")
        return page, dict(parse_qsl(address.query))
