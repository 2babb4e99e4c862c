"""A lesson's run. The link is its state, but for an upload, long work and a request for data."""

from collections.abc import Callable
from typing import TypeVar

import streamlit as st

from barrier_lab.kit.inputs import Upload
from barrier_lab.kit.links import Texts
from barrier_lab.web import held_files, workers
from barrier_lab.web.kept_pages import page_at
from barrier_lab.web.page_json import lessons

T = TypeVar("T")


def hear_request() -> None:
    """The browser asks for "longer" work, or for the charts' "data"."""
    st.session_state["request"] = st.session_state["page"].get("request")


def draw(path: str) -> tuple[str, str | None]:
    """The page, and its charts' data if the reader has just asked for that."""
    texts, request = st.query_params.to_dict(), st.session_state.pop("request", None)
    page, kind = page_at(path, texts)
    given = _ask_for(kind) if kind else None
    held_files.renew()
    if given:
        page, _ = workers.run(lessons.page, path, texts, given)
    link = (path, texts)
    if request == "longer":
        st.session_state["longer"] = (link, _at_length(lessons.page, path, texts, given)[0])
    done_for, longer = st.session_state.get("longer", (None, page))
    if done_for != link:
        st.session_state.pop("longer", None)
        wants_data = request == "data"
        return page, workers.run(lessons.chart_data, path, texts, given) if wants_data else None
    return longer, _at_length(lessons.chart_data, path, texts, given) if request == "data" else None


def _ask_for(kind: str) -> Upload | None:
    # These load pandas: 70 MB that most servers never need.
    from barrier_lab.web import quote_upload, upload

    return quote_upload.ask_for_quotes() if kind == "quotes" else upload.ask_for_closes()


def _at_length(job: Callable[..., T], path: str, texts: Texts, given: Upload | None) -> T:
    slot = st.empty()

    def watch(share: float | None) -> None:
        waiting = "Waiting for another reader's run to finish"
        slot.progress(share or 0.0, waiting if share is None else "Working")

    result = workers.run_long(job, path, texts, given, watch=watch)
    slot.empty()
    return result
