"""What a reader sees in place of a page that could not be made."""

import json

import streamlit as st

from barrier_lab.kit.routes import ROUTES
from barrier_lab.web.workers import Failed

_OUR_FAULT = (
    "Something went wrong in the app. Nothing that you saved is lost. The details are in the "
    "server's log."
)


class Shown(Exception):
    """The reader has been told. It is raised so that Streamlit logs its cause."""


def sentence(error: Exception) -> str:
    return str(error) if isinstance(error, Failed) else _OUR_FAULT


def draw(path: str, error: Exception) -> str:
    """Draws the message, and returns the page around it. The link is left as it is."""
    texts = st.query_params.to_dict()
    with st.container(key="fault"):
        st.error(f"This page could not be shown. {sentence(error)}")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button("Try again", key="try-again")
            if texts:
                st.markdown(f"[Open it with its usual inputs]({path or './'}?)", width="content")
    page = {"link": texts, "notices": [], "title": ROUTES[path].title, "why": "", "controls": []}
    return json.dumps(page)
