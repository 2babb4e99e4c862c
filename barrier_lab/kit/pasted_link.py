"""A link in a lecturer's file: a whole address pasted from the browser, or only its end."""

from urllib.parse import parse_qsl, urlsplit

from barrier_lab.kit.data_file import Entry, one_of
from barrier_lab.kit.routes import ROUTES


def page_and_inputs(entry: Entry) -> tuple[str, dict[str, str]]:
    with entry.place.blamed():
        address = urlsplit(entry.text())
        page = address.path.rstrip("/").rpartition("/")[2].lower()
        if address.path.endswith("/") and page not in ROUTES:  # the home page, under a prefix
            page = ""
        if page:
            one_of(f"the page of {entry.name}", page, list(filter(None, ROUTES)))
        return page, dict(parse_qsl(address.query))
