"""Decks, computed in the workers and kept, since a class opens one tour together."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from typing import TypeVar

from barrier_lab.lectures import catalogue, jobs
from barrier_lab.lectures.cards import Deck
from barrier_lab.web import workers
from barrier_lab.web.teaching.fields import Fields

T = TypeVar("T")

# One at a time, so that they never take every worker; and apart, so that drafts delay no file.
_files, _drafts = ThreadPoolExecutor(1, "tours"), ThreadPoolExecutor(1, "drafts")


async def deck_for(asked: Fields) -> Deck:
    """The message names a `tour`, or holds a `draft`."""
    if "draft" in asked:
        return await asyncio.wrap_future(_drafts.submit(_drafted, asked.text("draft")))
    name = asked.text("tour")
    return await asyncio.wrap_future(_files.submit(lambda: _named(name, catalogue.edition())))


async def in_turn(job: Callable[..., T], *given: str | bytes) -> T:
    """Other work on a draft."""
    return await asyncio.wrap_future(_drafts.submit(workers.run, job, *given))


@lru_cache(maxsize=16)
def _named(name: str, edition: object) -> Deck:
    return workers.run(jobs.deck_named, name)


def _drafted(draft: str) -> Deck:
    return _of_draft(draft, catalogue.edition())


@lru_cache(maxsize=32)
def _of_draft(draft: str, edition: object) -> Deck:
    return workers.run(jobs.deck_of_draft, draft)
