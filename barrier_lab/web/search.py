"""The search page, and the building of its index while the server serves."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache, lru_cache

import streamlit as st

from barrier_lab import course
from barrier_lab.kit.files import Listing
from barrier_lab.kit.inputs import Param
from barrier_lab.search import documents, results
from barrier_lab.search.documents import Document
from barrier_lab.search.index import Index
from barrier_lab.search.query import LONGEST
from barrier_lab.web import screen, workers

_HEAD_START_SECONDS = 30  # for the first readers, whose pages load as the server starts

_building, _is_stopping = threading.Lock(), threading.Event()


@dataclass(frozen=True)
class _Words(Param[str]):
    @property
    def allowed(self) -> str:
        return f"at most {LONGEST} characters"

    def parse(self, text: str) -> str:
        if len(text) > LONGEST:
            raise ValueError(text)
        return text.strip()


@contextmanager
def indexing() -> Iterator[None]:
    """Builds the index in the background. Enter it once the workers are running."""

    def build() -> None:
        with suppress(workers.Stopping):
            if not _is_stopping.wait(_HEAD_START_SECONDS):
                index()

    _is_stopping.clear()
    builder = threading.Thread(target=build, name="search index", daemon=True)
    builder.start()
    try:
        yield
    finally:
        _is_stopping.set()
        builder.join()
        _is_stopping.clear()


def index() -> Index:
    """Those who search before it is ready wait for it, and nobody else does."""
    with _building, workers.serving(workers.Reader()):  # it is for all, whoever asks first
        return _index_for(documents.file_stamps())


@lru_cache(maxsize=1)
def _index_for(stamps: tuple[Listing, Listing]) -> Index:
    return Index([*_fixed_documents(), *documents.of_files()])


@cache
def _fixed_documents() -> list[Document]:
    """A view at a time, so that readers' jobs take their turns between."""
    found = workers.run(documents.of_the_rest)
    for path in course.LESSONS:
        for view in workers.run(documents.view_names, path):
            if _is_stopping.is_set():
                raise workers.Stopping
            try:
                found += workers.run(documents.of_view, path, view)
            except workers.Stopping:
                raise
            except Exception:  # one faulty view must not take search down with it
                logging.getLogger(__name__).exception("Search leaves out %s?view=%s", path, view)
    return found


def _draw() -> None:
    text, found = screen.read(_Words("q", "Search", "")), None
    if text:
        with st.spinner("Reading the course for the first time"):
            found = index().find(text)
    screen.show(*results.parts(text, found))


SCREEN = screen.Screen(
    "Search", "Every lesson, its maths, the questions and claims, and the glossary.", _draw
)
