"""Results that are computed once, however many readers ask for them."""

import threading
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from cachetools import LRUCache, cached

from barrier_lab.lectures.refusal import Refusal
from barrier_lab.web.workers import TooCostly

P = ParamSpec("P")
T = TypeVar("T")


def kept(most: int) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """A class arrives together, so the rest wait for the first. A refusal is kept as a result is.

    If the first reader leaves before the work is done, the next takes it up.
    """

    def decorate(work: Callable[P, T]) -> Callable[P, T]:
        @cached(LRUCache(most), condition=threading.Condition())
        def outcome(*arguments: P.args, **keywords: P.kwargs) -> T | TooCostly | Refusal:
            try:
                return work(*arguments, **keywords)
            except (TooCostly, Refusal) as refusal:
                return refusal.with_traceback(None)

        @wraps(work)
        def result(*arguments: P.args, **keywords: P.kwargs) -> T:
            found = outcome(*arguments, **keywords)
            if isinstance(found, TooCostly | Refusal):
                raise type(found)(*found.args)
            return found

        return result

    return decorate
