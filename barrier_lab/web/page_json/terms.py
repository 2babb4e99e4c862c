"""The glossary's terms, which the browser marks where they stand."""

from functools import cache

from barrier_lab.topics.glossary import terms
from barrier_lab.web.page_json.parts import as_json


@cache
def terms_json() -> bytes:
    marked = [
        {
            "name": term.name,
            "meaning": term.meaning,
            "link": term.link,
            "page": term.page,
            "written": term.written,
            "isBasic": term.usage.get("basic", False),
            "isVerbToo": term.usage.get("verb", False),
            "notOn": term.usage.get("not_on", ()),
        }
        for term in terms().values()
    ]
    return as_json(marked).encode()
