"""Keeps a reader's progress in their own browser, through assets/scripts/progress.js.

The browser writes new text only over the text that it was computed from, and reports what it
holds. A change stays pending until then, so one that meets another tab's write is applied again on
top of it, and neither is lost.
"""

import time
from collections.abc import Callable
from dataclasses import dataclass, field

import streamlit as st

from barrier_lab.practice.progress import Progress, Unreadable, parse
from barrier_lab.web.browser import mount

Change = Callable[[Progress], Progress]
_COMPONENT = "progress-store"


@dataclass
class Store:
    heard: str | None = None  # the browser's text: empty if it has none, None until it reports
    saved: Progress = field(default_factory=Progress)
    trouble: str | None = None  # why that text cannot be read; it is then never written over
    is_lasting: bool = True
    pending: list[Change] = field(default_factory=list)
    offered: dict[str, int] = field(default_factory=dict)  # how many pending changes each text has

    @property
    def progress(self) -> Progress:
        progress = self.saved
        for change in self.pending:
            progress = change(progress)
        return progress

    def change(self, change: Change) -> None:
        self.pending.append(change)

    def reset(self) -> None:
        self.trouble = None
        self.change(lambda _: Progress())

    def hear(self, text: str) -> None:
        del self.pending[: self.offered.get(text, 0)]
        self.heard, self.offered, self.trouble = text, {}, None
        try:
            self.saved = parse(text) if text else Progress()
        except Unreadable as error:
            self.saved, self.trouble = Progress(), str(error)

    def offer(self) -> str | None:
        """The text that the browser should now hold, if that differs from what it does hold."""
        if not self.pending or self.heard is None or self.trouble:
            return None
        text = self.progress.text()
        if text == self.heard and not self.offered:
            self.pending.clear()
            return None
        self.offered[text] = len(self.pending)
        return text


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
    data = {"expected": own.heard, "write": own.offer()}
    mount("progress", key=_COMPONENT, data=data, on_report_change=_receive)


def _receive() -> None:
    report = st.session_state[_COMPONENT].get("report")
    if isinstance(report, dict) and isinstance(report.get("text"), str):
        store().hear(report["text"])
        store().is_lasting = bool(report.get("lasting"))
