"""Keeps a reader's progress in their own browser, through assets/scripts/progress.js.

The browser writes new text only over the text that it was computed from, and reports what it holds.
"""

import time

import streamlit as st

from barrier_lab.practice.store import Store
from barrier_lab.web.browser import mount

_COMPONENT = "progress-store"


def now() -> int:
    return int(time.time())


def store() -> Store:
    """This reader's, and no one else's."""
    if "progress" not in st.session_state:
        st.session_state["progress"] = Store()
    return st.session_state["progress"]


def connect() -> None:
    """Call once on each run of a page that uses progress."""
    own = store()
    data = {"expected": own.heard, "write": own.offer(), "lasting": own.is_lasting}
    mount("progress", key=_COMPONENT, data=data, on_report_change=_receive)


def _receive() -> None:
    report = st.session_state[_COMPONENT].get("report")
    if isinstance(report, dict) and isinstance(report.get("text"), str):
        store().hear(report["text"])
        store().is_lasting = bool(report.get("lasting"))
