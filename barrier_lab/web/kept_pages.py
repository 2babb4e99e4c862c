"""A lesson's page for a link, computed once however many readers open it."""

import threading
from collections import OrderedDict
from concurrent.futures import Future

from barrier_lab.kit.links import Texts
from barrier_lab.web import workers
from barrier_lab.web.wire import lessons

_MOST_KEPT = 64

Page = tuple[str, bool]
_kept: OrderedDict[tuple[str, frozenset[tuple[str, str]]], Future[Page]] = OrderedDict()
_guard = threading.Lock()


def page_at(path: str, texts: Texts) -> Page:
    """A class that follows one link arrives together, so a page is shared as it is made."""
    key, mine = (path, frozenset(texts.items())), Future[Page]()
    with _guard:
        shared = _kept.setdefault(key, mine)
        _kept.move_to_end(key)
        if len(_kept) > _MOST_KEPT:
            _kept.popitem(last=False)
    if shared is mine:
        try:
            mine.set_result(workers.run(lessons.page, path, texts))
        except Exception as fault:
            mine.set_exception(fault)
            with _guard:
                _kept.pop(key, None)
    return shared.result()
